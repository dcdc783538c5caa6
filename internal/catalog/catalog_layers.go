package catalog

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/stats"
)

// The functions of a table in layers.

var stackFunction = &Function{
	Name: "crosstab_stack", Args: []string{"table", "layer"}, Input: LayeredRows, Roles: []Role{X, Layer}, Kind: counts.Kind{OneColumn: true},
	Summary: "A stack of tables of one kind, each under its layer, as JSON. Tables of the same layer are added.",
	Example: "SELECT crosstab_stack(t, wave) FROM (SELECT wave, crosstab(cough, smoker) AS t FROM survey GROUP BY wave) AS waves",
	Result:  TextType,
	bind: fixed(ofStack(func(_ context.Context, values *layers.Stack) (Value, error) {
		s, err := layers.FromValues(values)
		if err != nil {
			return Value{}, err
		}
		text, err := s.JSON()
		return textValue(text), err
	})),
}

var stratified = []*statistic{{
	name: "cmh_test", columns: twoColumns, layered: true,
	options: []Option{correctionOption},
	summary: "The Cochran–Mantel–Haenszel test that two columns are independent within every layer. It takes no weights.",
	example: []string{"answer", "segment", "region"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.CMHTest(in.ctx, in.layers, in.test.Continuity) }),
}, {
	name: "common_odds_ratio", columns: twoColumns, layered: true, layout: stratifiedFourfold,
	options: []Option{levelOption},
	summary: "The Mantel–Haenszel estimate of the odds ratio that the layers share, with the Robins–Breslow–Greenland interval. It takes no weights.",
	example: []string{"cough", "smoker", "age_group"},
	result:  intervalRecord.from(func(in input) (stats.Interval, error) { return stats.CommonOddsRatio(in.layers, in.level) }),
}, {
	name: "breslow_day_test", columns: twoColumns, layered: true, layout: stratifiedFourfold,
	summary: "The Breslow–Day test that the layers have the same odds ratio, with Tarone's correction. It takes no weights.",
	example: []string{"cough", "smoker", "age_group"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.BreslowDayTest(in.layers) }),
}, {
	name: "reg_cmi", columns: twoColumns, layered: true, params: lambdaOrAssociation,
	options: []Option{crosstabTarget, baseOption},
	summary: "Conditional mutual information: the reg_mi of the layers, averaged by their sizes.",
	example: []string{"answer", "segment", "region", "'auto'"},
	result: number(func(in input) (float64, error) {
		nats, err := stats.ConditionalInformation(in.layers, func(layer *stats.Table) (float64, error) {
			layer, err := in.pool(layer)
			if err != nil {
				return 0, err
			}
			return stats.MutualInformation(layer, in.lambda, in.target.Target)
		})
		return nats / in.logBase, err
	}),
}}

var stratifiedFourfold = layout{twoByTwo: "cmh_test, or compare one level with the rest as in x = value"}
