package loader_test

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those that testdata/files.py wrote.
func TestWorkbookFromOpenpyxl(t *testing.T) {
	const want = `id|town|share|zip|day|moment|clock|member|score
		1|"Zürich"|0.125|"01234"|"2024-02-29"|"2024-02-29 13:14:15"|"01:02:03"|"TRUE"|NULL
		2|"A & B"|0.3333333333333333|"99501"|NULL|"1999-12-31 00:00:00"|"25:00:00"|"FALSE"|7`
	notes := []string{`read the sheet "Answers"`, "skipped the title", "2 blank rows", `"#N/A", as NULL`}
	file := fixture(t, "openpyxl.xlsx")
	runCases(t, []fileCase{
		{name: "1900.xlsx", content: file, want: want, notes: notes},
		{name: "1904.xlsx", content: fixture(t, "openpyxl_1904.xlsx"), want: want, notes: notes},
		{name: "skip.xlsx", content: file, opts: loader.Options{Sheet: "answers", Skip: 2}, want: want, notes: []string{"1 blank row", "#N/A"}},
		{name: "position.xlsx", content: file, opts: loader.Options{Sheet: "2"}, want: "choice\n\"yes\""},
		{name: "unknown.xlsx", content: file, opts: loader.Options{Sheet: "Data"}, err: `one of "Empty", "Lists", "Read me", "Answers"`},
		{name: "empty.xlsx", content: file, opts: loader.Options{Sheet: "Empty"}, err: "it is empty"},
		{name: "truncated.xlsx", content: file[:len(file)/2], err: "truncated"},
	})
}

