package format

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

func TestIsFormula(t *testing.T) {
	for _, text := range []string{"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", "  =1", "＝1", "-1 day"} {
		if !isFormula(text) {
			t.Errorf("%q passes for plain text", text)
		}
	}
	for _, text := range []string{"", "a=1", "-1", "+2.5", "-1e-3", "-", "'=1", "\xff"} {
		if isFormula(text) {
			t.Errorf("%q is taken for a formula", text)
		}
	}
}

func TestGuard(t *testing.T) {
	rows := [][]result.Value{{result.Text("@x"), result.Int(-1)}}
	for f, want := range map[Format]string{
		CSV:   "'=a,b\n'@x,-1\n",
		TSV:   "'=a\tb\n'@x\t-1\n",
		JSONL: `{"=a":"@x","b":-1}` + "\n",
	} {
		var got strings.Builder
		err := f.Print(&got, Fit{}, func(w result.Writer) error { return result.Write(f.Guard(w), []string{"=a", "b"}, rows) })
		if err != nil || got.String() != want {
			t.Errorf("%s: got %q and %v, want %q", f, got.String(), err, want)
		}
	}
}
