package xlsx

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/input"
)

// sharedStrings holds the texts to which cells refer by number. Open answers
// make them grow with the rows, so only the first stay in memory; those
// include the answers that repeat.
type sharedStrings struct {
	held     [][]byte
	heldSize int

	texts, index *input.Temp // the index has 16 bytes for each: offset, length
	spilled      int
	size         uint64
}

func (b *workbook) readStrings() error {
	name, ok := b.parts["sharedStrings"]
	if !ok || b.files[strings.ToLower(name)] == nil { // some writers name it and leave it out
		return nil
	}
	p := b.open(name)
	for range p.children {
		if err := b.strings.add(unescape(p.appendRichText(nil))); err != nil {
			return err
		}
	}
	return p.err
}

func (s *sharedStrings) add(text []byte) error {
	const memoryBytes, sliceBytes = 4 << 20, 24
	if s.heldSize < memoryBytes {
		s.held = append(s.held, text)
		s.heldSize += sliceBytes + len(text)
		return nil
	}
	var err error
	if s.texts == nil {
		if s.texts, err = input.NewTemp(); err != nil {
			return err
		}
		if s.index, err = input.NewTemp(); err != nil {
			return err
		}
	}
	if _, err = s.texts.Write(text); err != nil {
		return err
	}
	err = binary.Write(s.index, binary.LittleEndian, []uint64{s.size, uint64(len(text))})
	s.spilled++
	s.size += uint64(len(text))
	return err
}

func (s *sharedStrings) get(i int) ([]byte, error) {
	switch {
	case i < 0 || i >= len(s.held)+s.spilled:
		return nil, fmt.Errorf("shared string %d is missing", i)
	case i < len(s.held):
		return s.held[i], nil
	}
	var entry [16]byte
	if _, err := s.index.ReadAt(entry[:], int64(i-len(s.held))*int64(len(entry))); err != nil {
		return nil, err
	}
	text := make([]byte, binary.LittleEndian.Uint64(entry[8:]))
	_, err := s.texts.ReadAt(text, int64(binary.LittleEndian.Uint64(entry[:])))
	return text, err
}

func (s *sharedStrings) close() {
	for _, f := range []*input.Temp{s.texts, s.index} {
		if f != nil {
			f.Close()
		}
	}
}
