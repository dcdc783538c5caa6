package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestQuestionRows(t *testing.T) {
	const file = "Q1,Q2\nDo you vote?,Your town\nyes,Bern\nno,Bern\n"
	const answers = "\"yes\"|\"Bern\"\n\"no\"|\"Bern\""
	runCases(t, []fileCase{
		{name: "doubted.csv", content: file, want: "Q1|Q2\n\"Do you vote?\"|\"Your town\"\n" + answers, notes: []string{"use --header-rows 2"}},
		{name: "settled.csv", content: file, opts: loader.Options{HeaderRows: 2}, want: "Q1|Q2\n" + answers,
			codebook: `"Q1"|"Do you vote?"|NULL|NULL|false` + "\n" + `"Q2"|"Your town"|NULL|NULL|false`},
		{name: "too many.csv", content: file, opts: loader.Options{HeaderRows: 5}, err: "only 4 rows"},
		{name: "german qualtrics.csv", content: "Progress,ResponseId,Q1\nFortschritt,Antwort-ID,Alter\n100,R_1,34\n",
			want: "Progress|ResponseId|Q1\n100|\"R_1\"|34", notes: []string{"2 header rows of a Qualtrics"}},
	})
}

func TestRowOfSums(t *testing.T) {
	runCases(t, []fileCase{
		{name: "sums.csv", content: "g,a,b\nx,1,2\ny,3,5\n,4,7\n", want: "g|a|b\n\"x\"|1|2\n\"y\"|3|5\nNULL|4|7", notes: []string{"line 4 looks like a row of totals"}},
		{name: "chance.csv", content: "id,g\n1,x\n2,y\n3,x\n", want: "id|g\n1|\"x\"\n2|\"y\"\n3|\"x\""},
	})
}

// mergedSheet returns a workbook of text cells, with rows such as "a,,b".
func mergedSheet(t *testing.T, merges []string, rows ...string) string {
	t.Helper()
	var xml strings.Builder
	xml.WriteString("<sheetData>")
	for _, row := range rows {
		xml.WriteString("<row>")
		for cell := range strings.SplitSeq(row, ",") {
			fmt.Fprintf(&xml, `<c t="str"><v>%s</v></c>`, cell)
		}
		xml.WriteString("</row>")
	}
	xml.WriteString("</sheetData><mergeCells>")
	for _, ref := range merges {
		fmt.Fprintf(&xml, `<mergeCell ref=%q/>`, ref)
	}
	return workbook(t, xml.String()+"</mergeCells>", "")
}

func TestMergedHeader(t *testing.T) {
	runCases(t, []fileCase{
		{name: "one row.xlsx", content: mergedSheet(t, []string{"B1:E1"}, "town,pets", "Bern,a,b,c,d", "Bern,a,,,"),
			want: "town|pets|pets_2|pets_3|pets_4\n" + `"Bern"|"a"|"b"|"c"|"d"` + "\n" + `"Bern"|"a"|NULL|NULL|NULL`, notes: []string{"unique"}},
		{name: "two rows.xlsx", content: mergedSheet(t, []string{"A1:A2", "B1:C1"}, "town,pets,", ",cat,dog", "Bern,1,0"),
			want: "town|pets - cat|pets - dog\n\"Bern\"|1|0", notes: []string{"joined the 2 rows"}},
		{name: "either.xlsx", content: mergedSheet(t, []string{"B1:C1"}, "town,pets,", "name,cat,dog", "Bern,y,n"),
			want: "town|pets|pets_2\n" + `"name"|"cat"|"dog"` + "\n" + `"Bern"|"y"|"n"`, notes: []string{"use --header-rows 2", "unique"}},
	})
}
