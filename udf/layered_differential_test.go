package udf_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// createLayered makes a table t of random rows, the same on both engines. Weights are in eighths, so that
// every sum is exact in any order. On DuckDB the replicates are also a list and an array.
func createLayered(t *testing.T, rng *rand.Rand, rows int, engines ...database) {
	label := func(format string, levels, nullEvery int) string {
		if rng.IntN(nullEvery) == 0 {
			return "NULL"
		}
		return fmt.Sprintf(format, rng.IntN(levels))
	}
	formats := []string{"%d", "%d0", "%d.5", "'%d'", "'a label that is not inline, %d'"}
	pick := func() string { return formats[rng.IntN(len(formats))] }
	x, y, stratum, cluster := pick(), pick(), pick(), pick()
	xLevels, groups, clusters := 2+rng.IntN(10), 1+rng.IntN(4), 2+rng.IntN(1+rng.IntN(60))
	weight := func() float64 { return float64(rng.IntN(40)) / 8 }
	var values []string
	for id := range rows {
		values = append(values, fmt.Sprintf("(%d, %d, %s, %s, %s, %s, nullif(%v, 1), '[%v, %v, %v]')", id, rng.IntN(groups),
			label(x, xLevels, 20), label(y, 3, 20), label(stratum, 3, math.MaxInt), label(cluster, clusters, math.MaxInt), weight(), weight(), weight(), weight()))
	}
	for _, db := range engines {
		columns := "*"
		if db.DriverName() == duck {
			columns += ", json::DOUBLE[] AS list, json::DECIMAL(5, 3)[]::DECIMAL(5, 3)[3] AS arr"
		}
		db.run(t, "DROP TABLE IF EXISTS t; CREATE TABLE t AS WITH v(id, g, x, y, stratum, cluster, w, json) AS (VALUES "+
			strings.Join(values, ", ")+") SELECT "+columns+" FROM v")
	}
}

// wantAgreement runs each layered aggregate in a query, which has %s for the call, and compares the engines.
func wantAgreement(t *testing.T, duckDB, liteDB database, query string) {
	t.Helper()
	const design, options = "(SELECT survey_design(stratum, cluster, NULL, 'lonely=adjust') FROM t)", "'type=bootstrap'"
	for _, calls := range [][]string{
		{"survey_design(stratum, cluster, NULL, 'lonely=adjust')"},
		{"design_crosstab(x, y, w, stratum, cluster, " + design + ")"},
		{"design_freqtab(x, w, stratum, cluster, " + design + ")"},
		{"replicate_crosstab(x, y, w, json, " + options + ")", "replicate_crosstab(x, y, w, list, " + options + ")", "replicate_crosstab(x, y, w, arr, " + options + ")"},
	} {
		want, err := liteDB.column(fmt.Sprintf(query, calls[0]))
		must(t, err)
		for _, call := range calls {
			duckDB.wantRows(t, fmt.Sprintf(query, call), want)
		}
	}
}

// SQLite counts in one pass and subtracts the rows that leave a frame. DuckDB merges partial states.
func TestLayeredAggregatesAgree(t *testing.T) {
	duckDB, liteDB := open(t, duck), open(t, lite)
	seeds := uint64(12)
	if testing.Short() {
		seeds = 3
	}
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 11))
			rows := []int{2500, 300, 20}[seed%3]
			createLayered(t, rng, rows, duckDB, liteDB)
			wantAgreement(t, duckDB, liteDB, "SELECT %s FROM t GROUP BY g ORDER BY g")
			wantAgreement(t, duckDB, liteDB, "SELECT %s OVER (PARTITION BY g ORDER BY id "+randomFrame(rng).String()+") FROM t WHERE id < 400 ORDER BY id")
		})
	}
}

func TestLayeredAggregatesAgreeUnderThreads(t *testing.T) {
	duckDB, liteDB := open(t, duck), open(t, lite)
	createLayered(t, rand.New(rand.NewPCG(0, 13)), 2500, duckDB, liteDB)
	// Each row group goes to a thread, and these are small.
	duckDB.run(t, fmt.Sprintf("SET threads = 4; ATTACH '%s/t.duckdb' AS small (ROW_GROUP_SIZE 2048); USE small", t.TempDir()))
	duckDB.run(t, "CREATE TABLE t AS SELECT t.* FROM memory.t, range(16)")
	liteDB.run(t, "INSERT INTO t SELECT t.* FROM t, ("+numbers(liteDB, 15)+")")
	wantAgreement(t, duckDB, liteDB, "SELECT %s FROM t GROUP BY g ORDER BY g")
	wantAgreement(t, duckDB, liteDB, "SELECT %s FROM t")
}

// Every row gets the design as an argument. On SQLite it is far larger than a batch, and is not copied.
func TestALargeDesign(t *testing.T) {
	const strata = 10_000
	onBoth(t, func(t *testing.T, db database) {
		// Each stratum has two clusters of four rows, with a share of 1/4 in one and 3/4 in the other.
		db.run(t, fmt.Sprintf("CREATE TABLE t AS SELECT i %% %d AS g, 'a stratum with a long name, ' || (i %% %d) AS stratum, "+
			"CAST(i >= %d AS INTEGER) AS cluster, i < %[2]d OR i >= %[4]d AS x FROM (%[5]s) AS n", 2, strata, 4*strata, 5*strata, numbers(db, 8*strata)))
		const design = "(SELECT survey_design(stratum, cluster) FROM t)"
		db.want(t, "SELECT CAST(length("+design+") > 300000 AS INTEGER)", "1")
		se := "SELECT " + db.asJSON("crosstab_shares(design_freqtab(x, 1, stratum, cluster, "+design+"))") + "->>'$[0].se' FROM t"
		// The clusters' residuals are ±1 rows, so each stratum adds 2/(2−1)·2 to the variance of the total.
		want := func(strata float64) string { return fmt.Sprint(math.Sqrt(4*strata) / (8 * strata)) }
		db.want(t, se, want(strata))
		db.wantRows(t, se+" GROUP BY g", []string{want(strata / 2), want(strata / 2)})
	})
}
