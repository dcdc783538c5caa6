package input

import (
	"bufio"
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
