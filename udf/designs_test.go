package udf_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/surveytest"
)

func TestDesignsAgainstR(t *testing.T) {
	rows := surveytest.Rows(t)
	onBoth(t, func(t *testing.T, db database) {
		surveytest.Each(t, func(t *testing.T, c surveytest.Case) {
			db.createSample(t, c, rows)
			for _, call := range c.Calls {
				args := []string{tableOf(c, call)}
				for _, p := range call.Params {
					args = append(args, "'"+p+"'")
				}
				query := "SELECT " + db.asJSON(call.Function+"("+strings.Join(args, ", ")+")") + " FROM t"
				if c.Subgroup {
					query += " GROUP BY inside HAVING inside = 1"
				}
				var result string
				must(t, db.Get(&result, query))
				call.Check(t, result)
			}
		})
	})
}

// createSample makes the table t, with the replicates of a case.
func (db database) createSample(t *testing.T, c surveytest.Case, rows []surveytest.Row) {
	columns := slices.Sorted(maps.Keys(rows[0]))
	var tuples []string
	for _, row := range rows {
		tuple := "("
		for _, name := range columns {
			tuple += fmt.Sprint(row[name], ", ")
		}
		tuples = append(tuples, tuple+"'"+c.Replicates(row)+"')")
	}
	db.run(t, `DROP TABLE IF EXISTS t; CREATE TABLE t("`+strings.Join(columns, `" DOUBLE, "`)+`" DOUBLE, replicates TEXT);
		INSERT INTO t VALUES `+strings.Join(tuples, ", "))
}

// tableOf returns the SQL that makes the table of a call.
func tableOf(c surveytest.Case, call surveytest.Call) string {
	args := `"` + call.X + `", `
	if call.Y != "" {
		args += `"` + call.Y + `", `
	}
	switch args += "weight"; c.Kind {
	case "design":
		args += fmt.Sprintf(", %s, %s, (SELECT survey_design(%[1]s, %[2]s, %s, '%s') FROM t)", c.Stratum, c.Cluster, cmp.Or(c.Population, "NULL"), c.Options)
	case "replicate":
		args += ", replicates, '" + c.Options + "'"
	}
	return c.Maker(call) + "(" + args + ")"
}

// When each row is a cluster, the variance is also that of survey_crosstab, which reaches it another way.
func TestAThousandCells(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.run(t, "CREATE TABLE t AS SELECT i, i % 40 AS x, i % 1999 % 25 AS y, 1 + i % 7 AS w FROM ("+numbers(db, 12_000)+") AS n")
		db.want(t, "SELECT count(DISTINCT x * 100 + y) FROM t", "1000")
		f := func(table string) string { return "SELECT chi2_test_of(" + table + ")->>'statistic' FROM t" }
		var want string
		must(t, db.Get(&want, f("survey_crosstab(x, y, w)")))
		db.want(t, f("design_crosstab(x, y, w, 1, i, (SELECT survey_design(1, i) FROM t))"), want)
	})
}

// wantSimpleError checks the standard error of a share of 1/4 in n independent rows.
func (db database) wantSimpleError(t *testing.T, table string, n float64) {
	t.Helper()
	db.want(t, "SELECT "+db.asJSON("crosstab_shares("+table+")")+"->>'$[0].se' FROM t", fmt.Sprint(math.Sqrt(0.25*0.75/(n-1))))
}

func TestAMillionClusters(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	onBoth(t, func(t *testing.T, db database) {
		db.run(t, "CREATE VIEW t AS "+numbers(db, 1_000_000))
		db.wantSimpleError(t, "design_freqtab(i % 4 = 0, 2, 1, i, (SELECT survey_design(1, i) FROM t))", 1e6)
	})
}

func TestAThousandReplicates(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		// Each replicate leaves out one row.
		ones := "'" + strings.Repeat("1,", 999) + "'"
		db.run(t, "CREATE TABLE t AS SELECT i, '[' || substr("+ones+", 1, 2 * (i % 1000)) || '0' || substr(',' || "+ones+", 1, 2 * (999 - i % 1000)) || ']' AS r FROM ("+numbers(db, 1000)+") AS n")
		db.wantSimpleError(t, "replicate_freqtab(i % 4 = 0, 1, r, 'type=jackknife')", 1000)
	})
}
