package udf_test

import "testing"

// The mathematics of layers is tested in the catalog and in stats. This is about how rows reach it.

func TestStacks(t *testing.T) {
	const stack = "WITH t(x, y, z) AS (VALUES ('b', 1, 'north'), ('a', 2, 'north'), ('a', 2, 'north'), ('c', 1, 'south'), ('c', 1, NULL)) SELECT crosstab_stack(v, z) FROM "
	onBoth(t, func(t *testing.T, db database) {
		const want = `{"format":2,"kind":"stack","layers":["north","south"],"tables":[` +
			`{"format":1,"x":["a","b","c"],"y":[1,2],"counts":[[0,2],[1,0],[0,0]]},{"format":1,"x":["a","b","c"],"y":[1,2],"counts":[[0,0],[0,0],[1,0]]}]}`
		db.want(t, stack+"(SELECT z, crosstab(x, y) AS v FROM t GROUP BY z) AS s", want)
		db.want(t, stack+"(SELECT z, crosstab(x, y) OVER (ROWS CURRENT ROW) AS v FROM t) AS s", want)
		db.wantError(t, over("crosstab_stack(x, y)", "('[1]', 1), ('[[1]]', 2)"), "tables of one kind")
		db.wantError(t, over("crosstab_stack(x, y)", "('yes', 1)"), "expected a table, got 'yes'")
		db.want(t, over("cmh_test(x, y, z)", "(1, 1, NULL)"), "NULL")
	})
}

func TestConditionalInformationIsTheLayersMean(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.loadSurvey(t)
		const layers = "(SELECT region, sum(weight) AS size, survey_crosstab(answer, segment, weight) AS t FROM survey WHERE answer IS NOT NULL GROUP BY region) AS s"
		want, err := db.column("SELECT sum(size * reg_mi_of(t, 'auto')) / sum(size) FROM " + layers)
		must(t, err)
		db.want(t, "SELECT reg_cmi_of(crosstab_stack(t, region), 'auto') FROM "+layers, want[0])
	})
}

func TestPriorsOfFewGroups(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.loadSurvey(t)
		const lakes = " FROM survey WHERE region = 'Lakes'"
		for pooled, same := range map[string]string{
			"reg_mi(answer, segment, (SELECT association_prior(answer, segment, 1) FROM survey))":                  "reg_mi(answer, segment, 'auto')",
			"pooled_test(answer, segment, (SELECT association_prior(answer, segment, 1) FROM survey))->>'p_value'": "NULL",
			"prop_pooled(smoker, (SELECT share_prior(smoker, 1) FROM survey))->>'upper'":                           "prop_posterior(smoker, 1, 1)->>'upper'",
			"reg_mi(answer, segment, (SELECT association_prior(answer, segment, region) FROM survey WHERE false))": "NULL",
		} {
			want, err := db.column("SELECT " + same + lakes + " LIMIT 1")
			must(t, err)
			db.want(t, "SELECT "+pooled+lakes, want[0])
		}
	})
}

// A table of a design is worth fewer rows than the same table with weights alone, so its share is less sure.
func TestPriorsOfDesignTables(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.loadSurvey(t)
		sd := func(table string) string {
			return "(WITH g AS (SELECT stratum % 3 AS g, " + table + " AS t FROM sample GROUP BY 1) " +
				"SELECT avg(CAST(prop_pooled_of(t, (SELECT share_prior_of(crosstab_stack(t, g)) FROM g))->>'sd' AS DOUBLE)) FROM g)"
		}
		db.want(t, "SELECT CAST("+sd("design_freqtab(vote = 'left', weight, stratum, cluster, (SELECT survey_design(stratum, cluster) FROM sample))")+
			" > "+sd("survey_freqtab(vote = 'left', weight)")+" AS INTEGER)", "1")
	})
}
