package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Listing says which pairs of each group to list.
type Listing struct {
	Findings bool // only the solid ones, by strength
	Top      int  // all, if 0
}

// Cut returns the first pairs, as many as Top allows.
func (l Listing) Cut(pairs []*Pair) []*Pair {
	if l.Top > 0 && l.Top < len(pairs) {
		return pairs[:l.Top]
	}
	return pairs
}

func (l Listing) of(g *Group) []*Pair {
	if l.Findings {
		return l.Cut(g.Findings())
	}
	return l.Cut(g.ByV())
}

var (
	header = strings.Fields("group x y n lambda_used cramers_v_star reg_mi reg_uncertainty p_value q_value warning strength evidence v_pooled differs_q")
	// A narrow terminal keeps the columns that say how strong and how sure.
	fit = format.Fit{Spare: strings.Fields("reg_uncertainty reg_mi lambda_used p_value warning cramers_v_star q_value v_pooled n differs_q")}
)

// Print writes the report as one result, a row for each listed pair. Reports
// get opened in spreadsheets, so their text is always guarded.
func (r *Report) Print(out io.Writer, f format.Format, l Listing) error {
	first, end := 0, len(header)
	if r.By == nil {
		first, end = 1, end-2
	}
	return f.Print(out, fit, func(w result.Writer) error {
		w = f.Guard(w)
		if err := w.Begin(header[first:end]); err != nil {
			return err
		}
		number := result.FloatOrNull
		for _, g := range r.Groups {
			for _, p := range l.of(g) {
				row := []result.Value{
					levelValue(g.Level), result.Text(p.X.Name), result.Text(p.Y.Name), result.Int(p.N),
					number(p.Lambda), number(p.V), number(p.MI), number(p.Uncertainty),
					number(p.Test.PValue), number(p.Q), result.TextOrNull(p.Test.Warning),
					number(p.Core.Strength), result.TextOrNull(string(p.Evidence)), number(p.Pooling.V), number(p.Pooling.Q),
				}
				if err := w.Row(row[first:end]); err != nil {
					return err
				}
			}
		}
		return w.End()
	})
}

// Footer counts the pairs that a listing of findings leaves out.
func (r *Report) Footer() string {
	t := r.Tally()
	var rest []string
	for _, kind := range []struct {
		n     int
		words string
	}{
		{t.Overlap, "overlap, as recodes do"}, {t.Fragile, "fragile"}, {t.Chance, "could be chance"},
		{t.Unanswered, "that nobody answered both of"}, {t.Constant, "whose answers do not vary"}, {t.Untested, "that the design cannot test"},
	} {
		if kind.n > 0 {
			rest = append(rest, terminal.Thousands(kind.n)+" "+kind.words)
		}
	}
	footer := fmt.Sprintf("Solid findings: %s of %s.", terminal.Thousands(t.Solid), terminal.Count(t.Pairs, "pair"))
	if rest == nil {
		return footer
	}
	return footer + " The rest: " + strings.Join(rest, "; ") + ". --all lists them too."
}

func levelValue(l category.Level) result.Value {
	if text, ok := l.Text(); ok {
		return result.Text(text)
	}
	if l.IsMissing() {
		return result.Value{}
	}
	return result.Exact(l.String())
}
