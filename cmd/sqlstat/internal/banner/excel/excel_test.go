package excel

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
)

func sampleBook() *banner.Book {
	table := func(name, text string) *banner.Table {
		return &banner.Table{
			Name: name, Text: text,
			Bases: []banner.Base{{Rows: 1200, Effective: 900.4}, {Rows: 12, Effective: 9, Small: true}, {Small: true}},
			Rows: []banner.Row{
				{Label: "=1+1", Cells: []banner.Cell{{Share: 0.25}, {Share: 0.123456, HigherThan: "B"}, {Share: math.NaN()}}},
				{Label: "007", Net: true, Cells: []banner.Cell{{Share: 1}, {Share: 0}, {Share: math.NaN()}}},
			},
		}
	}
	return &banner.Book{
		Rows: 1200, Design: "weighted by w", IsSurvey: true, Level: 0.95,
		Banner:  []banner.Heading{{Name: "wave", First: 1, Count: 2}},
		Columns: []banner.Column{{Label: "Total"}, {Banner: "wave", Label: "2024", Letter: "A"}, {Banner: "wave", Label: "東京", Letter: "B"}},
		Tables:  []*banner.Table{table("q1", "First?"), table("q2", "")},
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func reopen(t *testing.T, b *banner.Book) *excelize.File {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, b, "R&D"); err != nil {
		t.Fatal(err)
	}
	return must(excelize.OpenReader(&out))
}

func TestWorkbookReadsBack(t *testing.T) {
	f := reopen(t, sampleBook())
	var lines []string
	for _, row := range must(f.GetRows(tablesSheet))[:13] {
		lines = append(lines, strings.Join(row, "|"))
	}
	const want = `||wave
|Total|2024|東京
||A|B

Table 1 · q1
First?
=1+1|25.0%|12.3%|–
||B
007 (net)|100.0%|0.0%|–
Unweighted base|1,200|12|0
Effective base|900|9|0
Base: all 1,200. * Small base: under 30 people, or in under 8 clusters. Not tested.
`
	if got := strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for cell, want := range map[string]excelize.CellType{
		"A7": excelize.CellTypeSharedString, "C2": excelize.CellTypeSharedString, "C7": excelize.CellTypeUnset, "C10": excelize.CellTypeUnset,
	} {
		if got := must(f.GetCellType(tablesSheet, cell)); got != want || must(f.GetCellFormula(tablesSheet, cell)) != "" {
			t.Errorf("%s has the type %d or a formula, want the type %d", cell, got, want)
		}
	}
	if got := must(f.GetCellValue(tablesSheet, "C7", excelize.Options{RawCellValue: true})); got != "0.123456" {
		t.Errorf("a share is stored as %s, want it unrounded", got)
	}
	// Unlike a spreadsheet, excelize does not show a format's asterisk.
	if got := *must(f.GetStyle(must(f.GetCellStyle(tablesSheet, "C10")))).CustomNumFmt; got != `#,##0"*"` {
		t.Errorf("a small base has the format %s, want one with its mark", got)
	}
	if panes := must(f.GetPanes(tablesSheet)); !panes.Freeze || panes.TopLeftCell != "B4" {
		t.Errorf("got the panes %+v, want the banner and the answers frozen", panes)
	}
	if got := f.GetSheetList(); !slices.Equal(got, []string{"Contents", "Tables", "Method"}) {
		t.Errorf("got the sheets %q", got)
	}
}

func TestContentsLinkToTheTables(t *testing.T) {
	f := reopen(t, sampleBook())
	for cell, want := range map[string]string{"A5": "Table 1 · q1", "A6": "Table 2", "A7": "Method"} {
		_, target, err := f.GetCellHyperLink(contentsSheet, cell)
		sheet, at, _ := strings.Cut(target, "!")
		if got, _ := f.GetCellValue(sheet, at); err != nil || got != want {
			t.Errorf("%s leads to %s, which holds %q, want %q (%v)", cell, target, got, want, err)
		}
	}
}

func TestLimits(t *testing.T) {
	for want, spoil := range map[string]func(*banner.Book){
		"32,767 characters": func(b *banner.Book) { b.Tables[1].Rows[0].Label = strings.Repeat("a", 32768) },
		"16,384 columns":    func(b *banner.Book) { b.Columns = make([]banner.Column, 16384) },
		"1,048,576 rows":    func(b *banner.Book) { b.Tables[0].Rows = make([]banner.Row, 1<<20-5) },
		"65,000 tables":     func(b *banner.Book) { b.Tables = slices.Repeat(b.Tables, 33000) },
	} {
		b := sampleBook()
		spoil(b)
		if err := Write(io.Discard, b, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
