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
	g, err := newGuesser(job, declared)
	if err != nil {
		return table.Schema{}, err
	}
	if comments := g.comments(sample); len(comments) > 0 && job.Skip == 0 {
		job.Notef("skipped %s of # comments above the table; --skip sets where the table starts", table.Count(len(comments), "line"))
		size := len(strings.Join(comments, ""))
		sample, offset, line = sample[size:], offset+int64(size), line+len(comments)
	}
	d := g.dialect(sample)
	noteDialect(job, declared, d)
	if job.Skip == 0 && job.HeaderRows == 0 && !job.NoHeader && mayBeComment(sample, d) {
		job.Notef("line %d begins with #, but has the cells of a header; if it is a comment, use --skip %[1]d", line)
	}

	s := newScanner(withoutEOFMark(input.From(job.Data, offset)), d, line)
	schema, err := grid.Read(job, s.next)
	if err != nil {
		return table.Schema{}, err
	}
	s.noteQuotes(job)
	if len(schema.Variables) > 1 || g.delimiter != "" { // or else the file has shown no delimiter
		schema.Delimiter = d.delimiter
	}
	return schema, nil
}

func noteDialect(job *table.Job, declared string, d dialect) {
	switch {
	case job.Delimiter != "":
	case declared != "":
		job.Notef("skipped the sep= line, which sets the delimiter to %q", d.delimiter)
	case d.delimiter != "," && (d.delimiter != "\t" || job.Ext != ".tsv"):
		job.Notef("took %q as the delimiter; --delimiter sets another", d.delimiter)
	}
	if d.quote == '\'' {
		job.Notef("took ' as the quotation mark; --no-quotes keeps it")
	}
}

// withoutEOFMark drops the Ctrl-Z with which DOS programs end a file.
func withoutEOFMark(data *io.SectionReader) io.Reader {
	if last := data.Size() - 1; last >= 0 && strings.HasPrefix(input.Head(input.From(data, last), 1), "\x1a") {
		return io.LimitReader(data, last)
	}
	return data
}
