package catalog

import (
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/surveytest"
)

func TestDesignsAgainstR(t *testing.T) {
	sample := surveytest.Rows(t)
	surveytest.Each(t, func(t *testing.T, c surveytest.Case) {
		var counted []surveytest.Row
		for _, row := range sample {
			if !c.Subgroup || row["inside"] == 1 {
				counted = append(counted, row)
			}
		}
		param := category.Text(c.Options)
		if c.Kind == "design" {
			param = layered(t, Lookup("survey_design"), c, surveytest.Call{}, sample, param)
		}
		for _, call := range c.Calls {
			var args []category.Level
			if maker := Lookup(c.Maker(call)); maker.Input == LayeredRows {
				args = append(args, layered(t, maker, c, call, counted, param))
			} else {
				args = append(args, weighted(t, maker, call, counted))
			}
			for _, p := range call.Params {
				args = append(args, category.Text(p))
			}
			fn := Lookup(call.Function)
			result, err := fn.Apply(t.Context(), args)
			noError(t, err)
			call.Check(t, string(result.AppendJSON(nil, fn.Fields)))
		}
	})
}

// layered stands in for an engine: it runs an aggregate of [LayeredRows] that gives text.
func layered(t *testing.T, fn *Function, c surveytest.Case, call surveytest.Call, rows []surveytest.Row, param category.Level) category.Level {
	t.Helper()
	columns := map[Role]string{X: call.X, Y: call.Y, Stratum: c.Stratum, Cluster: c.Cluster, Population: c.Population}
	var levels category.Dictionary
	counter := layers.NewCounter(fn.Kind, fn.MaxCells())
	for _, values := range rows {
		row := BlankRow(levels.Code(category.Level{}), levels.Code(counts.Only()))
		for _, role := range fn.Roles {
			var err error
			switch {
			case role == Weight:
				row.Amount, err = counts.WeightOf(category.Float(values["weight"]))
			case role == Replicates:
				row.Replicates, err = design.AppendReplicates(nil, category.Text(c.Replicates(values)))
			case columns[role] != "":
				*role.Code(&row) = levels.Code(category.Float(values[columns[role]]))
			}
			noError(t, err)
		}
		noError(t, counter.Add(&row))
	}
	finish, err := fn.Bind([]category.Level{param})
	noError(t, err)
	result, err := finish.Eval(t.Context(), Data{Stack: counter.Stack(levels.Level)})
	noError(t, err)
	return category.Text(result.Text)
}

// weighted returns the value of survey_crosstab or survey_freqtab.
func weighted(t *testing.T, fn *Function, call surveytest.Call, rows []surveytest.Row) category.Level {
	t.Helper()
	counter := counts.NewCounter(fn.Kind)
	for _, row := range rows {
		amount, err := counts.WeightOf(category.Float(row["weight"]))
		noError(t, err)
		noError(t, counter.Add(category.Float(row[call.X]), category.Float(row[call.Y]), amount))
	}
	text, err := counter.Table().JSON()
	noError(t, err)
	return category.Text(text)
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
