package loader_test

import (
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestBadOptions(t *testing.T) {
	for phrase, opts := range map[string]loader.Options{
		"--decimal takes":     {Decimal: ";"},
		"PATTERN=VALUE":       {Missing: []string{"9"}},
		"from 1 to 20":        {HeaderRows: 21},
		"contradict":          {HeaderRows: 2, NoHeader: true},
		"goes with neither":   {Codes: true, Labels: true},
		"nor --with-codes":    {Codes: true, WithCodes: true},
		"--skip must be 0 or": {Skip: -1},
	} {
		expectError(t, opts.Validate(), phrase)
	}
}

func TestMissingOption(t *testing.T) {
	const file = "id,q1,Q2\n9,9,Refused (vol.)\n2,9.0,?\n3,1,x\n"
	missing := func(rules ...string) loader.Options { return loader.Options{Missing: rules} }
	runCases(t, []fileCase{
		{name: "value and glob.csv", content: file, opts: missing("q*=9", "*=*refused*"), want: "id|q1|Q2\n9|NULL|NULL\n2|NULL|\"?\"\n3|1|\"x\"",
			notes: []string{`"q*=9" made 2 cells NULL in 1 column`, "made 1 cell NULL in 1 column"}},
		{name: "lone wildcard.csv", content: "a\n?\nx\n", opts: missing("a=?"), want: "a\nNULL\n\"x\"", notes: []string{"made 1 cell"}},
		{name: "nothing.csv", content: "a\n1\n", opts: loader.Options{NA: []string{"x"}, Missing: []string{"a=2"}}, want: "a\n1",
			notes: []string{`--na "x" matched nothing`, `--missing "a=2" matched nothing`}},
	})
}

// A pattern need only match in one file of a load. If it matches in none,
// nothing is loaded.
func TestPatternMustMatch(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		load := func(opts loader.Options) error {
			return loader.Load(t.Context(), db.conn, db.engine, opts, text("s", "s.csv", "a\n1\n"), text("t", "t.csv", "b\n2\n"))
		}
		expectError(t, load(loader.Options{Text: []string{"c*"}}), `--text: no column matches "c*"`, `"a", "b"`)
		expectError(t, load(loader.Options{Missing: []string{"c=1"}}), `--missing: no column matches "c"`)
		if err := load(loader.Options{Text: []string{"b"}}); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT a, b FROM s, t", "a|b\n1|\"2\"")
	})
}
