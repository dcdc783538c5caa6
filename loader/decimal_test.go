package loader_test

import (
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestDecimalCommasNeedProof(t *testing.T) {
	doubt := []string{"need not be a decimal"}
	runCases(t, []fileCase{
		{name: "other column.tsv", content: "income\tshare\n50,000\t0,5\n900\t0,25\n", want: "income|share\n\"50,000\"|0.5\n\"900\"|0.25",
			notes: []string{`decimal commas in column "share"`, `column "income" as text`}},
		{name: "one line.tsv", content: "a\tb\n1,3\t3,1\n1,10\t2\n", want: "a|b\n\"1,3\"|\"3,1\"\n\"1,10\"|\"2\"", notes: []string{`columns "a", "b" as text`}},
		{name: "typo in groups.tsv", content: "id\tx\n1\t50,000\n2\t42,000\n3\t42,00\n", want: "id|x\n1|\"50,000\"\n2|\"42,000\"\n3|\"42,00\"", notes: doubt},
		{name: "typo in lists.tsv", content: "id\tx\n1\t1,3\n2\t2,2\n", want: "id|x\n1|\"1,3\"\n2|\"2,2\"", notes: doubt},
		{name: "lone typo.tsv", content: "id\tx\n1\t42000\n2\t50,00\n", want: "id|x\n1|\"42000\"\n2|\"50,00\"", notes: doubt},
		{name: "own proof.tsv", content: "id\tx\n1\t1,3\n2\t0,5\n", want: "id|x\n1|1.3\n2|0.5", notes: []string{"decimal commas"}},
		{name: "lone decimal.tsv", content: "id\tx\n1\t40\n2\t37,5\n", want: "id|x\n1|40.0\n2|37.5", notes: []string{"decimal commas"}},
		{name: "semicolons.csv", content: "id;x\n1;1,3\n", want: "id|x\n1|1.3", notes: []string{`";"`, "decimal commas"}},
		{name: "qualtrics.tsv", content: "V1\tQ1\nResponseID\tWhich?\nR_1\t1,3\nR_2\t0,5\n", want: "V1|Q1\n\"R_1\"|\"1,3\"\n\"R_2\"|\"0,5\"",
			notes: []string{"Qualtrics", doubt[0]}},
	})
}

func TestDecimalOption(t *testing.T) {
	comma, point := loader.Options{Decimal: ","}, loader.Options{Decimal: "."}
	runCases(t, []fileCase{
		{name: "comma.tsv", content: "a\tb\n1,3\t50.000\n2\t1.250.000\n", opts: comma, want: "a|b\n1.3|50000\n2.0|1250000", notes: []string{"decimal commas"}},
		{name: "point.tsv", content: "a\tb\n1.300\t50,000\n2\t1,250.5\n", opts: point, want: "a|b\n1.3|50000.0\n2.0|1250.5", notes: []string{"parting thousands"}},
		{name: "misfit.tsv", content: "a\tb\n1,3\t1\n", opts: point, want: "a|b\n\"1,3\"|1", notes: []string{"does not fit --decimal"}},
		{name: "typed numbers.jsonl", content: `{"a":1.234}`, opts: comma, want: "a\n1.234"},
	})
}

func TestTextOption(t *testing.T) {
	runCases(t, []fileCase{
		{name: "glob.tsv", content: "id\tq1\tQ2\n1\t1.10\t1,3\n2\t1.1\t\n", opts: loader.Options{Text: []string{"q*"}},
			want: "id|q1|Q2\n1|\"1.10\"|\"1,3\"\n2|\"1.1\"|NULL"},
		{name: "name before glob.csv", content: "why?,whys\n1,2\n", opts: loader.Options{Text: []string{"WHY?"}}, want: "why?|whys\n\"1\"|2"},
	})
}

func TestLookalikeLevels(t *testing.T) {
	const file = "a,b\nno way,Cafe\u0301\nno\u00a0way,Caf\u00e9\nno\u00a0way,Caf\u00e9\n"
	runCases(t, []fileCase{
		{name: "commonest.csv", content: file, notes: []string{`encoded, in columns "a", "b"`},
			want: "a|b\n" + `"no\u00a0way"|"Café"` + "\n" + `"no\u00a0way"|"Café"` + "\n" + `"no\u00a0way"|"Café"`},
		{name: "as written.csv", content: "a\nno way\nno\u00a0way\n", opts: loader.Options{Text: []string{"a"}}, want: "a\n\"no way\"\n" + `"no\u00a0way"`},
		{name: "one spelling.csv", content: "a\nno\u00a0way\n", want: "a\n" + `"no\u00a0way"`},
	})
}
