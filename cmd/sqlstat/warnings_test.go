package main

import "testing"

func TestSpreadsheetFormulas(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		const query = `SELECT '=1+1' AS "@a", -1 AS n`
		const raw, guarded = "@a,n\n=1+1,-1\n", "'@a,n\n'=1+1,-1\n"
		for _, c := range []struct {
			args        []string
			file, warns string
		}{
			{[]string{"-o", "out.csv", "-c", query}, raw, "2 cells"},
			{[]string{"--format=csv", "-c", ".output out.csv", "-c", query}, raw, "--safe-csv"},
			{[]string{"-o", "out.csv", "-c", query, "--safe-csv"}, guarded, ""},
			{[]string{"-o", "out.csv", "-c", "SELECT '-1' AS a"}, "a\n-1\n", ""},
		} {
			o := invoke(t, "", append(c.args, engine)...).succeeds()
			wantAll(t, o.stderr, c.warns)
			if got := fileText(t, "out.csv"); got != c.file || c.warns == "" && o.stderr != "" {
				t.Errorf("%q wrote %q and said %q", c.args, got, o.stderr)
			}
		}
		if o := invoke(t, query, engine, "--format=csv"); o.stdout != raw || o.stderr != "" {
			t.Errorf("a pipe got %q, with %q", o.stdout, o.stderr)
		}
		putFile(t, "t.csv", "=x,@y,g\na,1,+g\nb,2,+g\n")
		wantAll(t, invoke(t, "", "report", "t.csv", "--by=g", engine, "--format=tsv").succeeds().stdout, "\n'+g\t'=x\t'@y\t2\t")
	})
}
