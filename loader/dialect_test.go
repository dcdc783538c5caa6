package loader_test

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestCommentLines(t *testing.T) {
	runCases(t, []fileCase{
		{name: "comments.csv", content: "# Wave 1, \"final\n#\na,b\n1,2\n", want: "a|b\n1|2", notes: []string{"2 lines of # comments"}},
		{name: "sentence.csv", content: "# Made by us, today\na,b\nx,y\nx,z\n", want: "a|b\n\"x\"|\"y\"\n\"x\"|\"z\"", notes: []string{"1 line of # comments"}},
		{name: "numbered.csv", content: "#,b\n#1,x\n#2,y\n", want: "#|b\n\"#1\"|\"x\"\n\"#2\"|\"y\""},
		{name: "header.csv", content: "# note\n# of cars,b\n1,2\n", want: "# of cars|b\n1|2", notes: []string{"1 line of # comments"}},
		{name: "either.csv", content: "#a,b\nc,d\nx,y\n", want: "#a|b\n\"c\"|\"d\"\n\"x\"|\"y\"", notes: []string{"use --skip 1"}},
	})
}

func TestQuoteStyles(t *testing.T) {
	const stray = "a,b\n1,\"best\n2,ok\n3,a 5\"\n"
	runCases(t, []fileCase{
		{name: "single.csv", content: "'a','b'\n'x, y','it''s'\n", want: "a|b\n\"x, y\"|\"it's\"", notes: []string{"took ' as"}},
		{name: "apostrophes.csv", content: "a,b\n'90s,kids'\n'so so',x\n", want: "a|b\n\"'90s\"|\"kids'\"\n\"'so so'\"|\"x\""},
		{name: "path.csv", content: "a,b\n\"C:\\\",\"x\"\n", want: "a|b\n" + `"C:\\"|"x"`},
		{name: "swallowed.csv", content: stray, want: "a|b\n" + `1|"best\n2,ok\n3,a 5"`, notes: []string{"line 2 takes what looks like 2 more rows"}},
		{name: "no quotes.csv", content: stray, opts: loader.Options{NoQuotes: true}, want: "a|b\n" + `1|"\"best"` + "\n2|\"ok\"\n" + `3|"a 5\""`},
		{name: "paragraphs.csv", content: "a,b\n1,\"Yes, often.\nNo, never.\nMaybe\"\n", want: "a|b\n" + `1|"Yes, often.\nNo, never.\nMaybe"`},
	})
}

func TestBackslashBeyondTheSample(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		file := "a,b\n" + strings.Repeat(`1,"`+strings.Repeat("x", 1000)+"\"\n", 2000) + `2,"a 40\", flat"` + "\n"
		if err := db.load(t, loader.Options{}, "a.csv", file); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT b FROM t WHERE a = 2", "b\n"+`"a 40\", flat"`)
	})
}

func TestColumnOfLists(t *testing.T) {
	runCases(t, []fileCase{
		{name: "lists.csv", content: "pets\ncat;dog\ndog;fish\ncat\n", want: "pets\n\"cat;dog\"\n\"dog;fish\"\n\"cat\""},
		{name: "title.csv", content: "Pets\nkind;name\ncat;Tom\ndog;Rex\n", want: "kind|name\n\"cat\"|\"Tom\"\n\"dog\"|\"Rex\"", notes: []string{`";"`, "title"}},
	})
}

func TestStrayBytes(t *testing.T) {
	runCases(t, []fileCase{{name: "stray.csv", content: "a\näö\nx\xff\n", opts: loader.Options{Encoding: "utf-8"},
		want: "a\n\"äö\"\n\"x\ufffd\"", notes: []string{"1 byte that UTF-8 does not allow with U+FFFD, first at line 3"}}})
}
