package udf_test

import (
	"encoding/csv"
	"os"
	"testing"
)

// The mathematics is tested in stats. This shows that the catalog hands it the right table and parameters.
func TestSurveyAgainstOtherTools(t *testing.T) {
	file, err := os.Open("../testdata/survey_reference.csv")
	must(t, err)
	defer file.Close()
	references, err := csv.NewReader(file).ReadAll()
	must(t, err)
	onBoth(t, func(t *testing.T, db database) {
		db.loadSurvey(t)
		for _, r := range references[1:] {
			db.want(t, "SELECT "+r[0]+" FROM survey", r[1])
		}
	})
}

func TestAggregateClauses(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		const rows = "(1, 'a'), (1, 'a'), (1, 'b'), (0, 'b')"
		db.want(t, over("prop_mle(x) FILTER (WHERE y = 'b')", rows), "0.5")
		db.want(t, over("prop_mle(DISTINCT x)", rows), "0.5")
		db.want(t, over("prop_mle(x ORDER BY y DESC)", rows), "0.75")
		db.want(t, over("prop_mle(x) OVER ()", rows), "0.75 0.75 0.75 0.75")
		db.want(t, over("y", rows)+" GROUP BY y HAVING prop_mle(x) < 1", "b")
		if db.DriverName() == duck {
			db.want(t, over("prop_mle(x)", rows)+" GROUP BY ROLLUP (y) ORDER BY y", "1 0.5 0.75")
		}
	})
}
