package udf_test

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"
)

// liveBytes returns the size of the Go heap, where all that sqlstat holds outside an engine is.
func liveBytes() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC() // the first only ages what is in pools
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

// wantNoGrowth fails if work leaves more behind than the noise of the test itself.
func wantNoGrowth(t *testing.T, work func()) {
	t.Helper()
	before := liveBytes()
	work()
	if grown := liveBytes() - before; grown > 1<<20 {
		t.Errorf("the heap grew by %d bytes", grown)
	}
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("takes millions of rows")
	}
}

const longText = "'a label that is far too long to be kept inline, number ' || "

// DuckDB does not destroy the states of the groups that LIMIT leaves unread.
func TestUnreadGroupsDoNotLeak(t *testing.T) {
	skipIfShort(t)
	db := open(t, duck)
	db.run(t, fmt.Sprintf("CREATE TABLE t AS SELECT i // 7 AS g, %s (i %% 7) AS x, %[1]s (i * 3 %% 7) AS y FROM range(350000) AS r(i)", longText))
	wantNoGrowth(t, func() {
		for range 50 {
			db.want(t, "SELECT cramers_v_star(x, y, 'laplace') FROM t GROUP BY g LIMIT 1", fmt.Sprint(7.0/9))
		}
	})
}

func TestOrderedLimitReadsEveryGroup(t *testing.T) {
	db := open(t, duck)
	wantNoGrowth(t, func() {
		db.want(t, "SELECT cramers_v_star("+longText+"i, i, 1) AS v FROM range(200000) AS r(i) GROUP BY i // 10 ORDER BY v LIMIT 1", "1")
	})
}

// What DuckDB does leak, the large tables of unread groups, goes with the database.
func TestClosingFreesUnreadGroups(t *testing.T) {
	wantNoGrowth(t, func() {
		db := open(t, duck)
		db.want(t, "SELECT cramers_v_star("+longText+"i, i, 1) FROM range(200000) AS r(i) GROUP BY i // 10 LIMIT 1", "1")
		must(t, db.Close())
	})
}

func TestDistinctStringsDoNotStay(t *testing.T) {
	skipIfShort(t)
	onBoth(t, func(t *testing.T, db database) {
		wantNoGrowth(t, func() {
			db.want(t, "SELECT reg_mi("+longText+"i, i % 2, 1, 'base=2') FROM ("+numbers(db, 1_000_000)+") AS t", "1")
		})
	})
}

func TestFailedQueriesDoNotLeak(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.run(t, "CREATE TABLE t AS "+numbers(db, 20_000))
		wantNoGrowth(t, func() {
			for run := range 5 {
				x := fmt.Sprintf("%s (i + %d)", longText, run*20_000)
				db.wantError(t, "SELECT freqtab("+x+", 19990 - i) FROM t", "a count must be")
				db.wantError(t, "SELECT reg_entropy("+x+", 2) FROM t GROUP BY i % 1000", "lambda must be")
				db.wantError(t, "SELECT freqtab("+x+", 19990 - i) OVER () FROM t", "a count must be")
			}
		})
	})
}

func TestCancelledQueriesDoNotLeak(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		wantNoGrowth(t, func() {
			for range 3 {
				ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
				var v float64
				err := db.GetContext(ctx, &v, "SELECT reg_entropy("+longText+"i, 1) FROM ("+numbers(db, 1e12)+") AS t")
				if cancel(); err == nil {
					t.Fatal("the query was not cancelled")
				}
			}
			db.want(t, "SELECT prop_mle(1)", "1")
		})
	})
}
