// Package csv reads delimited text.
package csv

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// sampleBytes is enough for the header and some rows of a very wide survey.
const sampleBytes = 1 << 20

// Read reads a job whose data is UTF-8.
func Read(job *table.Job) (table.Schema, error) {
	offset, err := skipLines(job.Data, job.Skip)
	if err != nil {
		return table.Schema{}, err
	}
	line, declared := 1+job.Skip, ""
	sample := input.Head(input.From(job.Data, offset), sampleBytes)
	if m := sepLine.FindStringSubmatch(sample); m != nil {
		declared, sample = m[1], sample[len(m[0]):]
		offset += int64(len(m[0]))
		line++
	}
	d, err := chooseDialect(job, declared, sample)
	if err != nil {
		return table.Schema{}, err
	}
	s := newScanner(withoutEOFMark(input.From(job.Data, offset)), d, line)
	variables, err := grid.Read(job, grid.Delimited, s.next)
	return table.Schema{Variables: variables, Delimiter: d.delimiter}, err
}

// skipLines returns the offset that lies n lines into data.
func skipLines(data *io.SectionReader, n int) (int64, error) {
	r := bufio.NewReader(input.From(data, 0))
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

// withoutEOFMark drops the Ctrl-Z with which DOS programs end a file.
func withoutEOFMark(data *io.SectionReader) io.Reader {
	if last := data.Size() - 1; last >= 0 && strings.HasPrefix(input.Head(input.From(data, last), 1), "\x1a") {
		return io.LimitReader(data, last)
	}
	return data
}
