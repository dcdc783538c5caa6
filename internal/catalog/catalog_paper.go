package catalog

import "github.com/sqlstat/sqlstat/stats"

// The functions of Kalina's paper.

var proportions = []*statistic{{
	name: "prop_mle", columns: oneColumn, layout: binaryColumn,
	summary: "The share of successes, s/n.",
	example: []string{"smoker"},
	result:  number(func(in input) (float64, error) { return stats.PropMLE(in.table) }),
}, {
	name: "prop_beta", columns: oneColumn, params: []param{aParam, bParam}, layout: binaryColumn,
	summary: "The posterior mean of the share of successes under a Beta(a, b) prior, (s+a)/(n+a+b). Both a and b must be positive.",
	example: []string{"smoker", "2", "8"},
	result:  number(func(in input) (float64, error) { return stats.PropBeta(in.table, in.a, in.b) }),
}, {
	name: "prop_laplace", columns: oneColumn, layout: binaryColumn,
	summary: "The share of successes under a flat prior, (s+1)/(n+2).",
	example: []string{"trust >= 4"},
	result:  number(func(in input) (float64, error) { return stats.PropBeta(in.table, 1, 1) }),
}, {
	name: "prop_jeffreys", columns: oneColumn, layout: binaryColumn,
	summary: "The share of successes under Jeffreys' prior, (s+½)/(n+1).",
	example: []string{"smoker"},
	result:  number(func(in input) (float64, error) { return stats.PropBeta(in.table, 0.5, 0.5) }),
}, {
	name: "prop_map", columns: oneColumn, params: []param{aParam, bParam}, layout: binaryColumn,
	summary: "The posterior mode of the share of successes under a Beta(a, b) prior. It is 0 or 1 where the mode lies on the boundary.",
	example: []string{"smoker", "2", "8"},
	result:  number(func(in input) (float64, error) { return stats.PropMAP(in.table, in.a, in.b) }),
}, {
	name: "prop_star", columns: oneColumn, params: []param{lambdaParam, targetParam}, layout: binaryColumn,
	summary: "The share of successes, shrunk toward a target between 0 and 1: λ·s/n + (1−λ)·target.",
	example: []string{"smoker", "'auto'", "0.25"},
	result:  number(func(in input) (float64, error) { return stats.PropStar(in.table, in.lambda, in.propTarget) }),
}, {
	name: "prop_posterior", columns: oneColumn, params: []param{aParam, bParam}, layout: binaryColumn,
	options: []Option{levelOption},
	summary: "The Beta posterior of the share of successes, with an equal-tailed credible interval.",
	example: []string{"smoker", "1", "1", "'level=0.9'"},
	result: posteriorRecord.from(func(in input) (stats.Posterior, error) {
		return stats.PropPosterior(in.table, in.a, in.b, in.level)
	}),
}}

var starTests = []*statistic{{
	name: "sign_star", columns: oneColumn, params: justLambda, layout: binaryColumn,
	options: []Option{p0Option},
	summary: "The regularized sign statistic S* = λS, where S measures how far the share of successes lies above p0.",
	example: []string{"after", "0.9"},
	result:  number(func(in input) (float64, error) { return stats.SignStar(in.table, in.lambda, in.p0) }),
}, {
	name: "sign_test", columns: oneColumn, params: justLambda, layout: binaryColumn,
	options: starTestOptions(p0Option),
	summary: "Tests whether the share of successes is p0. Lambda moves the estimate but never the asymptotic p-value.",
	example: []string{"after", "'auto'", "'method=exact'"},
	result: starTestRecord.from(func(in input) (stats.StarTest, error) {
		return stats.SignTest(in.ctx, in.table, in.lambda, in.p0, in.test)
	}),
}, {
	name: "homogeneity_star", columns: outcomeAndGroup, params: justLambda, layout: layout{twoByTwo: "cramers_v_star or chi2_test"},
	summary: "The regularized two-sample statistic Z* = λZ, positive where group B succeeds more often than group A. NULL if a column is constant.",
	example: []string{"cough", "smoker", "0.9"},
	result:  number(func(in input) (float64, error) { return stats.HomogeneityStar(in.table, in.lambda) }),
}, {
	name: "homogeneity_test", columns: outcomeAndGroup, params: justLambda, layout: layout{twoByTwo: "chi2_test"},
	options: starTestOptions(),
	summary: "Tests whether two groups succeed equally often. The estimate is the shrunken share of B less that of A.",
	example: []string{"cough", "smoker", "'auto'"},
	result: starTestRecord.from(func(in input) (stats.StarTest, error) {
		return stats.HomogeneityTest(in.ctx, in.table, in.lambda, in.test)
	}),
}, {
	name: "mcnemar_star", columns: beforeAndAfter, params: justLambda, layout: pairedTwoByTwo,
	options: []Option{correctionOption},
	summary: "The regularized McNemar statistic T* = λT, positive where more pairs moved to the later level than from it. NULL if none moved.",
	example: []string{"before", "after", "0.9"},
	result:  number(func(in input) (float64, error) { return stats.McNemarStar(in.table, in.lambda, in.test.Continuity) }),
}, {
	name: "mcnemar_test", columns: beforeAndAfter, params: justLambda, layout: pairedTwoByTwo,
	options: starTestOptions(correctionOption, tauOption),
	summary: "Tests whether paired answers moved as often one way as the other. The estimate is the shrunken net share that moved to the later level.",
	example: []string{"before", "after", "'auto'", "'method=bootstrap'"},
	result: starTestRecord.from(func(in input) (stats.StarTest, error) {
		return stats.McNemarTest(in.ctx, in.table, in.lambda, in.tau, in.test)
	}),
}}

