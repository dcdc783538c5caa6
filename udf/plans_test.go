package udf_test

import "testing"

// DuckDB drives an aggregate from many places, and each passes it states in its own way.
func TestOtherWaysToCallAnAggregate(t *testing.T) {
	db := open(t, duck)
	db.run(t, "CREATE TABLE t AS SELECT i, i % 2 AS g, i % 4 = 0 AS x FROM range(10000) AS r(i)")
	db.want(t, "SELECT list_aggregate(list(x), 'prop_mle') FROM t GROUP BY g ORDER BY g", "0.5 0")
	db.want(t, "SELECT list_aggregate(l, 'prop_star', 0.5, 1) FROM (VALUES ([0, 1]), ([]), (NULL)) AS v(l)", "0.75 NULL NULL")
	db.want(t, `SELECT "0" FROM (PIVOT (SELECT g, x FROM t) ON g USING prop_mle(x))`, "0.5")
	db.want(t, "SELECT prop_mle(x ORDER BY i DESC) FROM t", "0.25")
	db.want(t, "SELECT prop_mle(DISTINCT x) FROM t", "0.5")
	db.want(t, "SELECT DISTINCT prop_mle(x) OVER () FROM t", "0.25")
	db.want(t, "SELECT DISTINCT prop_mle(DISTINCT x ORDER BY x) OVER (ORDER BY i ROWS BETWEEN 9 PRECEDING AND 9 FOLLOWING) FROM t", "0.5")
}
