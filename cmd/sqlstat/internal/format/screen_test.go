package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

func TestPanelsHideNothing(t *testing.T) {
	columns, row := []string{"stub"}, []result.Value{result.Text("label " + strings.Repeat("日本語 ", 12))}
	for i := range 9 {
		columns = append(columns, fmt.Sprintf("answer%d with a heading of many words", i))
		row = append(row, result.Int(int64(1_000_000_000_000+i)))
	}
	for width := 36; width < 200; width++ {
		got := render(t, Table, width, Fit{AllRows: true, Stub: 1}, columns, row)
		for i := range 9 {
			if strings.Count(got, fmt.Sprint("answer", i)) != 1 || strings.Count(got, row[i+1].String()) != 1 {
				t.Fatalf("width %d: column %d is not there once:\n%s", width, i, got)
			}
		}
		if strings.Count(got, "label") != strings.Count(got, "┌") {
			t.Fatalf("width %d: a panel lacks the stub:\n%s", width, got)
		}
		for line := range strings.SplitSeq(got, "\n") {
			if terminal.Width(line) > width {
				t.Fatalf("width %d is exceeded:\n%s", width, got)
			}
		}
	}
}

func TestOnlyATerminalRoundsRecords(t *testing.T) {
	const full = `{"p":[0.123456789,1.23456789e-30],"n":123456789,"d":1.50,"s\"0.123456789":"0.123456789"}`
	const brief = `{"p":[0.123457,1.23457e-30],"n":123456789,"d":1.50,"s\"0.123456789":"0.123456789"}`
	for _, c := range []struct {
		format Format
		width  int
		value  result.Value
		want   string
	}{
		{Table, 200, result.JSON(full), brief},
		{Table, 200, result.TextOrRecord(full), brief},
		{Table, 200, result.TextOrRecord(full + " and more"), full},
		{Table, 200, result.Text(full), full},
		{Table, 0, result.JSON(full), full},
		{JSONL, 200, result.JSON(full), full},
	} {
		if got := render(t, c.format, c.width, Fit{}, []string{"r"}, []result.Value{c.value}); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got\n%s", c, got)
		}
	}
}