var associations = []*statistic{{
	name: "phi_star", columns: twoColumns, params: lambdaOrAssociation,
	summary: "The regularized phi coefficient, λ·√(χ²/n), on a table of any size. NULL if a column is constant.",
	example: []string{"cough", "smoker", "0.9"},
	result:  shrunken(stats.PhiStar),
}, {
	name: "contingency_star", columns: twoColumns, params: lambdaOrAssociation,
	summary: "Pearson's contingency coefficient of the regularized χ²* = λ²χ². NULL if a column is constant.",
	example: []string{"answer", "segment", "0.9"},
	result:  shrunken(stats.ContingencyStar),
}, {
	name: "cramers_v_star", columns: twoColumns, params: lambdaOrAssociation,
	summary: "Cramér's V of the regularized χ²* = λ²χ², from 0 to 1. NULL if a column is constant.",
	example: []string{"answer", "segment", "'auto'"},
	result:  shrunken(stats.CramersVStar),
}, {
	name: "reg_mi", columns: twoColumns, params: lambdaOrAssociation,
	options: []Option{crosstabTarget, baseOption},
	summary: "The mutual information of the table shrunk toward a target. It is 0 if a column is constant.",
	example: []string{"answer", "segment", "'auto'"},
	result: number(func(in input) (float64, error) {
		nats, err := stats.MutualInformation(in.table, in.lambda, in.target.Target)
		return nats / in.logBase, err
	}),
}, {
	name: "reg_entropy", columns: oneColumn, params: lambdaOrShares,
	options: []Option{targetOption("what the shares are shrunk toward", "uniform", "observed"), baseOption},
	summary: "The entropy of a column's shares, shrunk toward a target.",
	example: []string{"answer", "'auto'", "'base=2'"},
	result: number(func(in input) (float64, error) {
		nats, err := stats.Entropy(in.table, in.lambda, in.target.Target)
		return nats / in.logBase, err
	}),
}, {
	name: "reg_uncertainty", columns: twoColumns, params: lambdaOrAssociation,
	options: []Option{crosstabTarget},
	summary: "Theil's U of the shrunken table: the share of the entropy of x that y explains. NULL if x is constant.",
	example: []string{"answer", "segment", "'auto'"},
	result:  number(func(in input) (float64, error) { return stats.Uncertainty(in.table, in.lambda, in.target.Target) }),
}, {
	name: "auto_lambda", columns: twoColumns,
	options: []Option{crosstabTarget, baseOption},
	summary: "The lambda that reg_mi(x, y, 'auto') uses under the same options.",
	example: []string{"answer", "segment"},
	result:  number(func(in input) (float64, error) { return stats.EstimateLambda(in.table, in.target.Target) }),
}}

var (
	outcomeAndGroup = []string{"outcome", "group"}
	beforeAndAfter  = []string{"before", "after"}
	justLambda      = []param{lambdaParam}
	binaryColumn    = layout{binary: true}
	pairedTwoByTwo  = layout{paired: true, twoByTwo: "bowker_test or stuart_maxwell_test"}
	crosstabTarget  = targetOption("what the table is shrunk toward", "independence", "uniform", "observed")
)

func starTestOptions(own ...Option) []Option {
	return append(own, alternativeOption, methodOption(stats.Asymptotic, stats.Exact, stats.Bootstrap), repsOption, seedOption, alphaOption)
}
