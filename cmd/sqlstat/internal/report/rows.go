package report

import (
	"io"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/internal/category"
)

var (
	header = []string{"group", "x", "y", "n", "lambda_used", "cramers_v_star", "reg_mi", "reg_uncertainty", "p_value", "q_value", "warning"}
	// A narrow terminal keeps the columns that say how strong and how sure.
	fit = format.Fit{Spare: []string{"reg_uncertainty", "reg_mi", "lambda_used", "p_value", "n", "warning"}}
)

// Print writes the report as one result, a row for each listed pair. Reports
// get opened in spreadsheets, so their text is always guarded.
func (r *Report) Print(out io.Writer, f format.Format) error {
	first := 0
	if r.By == nil {
		first = 1
	}
	return f.Print(out, fit, func(w result.Writer) error {
		w = f.Guard(w)
		if err := w.Begin(header[first:]); err != nil {
			return err
		}
		number := result.FloatOrNull
		for _, g := range r.Groups {
			for _, p := range r.Listed(g) {
				row := []result.Value{
					levelValue(g.Level), result.Text(p.X.Name), result.Text(p.Y.Name), result.Int(p.N),
					number(p.Lambda), number(p.V), number(p.MI), number(p.Uncertainty),
					number(p.Test.PValue), number(p.Q), result.TextOrNull(p.Test.Warning),
				}
				if err := w.Row(row[first:]); err != nil {
					return err
				}
			}
		}
		return w.End()
	})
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
