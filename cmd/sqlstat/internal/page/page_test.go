package page

import (
	"fmt"
	"html"
	"io"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/sourcetest"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

func render(t *testing.T, rows string) string {
	t.Helper()
	var o report.Options
	o.MaxLevels = 50
	r, err := report.Build(t.Context(), sourcetest.Grid(rows).Source(), o, terminal.NewLog(io.Discard))
	if err != nil {
		t.Fatal(err)
	}
	summary, err := r.Summarize(t.Context(), headlines, headlines)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := Write(&out, r, summary, report.Listing{}, "poll"); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// words returns the text that a reader sees.
func words(page string) string {
	return html.UnescapeString(strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, "")), " "))
}

// Tea is drunk by 40 of the 50 old and 30 of the 150 young. The other way round the gap is
// smaller: 40 of 70 against 10 of 130.
func TestHeadlineQuotesTheLargerContrast(t *testing.T) {
	page := render(t, "age tea"+strings.Repeat("\n<old> yes", 40)+strings.Repeat("\n<old> no", 10)+
		strings.Repeat("\nyoung yes", 30)+strings.Repeat("\nyoung no", 120))
	const want = "Of those who answered <old> to age, 80% answered yes to tea. Of those who answered young, 20% did."
	if !strings.Contains(words(page), want) {
		t.Errorf("the page lacks %q", want)
	}
	// The old tea drinkers expect 50·70/200, and have the residual 22.5/√(17.5·0.75·0.65).
	if cell := `<td class="more far" title="expected 17.5, residual 7.7">80%`; !strings.Contains(page, cell) {
		t.Errorf("the page lacks %s", cell)
	}
	if strings.Contains(page, "<old>") {
		t.Error("an answer became markup")
	}
}

func TestTrimKeepsQuotedAnswers(t *testing.T) {
	c := card{Grid: &crosstab.Grid{}}
	for i := range cardRows + 2 {
		c.Rows = append(c.Rows, crosstab.Row{Label: fmt.Sprint(i), Total: float64(i)})
	}
	c.Low.Label = "0" // the rarest, so the next two go in its place
	c.trim()
	if len(c.Rows) != cardRows || c.Rows[0].Label != "0" || c.Rows[1].Label != "3" || c.Hidden != 2 {
		t.Errorf("kept %v, and hid %d", c.Rows, c.Hidden)
	}
}

func TestShadeFollowsThePrintedFigure(t *testing.T) {
	for _, c := range []struct {
		v     float64
		text  string
		shade int
	}{{0, ".00", 0}, {0.194, ".19", 2}, {0.196, ".20", 3}, {0.999, "1.0", 7}, {math.NaN(), "–", 0}} {
		if text, shade := short(c.v), shadeOf(c.v); text != c.text || shade != c.shade {
			t.Errorf("%v: got %s in shade %d, want %s in %d", c.v, text, shade, c.text, c.shade)
		}
	}
}
