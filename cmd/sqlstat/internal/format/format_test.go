package format

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

func render(t *testing.T, f Format, width int, fit Fit, columns []string, rows ...[]result.Value) string {
	t.Helper()
	var b strings.Builder
	out := bufio.NewWriter(&b)
	if err := result.Write(f.writer(out, terminal.Screen{Width: width}, fit), columns, rows); err != nil {
		t.Fatal(err)
	}
	out.Flush()
	return b.String()
}

func TestFormats(t *testing.T) {
	rows := [][]result.Value{
		{result.Text("日本,\"\x1b"), result.Float(1.0 / 3)},
		{result.Text(""), {}},
		{result.Text("<b>|*_a_b\n"), result.Float(1.5e-300)},
	}
	const objects = `{"a":"日本,\"\u001b","a_1":0.3333333333333333}%[1]s{"a":"","a_1":null}%[1]s{"a":"<b>|*_a_b\n","a_1":1.5e-300}`
	for f, want := range map[Format]string{
		CSV:   "a,a\n\"日本,\"\"\x1b\",0.3333333333333333\n\"\",\n\"<b>|*_a_b\n\",1.5e-300\n",
		TSV:   "a\ta\n\"日本,\"\"\x1b\"\t0.3333333333333333\n\"\"\t\n\"<b>|*_a_b\n\"\t1.5e-300\n",
		JSON:  "[" + fmt.Sprintf(objects, ",\n") + "]\n",
		JSONL: fmt.Sprintf(objects, "\n") + "\n",
		Markdown: `| a                      |        a |
|------------------------|---------:|
| 日本,"\\x1b            | 0.333333 |
|                        |     NULL |
| &lt;b&gt;\|\*\_a_b<br> | 1.5e-300 |

`,
		Table: `┌─────────────┬──────────┐
│ a           │        a │
├─────────────┼──────────┤
│ 日本,"\x1b  │ 0.333333 │
│             │     NULL │
│ <b>|*_a_b\n │ 1.5e-300 │
└─────────────┴──────────┘
`,
	} {
		if got := render(t, f, 0, Fit{}, []string{"a", "a"}, rows...); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", f, got, want)
		}
	}
}

func numbered(n int) (rows [][]result.Value) {
	for i := range n {
		rows = append(rows, []result.Value{result.Int(int64(i + 1))})
	}
	return rows
}

func TestOnlyATerminalLosesRows(t *testing.T) {
	for _, c := range []struct {
		width, rows int
		fit         Fit
		lines       int
	}{{0, 3000, Fit{}, 3004}, {80, 40, Fit{}, 45}, {80, 107, Fit{}, 46}, {80, 107, Fit{AllRows: true}, 111}} {
		if got := strings.Count(render(t, Table, c.width, c.fit, []string{"i"}, numbered(c.rows)...), "\n"); got != c.lines {
			t.Errorf("%+v: %d lines", c, got)
		}
	}
	got := render(t, Table, 80, Fit{}, []string{"i"}, numbered(107)...)
	for _, want := range []string{"│  20 │\n│   ⋮ │\n│  88 │\n", "│ 107 │\n└", "107 rows (40 shown)"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestTablesFitAnyWidth(t *testing.T) {
	columns := []string{"first", "spare", "a rather long name", "last"}
	row := []result.Value{result.Text(strings.Repeat("日本語 ", 30)), result.Int(1), result.Text("é"), result.Float(0.5)}
	for width := 20; width < 130; width++ {
		got := render(t, Table, width, Fit{Spare: []string{"spare"}}, columns, row)
		top, _, _ := strings.Cut(got, "\n")
		for line := range strings.SplitSeq(got, "\n") {
			if w := terminal.Width(line); strings.HasPrefix(line, "│") && (w > width || w != terminal.Width(top)) {
				t.Fatalf("width %d:\n%s", width, got)
			}
		}
		if strings.Contains(got, "spare") && strings.Contains(got, "shown") {
			t.Fatalf("another column went before the spare one:\n%s", got)
		}
	}
}
