package sav

import (
	"bufio"
	"cmp"
	"compress/zlib"
	"errors"
	"io"
	"math"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The kinds of compression.
const (
	uncompressed = iota
	bytecodeCompressed
	zlibCompressed // bytecodes within zlib blocks
)

// caseReader returns a function that fills its argument with the next case.
// It gives io.EOF between cases and io.ErrUnexpectedEOF within one.
func (f *file) caseReader() func([]byte) error {
	switch f.compression {
	case bytecodeCompressed:
		return (&bytecodes{file: f, source: f.r}).readCase
	case zlibCompressed:
		blocks, err := f.zlibBlocks()
		if err != nil {
			return func([]byte) error { return err }
		}
		return (&bytecodes{file: f, source: bufio.NewReader(blocks)}).readCase
	}
	return func(data []byte) error {
		_, err := io.ReadFull(f.r, data)
		return err
	}
}

// bytecodes expands data in which each group of eight codes is followed by the
// elements that no code can express.
type bytecodes struct {
	*file
	source  io.Reader
	group   [8]byte
	pending []byte
}

// The codes that are not small numbers.
const (
	paddingCode = 0
	endCode     = 252
	literalCode = 253
	spacesCode  = 254
	sysmisCode  = 255
)

func (b *bytecodes) readCase(data []byte) error {
	for i := 0; i < len(data); i += elementBytes {
		element := data[i : i+elementBytes]
		code, err := b.nextCode()
		switch {
		case errors.Is(err, io.EOF) && i == 0:
			return io.EOF
		case err != nil:
		case code == literalCode:
			_, err = io.ReadFull(b.source, element)
		case code == spacesCode:
			copy(element, "        ")
		case code == sysmisCode:
			b.r.Order.PutUint64(element, math.Float64bits(b.sysmis))
		default:
			b.r.Order.PutUint64(element, math.Float64bits(float64(code)-b.bias))
		}
		if errors.Is(err, io.EOF) {
			return io.ErrUnexpectedEOF
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bytecodes) nextCode() (byte, error) {
	for {
		if len(b.pending) == 0 {
			if _, err := io.ReadFull(b.source, b.group[:]); err != nil {
				return 0, err
			}
			b.pending = b.group[:]
		}
		code := b.pending[0]
		b.pending = b.pending[1:]
		if code == endCode {
			// Reading on makes zlib verify its checksum.
			_, err := io.Copy(io.Discard, b.source)
			return 0, cmp.Or(err, io.EOF)
		}
		if code != paddingCode {
			return code, nil
		}
	}
}

// zlibBlocks reads the header of the zlib data and returns its content.
func (f *file) zlibBlocks() (io.Reader, error) {
	start := f.r.Offset()
	self, trailer, trailerBytes := f.r.Uint(8), f.r.Uint(8), f.r.Uint(8)
	if f.r.Err() != nil || self != start || trailer < f.r.Offset() || trailerBytes < 0 || trailerBytes > f.job.Data.Size()-trailer {
		return nil, table.Damaged("the compressed data is not where its header says")
	}
	f.r = f.r.Section(f.r.Offset(), trailer-f.r.Offset())
	return &blocks{file: f}, nil
}

// blocks reads zlib streams that follow one another.
type blocks struct {
	*file
	block    io.Reader
	expanded int64
}

func (b *blocks) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if b.block == nil {
			if b.r.Left() == 0 {
				return 0, io.EOF
			}
			if b.block, err = zlib.NewReader(b.r); err != nil {
				break
			}
		}
		if n, err = b.block.Read(p); errors.Is(err, io.EOF) {
			b.block, err = nil, nil
		}
	}
	if err != nil {
		// Not wrapped: an early end here must not pass for the end of the cases.
		return 0, table.Damaged("a zlib block cannot be unpacked (%v)", err)
	}
	if b.expanded += int64(n); b.expanded > table.MaxExpanded(b.r.Offset()) {
		return 0, table.ErrExpansion
	}
	return n, nil
}
