// Package format writes results as tables, CSV, JSON, Markdown and workbooks.
//
// [Format.Print] gives its caller a writer for one result. Most writers stream: a table for a file
// or a pipe takes its widths from its first rows (grid.go). A table for a terminal is fitted to the
// screen instead, by leaving rows and columns out (screen.go, fit.go) or by drawing several panels
// (panels.go).
package format

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
)

// A Format is an output format, by the name that --format takes.
type Format string

// The formats. HTML is a whole page, which only the report and the tables can write.
const (
	Table    Format = "table"
	CSV      Format = "csv"
	TSV      Format = "tsv"
	JSON     Format = "json"
	JSONL    Format = "jsonl"
	Markdown Format = "markdown"
	XLSX     Format = "xlsx"
	HTML     Format = "html"
)

// Names lists the formats that can hold any result.
func Names() []string {
	return []string{string(Table), string(CSV), string(TSV), string(JSON), string(JSONL), string(Markdown), string(XLSX)}
}

// Parse returns the format among [Names] that has this name.
func Parse(name string) (Format, error) {
	if lower := strings.ToLower(name); slices.Contains(Names(), lower) {
		return Format(lower), nil
	}
	return "", fmt.Errorf("unknown format %q; use %s (or html, in a report or tables)", name, strings.Join(Names(), ", "))
}

// ForFile returns the format that the extension of path stands for.
func ForFile(path string) (Format, error) {
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".csv", ".tsv", ".json", ".jsonl", ".markdown", ".xlsx", ".html":
		return Format(ext[1:]), nil
	case ".ndjson":
		return JSONL, nil
	case ".md":
		return Markdown, nil
	case ".htm":
		return HTML, nil
	case ".xls", ".parquet", ".sav", ".zsav", ".dta", ".pdf", ".gz":
		return "", fmt.Errorf("cannot write %s files; name the output .csv, .tsv, .json, .jsonl, .md or .xlsx", ext)
	}
	return Table, nil
}

// Print lets produce send one result, or none, to w in this format. Rows that
// were formatted before produce failed are still written.
//
// A workbook cannot be appended to. For several results in one, pass a
// [workbook.Results] as w.
func (f Format) Print(w io.Writer, fit Fit, produce func(result.Writer) error) error {
	if book, ok := w.(*workbook.Results); ok {
		return book.Add(produce)
	}
	if f == XLSX {
		book := workbook.New(w)
		return book.Finish(book.Add(produce))
	}
	out := bufio.NewWriterSize(w, 32<<10)
	err := produce(f.writer(out, terminal.ScreenOf(w), fit))
	if flushErr := out.Flush(); err == nil {
		err = flushErr
	}
	return err
}

// writer relies on bufio's sticky error: the last write of a row reports a
// failure of any earlier one.
func (f Format) writer(out *bufio.Writer, screen terminal.Screen, fit Fit) result.Writer {
	switch f {
	case CSV:
		return &delimitedWriter{out: out, separator: ",", escape: screen.IsTerminal()}
	case TSV:
		return &delimitedWriter{out: out, separator: "\t", escape: screen.IsTerminal()}
	case JSON, JSONL:
		return &jsonWriter{out: out, array: f == JSON}
	case Markdown:
		return &markdownWriter{out: out}
	}
	if screen.IsTerminal() {
		return &planWriter{out: out, Writer: &screenWriter{box: box{out: out, screen: screen}, fit: fit}}
	}
	return &planWriter{out: out, Writer: &tableWriter{box: box{out: out}}}
}
