// Package csv reads delimited text.
package csv

import (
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
	offset, err := input.SkipLines(job.Data, job.Skip)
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

// withoutEOFMark drops the Ctrl-Z with which DOS programs end a file.
func withoutEOFMark(data *io.SectionReader) io.Reader {
	if last := data.Size() - 1; last >= 0 && strings.HasPrefix(input.Head(input.From(data, last), 1), "\x1a") {
		return io.LimitReader(data, last)
	}
	return data
}
