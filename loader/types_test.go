package loader_test

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The rules are those of "Types" and "Missing values" in docs/loading.md.
func TestColumnTypes(t *testing.T) {
	column := func(cells string) string { return "x\n" + strings.ReplaceAll(cells, " ", "\n") + "\n" }
	var cases []fileCase
	for _, c := range []struct{ cells, want, note string }{
		{"1 -2 +3", "1 -2 3", ""},
		{"1 2.5 1e3 .5", "1.0 2.5 1000.0 0.5", ""},
		{"yes T F true", `"yes" "T" "F" "true"`, ""},
		{"007 12", `"007" "12"`, ""},
		{"9223372036854775807 1", "9223372036854775807 1", ""},
		{"9223372036854775808 1", `"9223372036854775808" "1"`, ""},
		{"9007199254740993 0.5", `"9007199254740993" "0.5"`, ""},
		{"0x1F 1_000 1e999", `"0x1F" "1_000" "1e999"`, ""},
		{"+4930123456", `"+4930123456"`, ""},
		{"2024-01-02 01/02/2024", `"2024-01-02" "01/02/2024"`, ""},
		{"1 NA", "1 NULL", "as NULL"},
		{"1 N/A", "1 NULL", "as NULL"},
		{"1 NaN", "1 NULL", "as NULL"},
		{"1 .", "1 NULL", "as NULL"},
		{"1 #NULL!", "1 NULL", "as NULL"},
		{"1 #N/A", "1 NULL", "as NULL"},
		{`1 NULL`, "1 NULL", "as NULL"},
		{`1 \N`, "1 NULL", "as NULL"},
		{"1 #DIV/0!", "1 NULL", "as NULL"},
		{"DE null", `"DE" "null"`, "--na 'null'"},
		{`DE \N`, `"DE" "\\N"`, `--na '\N'`},
		{`"DE" NULL`, `"DE" NULL`, "as NULL"},
		{"1.1 1.10", "1.1 1.1", "--text"},
		{"1E2 10E1", "100.0 100.0", "--text"},
		{`"1.1" "1.10"`, `"1.1" "1.10"`, "would merge as numbers"},
		{`"1.1" "1.25"`, "1.1 1.25", ""},
		{"1 1.0 .5 0.5", "1.0 1.0 0.5 0.5", ""},
		{"DE NA", `"DE" "NA"`, "--na"},
		{`"DE" NA`, `"DE" NULL`, "as NULL"},
		{`"DE" "NA"`, `"DE" "NA"`, "--na"},
		{"1 None", `"1" "None"`, ""},
		{"Yes yes no", `"Yes" "yes" "no"`, `"Yes", "yes"`},
		{`"0,5" "1.234,5"`, "0.5 1234.5", "decimal commas"},
		{`"1,234" 5`, `"1,234" "5"`, "need not be a decimal"},
		{`"1,3" 2`, `"1,3" "2"`, "need not be a decimal"},
		{`"0,5" 0.5`, `"0,5" "0.5"`, "mixes"},
		{"１２ 7", `"１２" "7"`, "not a plain number"},
		{`"1,234.5" 7`, `"1,234.5" "7"`, "not a plain number"},
		{"5% 7%", `"5%" "7%"`, "not a plain number"},
		{"1 2 3 refused", `"1" "2" "3" "refused"`, "mostly numbers"},
	} {
		file := fileCase{name: c.cells, content: column(c.cells), want: column(c.want)}
		if c.note != "" {
			file.notes = []string{c.note}
		}
		cases = append(cases, file)
	}
	runCases(t, append(cases, fileCase{
		name: "na.csv", content: "a,b\n99.0,x\n1,refused\n", opts: loader.Options{NA: []string{"99", "refused"}}, want: "a|b\nNULL|\"x\"\n1|NULL",
		notes: []string{`--na "99" made 1 cell NULL in 1 column`, `--na "refused" made 1 cell`},
	}))
}

func TestThousandsAmongSemicolons(t *testing.T) {
	runCases(t, []fileCase{
		{name: "commas.csv", content: "a;b\n1.234;1,5\n900;2,5\n", want: "a|b\n\"1.234\"|1.5\n\"900\"|2.5", notes: []string{`";"`, "decimal commas", "need not be a decimal"}},
		{name: "points.csv", content: "a;b\n1.234;1.5\n", want: "a|b\n1.234|1.5", notes: []string{`";"`}},
		{name: "neither.csv", content: "a;b\n1.234;1\n", want: "a|b\n1.234|1", notes: []string{`";"`, "if they part thousands"}},
	})
}

func TestLastRowDecidesType(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		if err := db.load(t, loader.Options{}, "a.csv", "a,b\n"+strings.Repeat("1,1\n", 50_000)+"0.5,x\n"); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT * FROM t LIMIT 2 OFFSET 49999", "a|b\n1.0|\"1\"\n0.5|\"x\"")
	})
}
