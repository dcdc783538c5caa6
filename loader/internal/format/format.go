// Package format recognises the format of a file and hands it to its reader.
package format

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/csv"
	"github.com/sqlstat/sqlstat/loader/internal/dta"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/json"
	"github.com/sqlstat/sqlstat/loader/internal/parquet"
	"github.com/sqlstat/sqlstat/loader/internal/sav"
	"github.com/sqlstat/sqlstat/loader/internal/table"
	"github.com/sqlstat/sqlstat/loader/internal/xlsx"
	"github.com/sqlstat/sqlstat/loader/internal/xpt"
)

// Read reads a job in whichever format its first bytes show.
func Read(ctx context.Context, job *table.Job) (schema table.Schema, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = table.Damaged("reading failed (%v)", p)
		}
	}()
	return read(ctx, job)
}

// A format is one that has a signature, unlike text.
type format struct {
	name       string
	extensions []string
	signature  *regexp.Regexp
	read       func(*table.Job) (table.Schema, error)
}

var formats = []format{
	{"SPSS", []string{".sav", ".zsav"}, regexp.MustCompile(`^\$FL[23]`), sav.Read},
	{"Stata", []string{".dta"}, regexp.MustCompile(`^(<stata_dta>|[f-s][\x01\x02]\x01)`), dta.Read},
	{"Excel", []string{".xlsx", ".xlsm"}, regexp.MustCompile(`^PK\x03\x04`), xlsx.Read},
	{"SAS transport", []string{".xpt"}, regexp.MustCompile(`^HEADER RECORD\*{7}LIB`), xpt.Read},
	{"Parquet", []string{".parquet"}, regexp.MustCompile(`^PAR[1E][\x00-\x08\x15-\x1f]`), parquet.Read},
}

func read(ctx context.Context, job *table.Job) (table.Schema, error) {
	schema, err := readFile(ctx, job)
	if errors.Is(err, xlsx.ErrNotWorkbook) {
		return readArchive(ctx, job)
	}
	return schema, err
}

func readFile(ctx context.Context, job *table.Job) (table.Schema, error) {
	head := input.Head(job.Data, 512)
	if job.Data.Size() == 0 {
		return table.Schema{}, errors.New("the file is empty")
	}
	for _, f := range formats {
		if f.signature.MatchString(head) {
			return f.read(job)
		}
	}
	if advice := adviceFor(head); advice != "" {
		return table.Schema{}, errors.New(advice)
	}
	for _, f := range formats {
		if slices.Contains(f.extensions, job.Ext) {
			return table.Schema{}, fmt.Errorf("offset 0: it does not begin as %s files do; get a fresh copy or, if it is text, rename it to .csv", f.name)
		}
	}
	return readText(ctx, job)
}

func readText(ctx context.Context, job *table.Job) (table.Schema, error) {
	text, err := charset.UTF8(ctx, job)
	if err != nil {
		return table.Schema{}, err
	}
	defer text.Close()
	job.Data = text.SectionReader
	if slices.Contains(jsonExtensions, job.Ext) || job.Delimiter == "" && jsonStart.MatchString(input.Head(job.Data, 512)) {
		return json.Read(job)
	}
	return csv.Read(job)
}

var jsonExtensions = []string{".json", ".jsonl", ".ndjson"}

// jsonStart is narrow enough to leave a header such as [id],[age] to CSV.
var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*(\{\s*["}]|\[\s*["\d]|"[^"]*"\s*,|\]\s*$))`)

// strangers are files that people mistake for ones that can be loaded.
var strangers = []struct{ signature, advice string }{
	{"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password; save it as .xlsx without a password"},
	{"\x1c\x00\x00\x00\x00\x00\x00\x00ENCRYPTED", "this SPSS file has a password; save it without one"},
	{"\x5b\xc6\xd3\xf2", "this SPSS file is in EBCDIC; open it in SPSS or PSPP and save it again"},
	{"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xc2\xea\x81\x60", "this is a SAS file; export it as CSV, .xpt, .sav or .dta"},
	{"**COMPRESSED**", "this SAS file is from PROC CPORT; export it with the XPORT engine, or as CSV"},
	{"RDX2\n", "this is an R data file; write it with write.csv or haven::write_sav"},
	{"RDX3\n", "this is an R data file; write it with write.csv or haven::write_sav"},
	{"X\n\x00\x00\x00", "this is an R data file; write it with write.csv or haven::write_sav"},
	{"ARROW1", "this is an Arrow file; save it as Parquet"},
	{"SQLite format 3\x00", "this is a database; open it with --db"},
	{"%PDF-", "this is a PDF document; export the data as CSV"},
	{"\x1f\x8b", "this file is compressed twice; unpack it first"},
	{"BZh91AY", "this file is compressed with bzip2; unpack it first"},
	{"\xfd7zXZ", "this file is compressed with xz; unpack it first"},
	{"\x28\xb5\x2f\xfd", "this file is compressed with zstd; unpack it first"},
	{"PK\x05\x06", "this zip archive is empty; get a fresh copy"},
	{"7z\xbc\xaf", "this is a 7-Zip archive; unpack it first"},
}

var markup = regexp.MustCompile(`(?i)^\x{feff}?\s*<(!doctype|html|\?xml|table)\b`)

// adviceFor says what to do with a file that is recognised but cannot be read.
func adviceFor(head string) string {
	for _, s := range strangers {
		if strings.HasPrefix(head, s.signature) {
			return s.advice
		}
	}
	switch {
	case markup.MatchString(head):
		return "this is a web page or XML, not a table; download it again, or save it as CSV or .xlsx"
	case strings.Contains(head, "SPSS PORT FILE"):
		return "this is an SPSS portable file; save it as .sav"
	case strings.Contains(head, "ustar\x00") || strings.Contains(head, "ustar  \x00"):
		return "this is a tar archive; unpack it first"
	}
	return ""
}
