package catalog

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// The measures that come with an error, and the test of a trend.

var measuresWithErrors = []*statistic{{
	name: "association_interval", columns: twoColumns, params: []param{measureParam}, layoutFor: measureLayout,
	options: []Option{levelOption, weightsOption, listOption("levels", "the levels of both columns, in order", func(s *settings, d *declared) { s.x, s.y = d, d })},
	summary: "A measure with its standard error, interval and p-value. Measure is " + either(measures) + ". Text needs declared levels for the first five, and for weighted kappa.",
	example: []string{"trust", "value", "'gamma'"},
	result: associationRecord.from(func(in input) (stats.Association, error) {
		return stats.AssociationInterval(in.ctx, in.table, in.measure, in.weights, in.level)
	}),
}, {
	name: "trend_test", columns: twoColumns, layout: layout{ordinal: always},
	summary: "The linear-by-linear test that one ordered column rises or falls with the other. Numbers are their own scores. Text needs declared levels, which score 1, 2, …",
	example: []string{"trust", "value"},
	result: testRecord.from(func(in input) (stats.Test, error) {
		return stats.TrendTest(in.table, scores(in.labelled.X), scores(in.labelled.Y))
	}),
}, {
	name: "risk_difference", columns: outcomeAndGroup, layout: ratioLayout,
	options: []Option{levelOption},
	summary: "The share of successes in group B less that in group A, with Newcombe's hybrid score interval.",
	example: []string{"cough", "smoker"},
	result:  intervalRecord.from(func(in input) (stats.Interval, error) { return stats.RiskDifference(in.table, in.level) }),
}}

var (
	ordinalMeasures = []stats.Measure{stats.GammaMeasure, stats.TauBMeasure, stats.TauCMeasure, stats.SomersDMeasure, stats.SpearmanMeasure}
	measures        = append(slices.Clip(ordinalMeasures),
		stats.KappaMeasure, stats.GKLambdaMeasure, stats.GKTauMeasure, stats.UncertaintyMeasure, stats.InformationMeasure, stats.CramersVMeasure)
)

var measureParam = param{"measure", func(args *arguments, l category.Level) error {
	text, _ := l.Text()
	i := slices.Index(measures, stats.Measure(strings.ToLower(strings.TrimSpace(text))))
	if i < 0 {
		return fault.Argument.Errorf("measure must be %s, got %s", either(measures), l.Quoted())
	}
	args.measure = measures[i] // not text, which belongs to the engine
	return nil
}}

func measureLayout(args *arguments, set *settings) (layout, error) {
	switch isKappa := args.measure == stats.KappaMeasure; {
	case set.given["levels"] && (set.given["x_levels"] || set.given["y_levels"]):
		return layout{}, fault.Argument.Errorf("the option levels is for both columns; drop it, or x_levels and y_levels")
	case isKappa && set.y != nil && (set.x == nil || !slices.Equal(set.x.levels, set.y.levels)):
		return layout{}, fault.Argument.Errorf("kappa needs the same levels in both columns; declare them with the option levels")
	case isKappa:
		return layout{paired: true, ordinal: isWeighted}, nil
	case isWeighted(set):
		return layout{}, fault.Argument.Errorf("the option weights is for kappa; drop it, and for sampling weights use survey_crosstab")
	case slices.Contains(ordinalMeasures, args.measure):
		return layout{ordinal: always}, nil
	}
	return layout{}, nil
}

// scores returns the values of levels that are all numbers, and otherwise their positions.
func scores(levels []category.Level) []float64 {
	_, hasText := category.FirstText(levels)
	numbers := make([]float64, len(levels))
	for i, l := range levels {
		if numbers[i] = category.Nearest(l); hasText {
			numbers[i] = float64(i + 1)
		}
	}
	return numbers
}
