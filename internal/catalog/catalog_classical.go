package catalog

import "github.com/sqlstat/sqlstat/stats"

// The classical cross-tab toolbox.

var classicalTests = []*statistic{{
	name: "chi2_test", columns: twoColumns,
	options: []Option{correctionOption, methodOption(stats.Asymptotic, stats.Permutation), repsOption, seedOption},
	summary: "Pearson's test of independence. On a weighted table it is the second-order Rao–Scott F test.",
	example: []string{"answer", "segment"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.ChiSquareTest(in.ctx, in.table, in.test) }),
}, {
	name: "g_test", columns: twoColumns,
	summary: "The likelihood-ratio test of independence.",
	example: []string{"answer", "segment"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.GTest(in.table), nil }),
}, {
	name: "fisher_test", columns: twoColumns, layout: layout{twoIfItCan: true},
	options: []Option{alternativeOption},
	summary: "Fisher's exact test of independence. Its statistic is the sample odds ratio of a 2×2 table, and NULL for a larger one, which must have few rows. A constant column gives p = 1.",
	example: []string{"cough", "smoker"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.FisherTest(in.table, in.test.Alternative) }),
}, {
	name: "chi2_gof_test", columns: oneColumn, layout: layout{emptyLevelsCount: true},
	options: []Option{targetOption("the expected shares", "uniform")},
	summary: "Pearson's test that a column follows the target shares. Empty levels count, so the aggregate form requires levels, or a target that names them.",
	example: []string{"wave", "'levels=[1,2,3]'"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.GoodnessOfFit(in.table, in.target.Target) }),
}, {
	name: "bowker_test", columns: beforeAndAfter, layout: layout{paired: true},
	summary: "Bowker's test that paired answers moved as often each way between every two levels. If none moved, p = 1.",
	example: []string{"trust", "value"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.BowkerTest(in.table) }),
}, {
	name: "stuart_maxwell_test", columns: beforeAndAfter, layout: layout{paired: true},
	summary: "The Stuart–Maxwell test that paired answers have the same distribution. If none moved, p = 1.",
	example: []string{"trust", "value"},
	result:  testRecord.from(func(in input) (stats.Test, error) { return stats.StuartMaxwellTest(in.table) }),
}}

var classicalMeasures = []*statistic{{
	name: "prop_interval", columns: oneColumn, layout: binaryColumn,
	options: []Option{shareMethodOption, levelOption},
	summary: "The share of successes with a confidence interval: Wilson's, Clopper and Pearson's exact one, one on the logit scale, or Korn and Graubard's beta interval.",
	example: []string{"smoker"},
	result: intervalRecord.from(func(in input) (stats.Interval, error) {
		return stats.PropInterval(in.table, in.test.Method, in.level)
	}),
}, {
	name: "odds_ratio", columns: twoColumns, layout: ratioLayout,
	options: []Option{levelOption, addOption},
	summary: "The odds of success in group B over those in group A, with a log-normal interval. An empty cell leaves the bounds NULL unless add is given.",
	example: []string{"cough", "smoker"},
	result:  ratio(stats.OddsRatio),
}, {
	name: "risk_ratio", columns: outcomeAndGroup, layout: ratioLayout,
	options: []Option{levelOption, addOption},
	summary: "The share of successes in group B over that in group A, with a log-normal interval. An empty cell leaves the bounds NULL unless add is given.",
	example: []string{"cough", "smoker"},
	result:  ratio(stats.RiskRatio),
}, {
	name: "cramers_v_corrected", columns: twoColumns,
	summary: "Cramér's V with Bergsma's correction of its bias. NULL if a column is constant.",
	example: []string{"answer", "segment"},
	result:  measure(stats.CramersVCorrected),
}, {
	name: "cohen_kappa", columns: []string{"a", "b"}, layout: layout{paired: true, ordinal: isWeighted},
	options: []Option{weightsOption},
	summary: "Cohen's kappa: the agreement of two ratings beyond chance. Weights go by the positions of the levels, so they need numbers or declared levels. NULL if the columns share no level.",
	example: []string{"trust", "value", "'weights=quadratic'"},
	result:  number(func(in input) (float64, error) { return stats.CohenKappa(in.table, in.weights) }),
}, {
	name: "gk_gamma", columns: twoColumns, layout: layout{ordinal: always},
	summary: "Goodman and Kruskal's gamma of two ordered columns. Text needs declared levels.",
	example: []string{"trust", "segment", `'y_levels=["basic","family","premium"]'`},
	result:  measure(stats.Gamma),
}, {
	name: "kendall_tau_b", columns: twoColumns, layout: layout{ordinal: always},
	summary: "Kendall's tau-b of two ordered columns, which allows for ties. Text needs declared levels.",
	example: []string{"trust", "value"},
	result:  measure(stats.TauB),
}, {
	name: "somers_d", columns: []string{"outcome", "y"}, layout: layout{ordinal: always},
	summary: "Somers' D of an ordered outcome given an ordered y. Text needs declared levels.",
	example: []string{"trust", "value"},
	result:  measure(stats.SomersD),
}, {
	name: "gk_lambda", columns: []string{"outcome", "y"},
	summary: "Goodman and Kruskal's lambda: the share of errors in guessing the outcome that knowing y avoids. NULL if the outcome is constant.",
	example: []string{"channel", "age_group"},
	result:  measure(stats.GKLambda),
}}

var ratioLayout = layout{twoByTwo: "chi2_test, or compare one level with the rest as in x = value"}
