package layers

import (
	"errors"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// stackOf does what crosstab_stack does, with rows of a table value and a layer.
func stackOf(t *testing.T, rows ...[2]string) (*Stack, error) {
	t.Helper()
	var levels category.Dictionary
	c, only := NewCounter(counts.Kind{OneColumn: true}, len(rows)), levels.Code(counts.Only())
	for _, r := range rows {
		counted(t, c, []Row{{X: levels.Code(category.Text(r[0])), Y: only, Stratum: only, Layer: levels.Code(category.Text(r[1])), Amount: counts.Amount{Count: 1}}})
	}
	return FromValues(c.Stack(levels.Level))
}

func freq(levels, numbers string) string {
	return `{"format":1,"x":[` + levels + `],"counts":[` + numbers + `]}`
}

func stackValue(layers string, tables ...string) string {
	return `{"format":2,"kind":"stack","layers":[` + layers + `],"tables":[` + strings.Join(tables, ",") + `]}`
}

func TestStackValues(t *testing.T) {
	for _, c := range []struct {
		why         string
		rows        [][2]string
		want, total string
	}{
		{
			"levels that all tables list keep their order",
			[][2]string{{freq(`"low","high"`, "1,2"), "b"}, {freq(`"low","high"`, "3,0"), "a"}},
			stackValue(`"a","b"`, freq(`"low","high"`, "3,0"), freq(`"low","high"`, "1,2")), freq(`"low","high"`, "4,2"),
		},
		{
			"other levels are joined and sorted",
			[][2]string{{freq("10,2", "1,2"), "a"}, {freq("3,2", "4,8"), "b"}},
			stackValue(`"a","b"`, freq("2,3,10", "2,0,1"), freq("2,3,10", "8,4,0")), freq("2,3,10", "10,4,1"),
		},
		{
			"the tables of a layer are added, equal ones too",
			[][2]string{{"[1,2]", "a"}, {"[1,2]", "a"}, {"[10,20]", "a"}},
			stackValue(`"a"`, freq("0,1", "12,24")), freq("0,1", "12,24"),
		},
	} {
		s, err := stackOf(t, c.rows...)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.JSON(); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v", c.why, got, err)
		}
		if s, err = Parse(category.Text(c.want)); err != nil {
			t.Fatal(err)
		}
		total, err := s.Total()
		if err != nil {
			t.Fatal(err)
		}
		if got, err := total.JSON(); got != c.total || err != nil {
			t.Errorf("%s: the total is %s, %v", c.why, got, err)
		}
	}
}

func TestADesignTableKeepsItsVariance(t *testing.T) {
	const table = `{"format":2,"kind":"design_table","x":[0,1],"counts":[2,2],"weights":[2,2],"squares":[2,2],"df":3,"deviations":[[1,-1]]}`
	s, err := stackOf(t, [2]string{table, "a"})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := s.JSON(); got != stackValue(`"a"`, table) || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := stackOf(t, [2]string{table, "a"}, [2]string{table, "a"}); !errors.Is(err, fault.Design) {
		t.Errorf("adding two gives %v", err)
	}
}

func TestBadStackValues(t *testing.T) {
	for value, want := range map[string]string{
		stackValue("1,2", "[1,2]"):                  `as many "tables"`,
		stackValue("1,1", "[1,2]", "[3,4]"):         "listed twice",
		stackValue("1,2", "[1,2]", "[[1,2],[3,4]]"): "got a crosstab and a freqtab",
		freq("0,1", "1,2"):                          "expected a stack, got a table",
	} {
		if _, err := Parse(category.Text(value)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", value, err, want)
		}
	}
}