// zipped returns an archive of names and contents.
func zipped(t testing.TB, files ...string) string {
	t.Helper()
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for i := 0; i < len(files); i += 2 {
		f, err := w.Create(files[i])
		if err == nil {
			_, err = f.Write([]byte(files[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.String()
}

// workbook returns a workbook with the XML of a sheet and of its shared strings.
func workbook(t testing.TB, sheet, shared string) string {
	t.Helper()
	return workbookOfParts(t, "<worksheet>"+sheet+"</worksheet>", "<sst>"+shared+"</sst>")
}

func workbookOfParts(t testing.TB, sheet, shared string) string {
	t.Helper()
	return zipped(t,
		"_rels/.rels", `<Relationships><Relationship Type="x/officeDocument" Target="/xl/book.xml"/></Relationships>`,
		"xl/_rels/book.xml.rels", `<Relationships><Relationship Id="1" Type="x/worksheet" Target="s.xml"/>
			<Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/book.xml", `<x:workbook xmlns:x="x"><x:sheets><x:sheet name="S" r:id="1"/></x:sheets></x:workbook>`,
		"xl/s.xml", sheet,
		"xl/t.xml", shared)
}

func TestWorksheetXML(t *testing.T) {
	sheet := func(rows, after string) string {
		const header = `<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>b</t></is></c></row>`
		const shared = `<si><t>a</t></si><si><r><t>東</t></r><r><rPr><b/></rPr><t>京_x000D_&#10;_x005F_x0041_</t></r><rPh><t>トウ</t></rPh></si>`
		return workbook(t, "<sheetData>"+header+rows+"</sheetData>"+after, shared)
	}
	runCases(t, []fileCase{
		{name: "rich text.xlsx", content: sheet(`<row><c t="s"><v>1</v></c></row>`, ""), want: "a|b\n" + `"東京\n_x0041_"|NULL`},
		{name: "numbers.xlsx", content: sheet(`<row><c><v>1.1000000000000001</v></c><c><v>12345678901234567</v></c></row>`, ""), want: "a|b\n1.1|12345678901234567"},
		{name: "gaps.xlsx", content: sheet(`<row r="2"><c r="B2"><v>1</v></c><c r="XFD2" s="1"/></row>`, ""), want: "a|b\nNULL|1"},
		{name: "formulas.xlsx", content: sheet(`<row><c t="str"><f>X</f><v>x</v></c><c><f>1+1</f><v/></c></row>`, ""),
			want: "a|b\n\"x\"|NULL", notes: []string{"1 formula without a saved result"}},
		{name: "merged.xlsx", content: sheet(`<row><c><v>1</v></c><c><v>2</v></c></row>`, `<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`),
			want: "a|b\n1|2", notes: []string{"merged"}},
		{name: "broken.xlsx", content: sheet(`<row><c><v>1</v></c></row><row><c><v>2</c></row>`, ""), err: "row 3: xl/s.xml cannot be read"},
		{name: "lost text.xlsx", content: sheet(`<row><c t="s"><v>2</v></c></row>`, ""), err: "shared string 2 is missing"},
		{name: "far cell.xlsx", content: sheet(`<row><c r="ZZZZZZZ2"><v>1</v></c></row>`, ""), err: "out of place"},
		{name: "far row.xlsx", content: sheet(`<row r="2000000000"/>`, ""), err: "out of place"},
		{name: "value twice.xlsx", content: sheet(`<row><c t="inlineStr"><v>2</v><is><t>2</t></is></c><c t="inlineStr"><is><t>x</t></is><v>0</v></c></row>`, ""),
			want: "a|b\n2|\"x\""},
		{name: "errors.xlsx", content: sheet(`<row><c t="e"><v>#REF!</v></c></row><row><c t="str"><v>low</v></c><c t="e"><v>#SPILL!</v></c></row>`, ""),
			want: "a|b\nNULL|NULL\n\"low\"|NULL", notes: []string{`error cells in columns "a", "b"`}},
		{name: "codes.xlsx", content: sheet(`<row><c t="str"><v>1.1</v></c><c t="str"><v>1.5</v></c></row><row><c t="str"><v>1.10</v></c><c><v>2</v></c></row>`, ""),
			want: "a|b\n\"1.1\"|1.5\n\"1.10\"|2.0", notes: []string{"would merge as numbers"}},
		{name: "old.xls", content: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", err: "save it as .xlsx"},
	})
}

func TestWorksheetEncodings(t *testing.T) {
	xml := func(encoding, word string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?><worksheet><sheetData>` +
			`<row><c t="s"><v>0</v></c></row><row><c t="str"><v>` + word + `</v></c></row></sheetData></worksheet>`
	}
	const shared, want = "<sst><si><t>town</t></si></sst>", "town\n\"Köln\""
	runCases(t, []fileCase{
		{name: "utf16.xlsx", content: workbookOfParts(t, utf16LE(xml("UTF-16", "Köln")), utf16LE(shared)), want: want},
		{name: "unmarked.xlsx", content: workbookOfParts(t, utf16LE(xml("UTF-16", "Köln"))[2:], shared), want: want},
		{name: "only declared.xlsx", content: workbookOfParts(t, xml("utf-16", "Köln"), shared), want: want},
		{name: "latin1.xlsx", content: workbookOfParts(t, xml("ISO-8859-1", "K\xf6ln"), shared), want: want},
	})
}

func TestSharedStringsBeyondMemory(t *testing.T) {
	var rows, shared strings.Builder
	for i := range 7 {
		fmt.Fprintf(&rows, `<row><c t="s"><v>%d</v></c></row>`, i)
		fmt.Fprintf(&shared, "<si><t>%c%s</t></si>", 'a'+i, strings.Repeat(" ", 1<<20))
	}
	db := open(t, "sqlite3", ":memory:")
	if err := db.load(t, loader.Options{}, "a.xlsx", workbook(t, "<sheetData>"+rows.String()+"</sheetData>", shared.String())); err != nil {
		t.Fatal(err)
	}
	db.expect(t, "SELECT group_concat(a, '') AS a FROM t", "a\n\"bcdefg\"")
}
