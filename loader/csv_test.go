package loader_test

import (
	"compress/gzip"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sqlstat/sqlstat/loader"
)

func utf16LE(s string) string {
	out := []byte("\xff\xfe")
	for _, unit := range utf16.Encode([]rune(s)) {
		out = binary.LittleEndian.AppendUint16(out, unit)
	}
	return string(out)
}

func gzipped(t testing.TB, s string) string {
	t.Helper()
	var out strings.Builder
	w := gzip.NewWriter(&out)
	if _, err := w.Write([]byte(s)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// Every way of saving one table gives that table.
func TestCSVDialects(t *testing.T) {
	const clean = "town,score,agree\nZürich,1.5,yes\nKöln,,no\n"
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	cases := []fileCase{
		{name: "clean.csv", content: clean},
		{name: "no last line end.csv", content: strings.TrimSpace(clean)},
		{name: "bom.csv", content: "\ufeff" + clean},
		{name: "crlf.csv", content: with("\n", "\r\n")},
		{name: "cr.csv", content: with("\n", "\r")},
		{name: "dos.csv", content: clean + "\x1a"},
		{name: "spaces.csv", content: with(",", " ,\u00a0")},
		{name: "quoted.csv", content: strings.TrimSuffix(`"`+with(",", `", "`, "\n", "\"\n\""), `"`)},
		{name: "clean.csv.gz", content: gzipped(t, clean)},
		{name: "tabs.tsv.gz", content: gzipped(t, with(",", "\t"))},
		{name: "utf16.txt", content: utf16LE(with(",", "\t")), notes: []string{"UTF-16", `"\t"`}},
		{name: "unmarked utf16.csv", content: utf16LE(clean)[2:], notes: []string{"UTF-16"}},
		{name: "1252.csv", content: with("ü", "\xfc", "ö", "\xf6"), notes: []string{"Windows-1252"}},
		{name: "mac.csv", content: with("ü", "\x9f", "ö", "\x9a"), opts: loader.Options{Encoding: "macroman"}},
		{name: "pipes.csv", content: with(",", "|"), notes: []string{`"|"`}},
		{name: "named delimiter.csv", content: with(",", "§"), opts: loader.Options{Delimiter: "§"}},
		{name: "german.csv", content: "sep=;\n" + with(",", ";", ".", ","), notes: []string{"sep=", "decimal commas"}},
		{name: "blank rows.csv", content: with("yes\n", "yes\n\n,,\n") + "\n\n", notes: []string{"2 blank rows"}},
		{name: "title.csv", content: "Survey 2025\n" + clean, notes: []string{"title"}},
		{name: "title with comma.csv", content: "Survey, 2025\n\n" + clean, notes: []string{"title", "blank row"}},
		{name: "comma in title over semicolons.csv", content: "Survey, 2025\nBerlin, May\n" + with(",", ";", ".", ","), notes: []string{`";"`, "title", "decimal commas"}},
		{name: "comma in title over tabs.tsv", content: "Survey, 2025\n\n" + with(",", "\t"), notes: []string{"title", "blank row"}},
		{name: "pipe in title.csv", content: "Survey | 2025\n" + clean, notes: []string{"title"}},
		{name: "title of two cells.csv", content: "Survey,,\nExported,May,\n,,\n" + clean, notes: []string{"took line 4", "blank row"}},
		{name: "padded title.csv", content: "Survey,,\nWave 1,,\n" + clean, notes: []string{"title"}},
		{name: "skip.csv", content: "a,b,\"c\n" + clean, opts: loader.Options{Skip: 1}},
		{name: "footnote.csv", content: clean + "\nSource: a survey\n", notes: []string{"blank row", "footnote"}},
		{name: "empty columns.csv", content: with("\n", ",,\n"), notes: []string{"2 columns without a name"}},
		{name: "fenced.csv", content: "```csv\n" + clean + "```\n", notes: []string{"title", "footnote"}},
		{name: "write.table.txt", content: "\"town\" \"score\" \"agree\"\n\"Zürich\" 1.5 \"yes\"\n\"Köln\" NA \"no\"\n", notes: []string{`" "`, "as NULL"}},
		{name: "joined.csv", content: with("yes\n", "yes\n\ufefftown,score,agree\n"), notes: []string{"repeating the header"}},
	}
	for i := range cases {
		cases[i].want = "town|score|agree\n\"Zürich\"|1.5|\"yes\"\n\"Köln\"|NULL|\"no\""
	}
	runCases(t, cases)
}

func TestCSVHeaders(t *testing.T) {
	runCases(t, []fileCase{
		{name: "only.csv", content: "a,b\n", want: "a|b", notes: []string{"no rows"}},
		{name: "none.csv", content: "1,x\n", opts: loader.Options{NoHeader: true}, want: "column1|column2\n1|\"x\""},
		{name: "numbers.csv", content: "1,2\n3,4\n", want: "1|2\n3|4", notes: []string{"--no-header"}},
		{name: "repeated.csv", content: "a,A,,a_2\n1,2,3,4\n", want: "a|A_3|column3|a_2\n1|2|3|4", notes: []string{"unique"}},
		{name: "sql.csv", content: "\"x\"\"); DROP TABLE t; --\",\"two\nlines\"\n1,2\n", want: "x\"); DROP TABLE t; --|two lines\n1|2"},
		{name: "r.txt", content: "\"a\"\t\"b\"\n\"1\"\t5\t\"x\"\n", want: "row_names|a|b\n1|5|\"x\"", notes: []string{"delimiter", "row_names"}},
		{name: "qualtrics.csv", content: "ResponseId,Q1\nResponse ID,Age?\n\"{\"\"ImportId\"\":\"\"_recordId\"\"}\",\"{\"\"ImportId\"\":\"\"QID1\"\"}\"\nR_1,34\n",
			want: "ResponseId|Q1\n\"R_1\"|34", notes: []string{"3 header rows of a Qualtrics"},
			codebook: `"ResponseId"|"Response ID"|NULL|NULL|false` + "\n" + `"Q1"|"Age?"|NULL|NULL|false`},
		{name: "legacy qualtrics.csv", content: "V1,Q1\nResponseID,Age?\nR_1,34\n", want: "V1|Q1\n\"R_1\"|34", notes: []string{"2 header rows of a Qualtrics"}},
		{name: "anonymous surveymonkey.csv", content: "Age?,Pets?,\nResponse,Cat,Dog\n34,Cat,\n",
			want: "Age?|Pets? - Cat|Pets? - Dog\n34|\"Cat\"|NULL", notes: []string{"SurveyMonkey"}},
		{name: "surveymonkey.csv", content: "Respondent ID,Age?,Pets?,\n,Response,Cat,Dog\n11,34,Cat,\n",
			want: "Respondent ID|Age?|Pets? - Cat|Pets? - Dog\n11|34|\"Cat\"|NULL", notes: []string{"SurveyMonkey"}},
	})
}

func TestTitleTakesNoData(t *testing.T) {
	runCases(t, []fileCase{
		{name: "long first row.csv", content: "a,b\nx,y,z,w\nx2,y\nx3,y\n", err: "line 2: 4 cells"},
		{name: "long row after a blank.csv", content: "a,b\n\nx,y,z\nx2,y\n", err: "line 3: 3 cells"},
		{name: "long later row.csv", content: "name,pets\nann,cat\nbob,cat,dog,fish,rat\ncy,dog\n", err: "line 3: 5 cells"},
		{name: "long last row.csv", content: "a,b\nx,y\nx,y,z,w,v\n", err: "line 3: 5 cells"},
		{name: "unquoted commas.csv", content: "answer\nYes, often\nNo, never\nYes, often\n", err: "line 2: 2 cells"},
		{name: "unnamed index.csv", content: ",,v\na,x,yes\nb,y,no\n", want: "column1|column2|v\n\"a\"|\"x\"|\"yes\"\n\"b\"|\"y\"|\"no\"", notes: []string{"unique"}},
		{name: "title with comma.csv", content: "Survey, 2025\na,b,c\nx,1,y\nx,2,y\n", want: "a|b|c\n\"x\"|1|\"y\"\n\"x\"|2|\"y\"", notes: []string{"title"}},
		{name: "joined under a title.csv", content: "Survey,\na,b\n1,2\na,b\n3,4\n", want: "a|b\n1|2\n3|4", notes: []string{"title", "repeating the header"}},
		{name: "title over a short row.csv", content: "Survey\na;b;c\n0,5;1;1\n0,5;1\n0,5;1;1\n", want: "a|b|c\n0.5|1|1\n0.5|1|NULL\n0.5|1|1",
			notes: []string{`";"`, "title", "fewer than 3 cells", "decimal commas"}},
		{name: "title and no data.csv", content: "Survey\na,b\n", want: "a|b", notes: []string{"title", "no rows"}},
	})
}

func TestSingleColumn(t *testing.T) {
	runCases(t, []fileCase{
		{name: "pandas.csv", content: "x\n\"\"\n1\n\"\"\n\n2\n\"\"\n", want: "x\nNULL\n1\nNULL\n2\nNULL", notes: []string{"1 blank row"}},
		{name: "write.csv2.csv", content: "\"x\"\n2\n1,5\nNA\n-2,25\n", want: "x\n2.0\n1.5\nNULL\n-2.25", notes: []string{`";"`, "decimal commas", "as NULL"}},
	})
}

func TestDoubtfulRowsAreKept(t *testing.T) {
	runCases(t, []fileCase{
		{name: "no footnote.csv", content: "a,b\nNot sure,1\n,\nNot sure,\n", want: "a|b\n\"Not sure\"|1\n\"Not sure\"|NULL", notes: []string{"blank row"}},
		{name: "total.csv", content: "x,n\na,1\nTotal,1\n", want: "x|n\n\"a\"|1\n\"Total\"|1", notes: []string{"line 3 looks like a row of totals"}},
		{name: "brand.csv", content: "x,n\nTotal,1\nShell,2\n", want: "x|n\n\"Total\"|1\n\"Shell\"|2"},
		{name: "units.csv", content: "age\nyears\n1\n2\n3\n", want: "age\n\"years\"\n\"1\"\n\"2\"\n\"3\"", notes: []string{`line 2 has "years"`, "mostly numbers"}},
		{name: "ticks.csv", content: "Cat,Dog\nCat,\nCat,Dog\n", want: "Cat|Dog\n\"Cat\"|NULL\n\"Cat\"|\"Dog\""},
	})
}

func TestCSVQuotesAndFaults(t *testing.T) {
	packed := gzipped(t, "a,b\n1,2\n")
	runCases(t, []fileCase{
		{name: "quotes.csv", content: "a,b\n\"x,\"\"y\"\"\r\nz\",5\" nail\n\"Best\" brand,\"\"\n", want: "a|b\n" + `"x,\"y\"\nz"|"5\" nail"` + "\n" + `"\"Best\" brand"|NULL`},
		{name: "backslash.csv", content: "a,b\n\"say \\\"hi\\\" now\",1\n", want: "a|b\n" + `"say \"hi\" now"|1`, notes: []string{`\"`}},
		{name: "short row.csv", content: "a,b\n1,2\n3\n4,5\n", want: "a|b\n1|2\n3|NULL\n4|5", notes: []string{"first at line 3"}},
		{name: "long row.csv", content: "a,b\n\"1\n\",2\n3,4,5\n", err: "line 4: 3 cells"},
		{name: "open quote.csv", content: "a,b\n1,2\n3,\"x\n4,5\n", err: "line 3: a quote opens"},
		{name: "stray quote.csv", content: "a,b\n1,\"x\n2,\"y\"\n", err: "line 2: a quote opens"},
		{name: "truncated.csv", content: "a,b,c\n1,2,3\n4,5", err: "line 3: the file ends after 2 of 3"},
		{name: "truncated.csv.gz", content: packed[:len(packed)-3], err: "truncated"},
		{name: "half a character.csv", content: utf16LE("a\nx")[:7], err: "offset 5"},
		{name: "mixed encodings.csv", content: "a\näöü\n\xe4\n", err: "line 3: a byte is not valid UTF-8"},
		{name: "wrong encoding.csv", content: "a\nx\xff\n", opts: loader.Options{Encoding: "shift_jis"}, want: "a\n\"x\ufffd\"", notes: []string{"U+FFFD"}},
		{name: "zero.csv", content: "a\nx\x00\n", err: "line 2: a zero byte"},
		{name: "page.csv", content: "<!DOCTYPE html>\n<title>Sign in</title>", err: "web page"},
		{name: "empty.csv", err: "empty"},
	})
}
