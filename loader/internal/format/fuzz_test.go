package format

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/loader/internal/infer"
	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// checkAnyFile takes a file as far as an engine. It may be refused, but if it
// is not, every value must be one that its column can hold.
func checkAnyFile(t *testing.T, data []byte) {
	var rows spool.Spool
	defer rows.Close()
	quiet := func(string, ...any) {}
	job := &table.Job{Data: io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), Notef: quiet, Row: rows.Add, KeepMissing: len(data)%2 == 0}
	opts := infer.Options{Notef: quiet}
	if len(data)%3 == 0 {
		job.HeaderRows, job.NoQuotes = len(data)%4, len(data)%5 == 0
		opts = infer.Options{Notef: quiet, Labels: true, WithCodes: true, Decimal: ",", Missing: []string{"*=*no*"}, Text: []string{"b"}}
	}
	schema, err := read(t.Context(), job)
	if err != nil || rows.Flush() != nil {
		return
	}
	plan, err := infer.New(schema, rows.Batches(t.Context()), opts)
	if err != nil {
		return
	}
	columns := plan.Columns()
	for batch, err := range rows.Batches(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		for i, vector := range plan.Convert(batch).Vectors {
			for _, value := range vector.Values {
				if c := columns[i]; !holds(c, value) || c.Name == "" || !utf8.ValidString(c.Name) {
					t.Fatalf("column %+v cannot hold %#v", c, value)
				}
			}
		}
	}
}

func holds(c store.Column, value any) bool {
	switch v := value.(type) {
	case string:
		return c.Type == store.Text && utf8.ValidString(v) && (len(c.Levels) == 0 || slices.Contains(c.Levels, v))
	case int64:
		return c.Type == store.Integer
	case float64:
		return c.Type == store.Float
	}
	return value == nil
}

func fuzzFixtures(f *testing.F, patterns ...string) {
	for _, data := range fixtures(f, patterns...) {
		f.Add(data)
	}
	f.Fuzz(checkAnyFile)
}

func FuzzSPSS(f *testing.F)    { fuzzFixtures(f, "*.sav", "*.zsav") }
func FuzzStata(f *testing.F)   { fuzzFixtures(f, "*.dta") }
func FuzzSAS(f *testing.F)     { fuzzFixtures(f, "*.xpt") }
func FuzzZip(f *testing.F)     { fuzzFixtures(f, "*.zip") }
func FuzzParquet(f *testing.F) { fuzzFixtures(f, "*.parquet") }

func fuzzTexts(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(checkAnyFile)
}

func FuzzCSV(f *testing.F) {
	fuzzTexts(f,
		"a,b\n1.5,\"x\"\"\r\n\"\nNA, y \n",
		"sep=;\rTitle\r\ra;b;\r1,5;1.234,5;\r\rSource: x",
		"\xff\xfea\x00\t\x00b\x00\n\x001\x00",
		"\"a\"|\"b\"\n\"1\"|\"\\\"x\\\" \xe4\"|-1e5\n",
		"# a, b\n#\n'a';'b'\n'1,3';'x\\'y'\n'1.10';'é e\u0301'\n",
		"a\tb\nWhy?\tWho?\n1\t\"x\n2\ty\"\n3\t\\N\n",
		"Respondent ID,Q,\n,Response,B\n1,2,3\n",
		"V1,Q\nResponseID,Why?\n\"{\"\"ImportId\"\":1}\",\n1,2\n")
}

func FuzzJSON(f *testing.F) {
	fuzzTexts(f,
		`[{"a":1.5e3,"b":{"c":[1,"\ud83d\ude00",{"d":null}]},"a":NaN}]`,
		"{\"a\":true}\n{\"b\":\"NA\"}\n",
		`{"a":{"0":1},"b":{"0":"x"}}`,
		`{"columns":["a"],"data":[[1]]}`,
		`{"r":{"data":[["a","b"],[1,2]]}}`,
		`{"x":{"a":1},"y":{"a":-Infinity}}`)
}

// FuzzWorkbook changes the XML of one part, as a checksum would stop any change
// to the archive itself.
func FuzzWorkbook(f *testing.F) {
	data := fixtures(f, "openpyxl.xlsx")["openpyxl.xlsx"]
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		f.Fatal(err)
	}
	parts := map[string][]byte{}
	for _, file := range archive.File {
		if parts[file.Name], err = fs.ReadFile(archive, file.Name); err != nil {
			f.Fatal(err)
		}
		if !strings.Contains(file.Name, "theme") {
			f.Add(file.Name, parts[file.Name])
		}
	}
	f.Fuzz(func(t *testing.T, name string, xml []byte) {
		changed := maps.Clone(parts)
		changed[name] = xml
		var out bytes.Buffer
		w := zip.NewWriter(&out)
		for name, content := range changed {
			if part, err := w.CreateHeader(&zip.FileHeader{Name: name}); err == nil {
				_, _ = part.Write(content) // a name that ends in a slash takes none
			}
		}
		if w.Close() == nil {
			checkAnyFile(t, out.Bytes())
		}
	})
}
