package input

import (
	"bufio"
	"errors"
	"io"
)

// From returns the part of data that begins at offset.
func From(data *io.SectionReader, offset int64) *io.SectionReader {
	return io.NewSectionReader(data, offset, max(0, data.Size()-offset))
}

// LineAt returns the number of the line that holds the byte at offset.
func LineAt(data io.ReaderAt, offset int64) int {
	r := bufio.NewReader(io.NewSectionReader(data, 0, offset))
	line, previous := 1, byte(0)
	for {
		b, err := r.ReadByte()
		if err != nil {
			return line
		}
		if b == '\r' || b == '\n' && previous != '\r' {
			line++
		}
		previous = b
	}
}

// SkipLines returns the offset that lies n lines into data.
func SkipLines(data *io.SectionReader, n int) (int64, error) {
	r := bufio.NewReader(From(data, 0))
	var offset int64
	for ; n > 0; offset++ {
		b, err := r.ReadByte()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return 0, err
		}
		if next, _ := r.Peek(1); b == '\n' || b == '\r' && string(next) != "\n" {
			n--
		}
	}
	return offset, nil
}
