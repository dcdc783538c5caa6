package udf_test

import "testing"

// These are calls that could give a plausible number for a question that the user did not ask.

func TestTargetByLabel(t *testing.T) {
	const rows = "('low', 50), ('mid', 30), ('high', 20)"
	onBoth(t, func(t *testing.T, db database) {
		gof := func(options, field string) string {
			return over("chi2_gof_test_of(freqtab(x, y), '"+options+"')->>'"+field+"'", rows)
		}
		db.want(t, gof(`target={"low":5,"mid":3,"high":2}`, "statistic"), "0")
		// The expected counts are 25, 15, 10 and 50, which gives 25 + 15 + 10 + 50.
		db.want(t, gof(`target={"low":5,"mid":3,"high":2,"top":10}`, "statistic"), "100")
		db.want(t, gof(`target={"low":5,"mid":3,"high":2,"top":10}`, "df"), "3")
		db.wantError(t, gof(`target={"low":5,"mid":3}`, "df"), "the value 'high' is not in target")
		db.wantText(t, gof("target=[5,3,2]", "warning"), "in the order 'high', 'low', 'mid'")
		db.want(t, gof(`target=[5,3,2], levels=["low","mid","high"]`, "warning"), "NULL")
		// Labels stand for numbers and booleans too. Expected 1 and 3 against 3 and 1 gives 4 + 4/3.
		db.want(t, over(`chi2_gof_test(x, 'target={"2":3,"1":1}')->>'statistic'`, "(1), (1), (1), (2)"), "5.333333333333333")
		db.want(t, over(`chi2_gof_test(x = 2, 'target={"true":3,"false":1}')->>'statistic'`, "(1), (1), (1), (2)"), "5.333333333333333")
		// At lambda 0 this is the target's own information, log 2.
		db.want(t, over(`reg_mi(x, y, 0, 'target={"b":{"u":1,"v":0},"a":{"v":1,"u":0}}')`, "('a', 'u'), ('b', 'u')"), "0.6931471805599453")
	})
}

func TestPairsOnDifferentScales(t *testing.T) {
	const apart = "('agree', 'Agree', 40), ('object', 'Object', 40), ('agree', 'Object', 8)"
	onBoth(t, func(t *testing.T, db database) {
		db.want(t, over("cohen_kappa_of(crosstab(x, y, z))", apart), "NULL")
		for _, test := range []string{"bowker_test", "stuart_maxwell_test"} {
			warning := test + "_of(crosstab(x, y, z))->>'warning'"
			db.wantText(t, over(warning, apart), "share no level ('Agree', 'Object', 'agree', 'object')")
			db.wantText(t, over(warning, apart+", ('refused', 'refused', 9)"), "most rows lie in levels that only one column has")
			db.want(t, over(warning, "(1, 2, 40), (2, 1, 40), (2, 3, 12)"), "NULL")
		}
		db.wantText(t, over("mcnemar_test(x, y, 1)->>'warning'", "('yes', 'Yes')"), "share no level")
	})
}

func TestRatioOfOneOutcome(t *testing.T) {
	const cured = "('cured', 'A', 12), ('cured', 'B', 90)"
	onBoth(t, func(t *testing.T, db database) {
		for _, ratio := range []string{"risk_ratio_of", "odds_ratio_of"} {
			db.want(t, over(ratio+"(crosstab(x, y, z), 'add=0.5')->>'estimate'", cured), "NULL")
			db.wantText(t, over(ratio+"(crosstab(x, y, z))->>'warning'", cured), "x_levels")
			db.want(t, "SELECT "+ratio+"('[[0,400],[0,9]]', 'add=0.5')->>'estimate'", "NULL")
		}
		// (90.5/0.5) / (12.5/0.5)
		db.want(t, over(`odds_ratio_of(crosstab(x, y, z), 'add=0.5, x_levels=["ill","cured"]')->>'estimate'`, cured), "7.24")
	})
}

func TestErrorsShowTheWayOut(t *testing.T) {
	const rows = "('no', 'A', 1.5), ('yes', 'B', 1.5), ('unsure', 'B', 2)"
	onBoth(t, func(t *testing.T, db database) {
		db.wantError(t, over("odds_ratio(x, y)->>'n'", rows), "got 3 ('no', 'unsure', 'yes') and 2 ('A', 'B')")
		db.wantError(t, over("chi2_test(x, y, z)->>'n'", rows), "survey_crosstab(x, y, weight)")
		db.wantError(t, over("reg_mi(x, y)", rows), "where lambda is a number between 0 and 1, 'auto'")
		db.wantError(t, "SELECT phi_star_of('[[1,2],[3,4]]')", "where lambda is")
	})
}
