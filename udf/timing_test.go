package udf_test

import (
	"testing"
	"time"

	"github.com/sqlstat/sqlstat/internal/interrupt"
)

// These tests are about when an error is reported: not for a state that no frame uses, and not only after the last row.

func TestLimitsApplyToFrames(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		const rows = "WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < 3000) "
		frames := func(call, preceding string) string {
			return rows + "SELECT count(v) FROM (SELECT " + call + " OVER (ORDER BY i ROWS " + preceding + " PRECEDING) AS v FROM r) AS w"
		}
		db.want(t, frames("freqtab(1, 3e18)", "1"), "3000")
		db.wantError(t, frames("freqtab(1, 3e18)", "40"), "count in larger units")
		db.wantError(t, rows+"SELECT freqtab(1, 3e18) FROM r", "count in larger units")
		db.want(t, frames("odds_ratio(i, i)", "1"), "3000")
	})
}

func TestEarlyRefusal(t *testing.T) {
	// A scan that got to its last row would fail there, with another error.
	onBoth(t, func(t *testing.T, db database) {
		rows := "WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < 100000) SELECT prop_mle(iif(i < 100000, i % 3, json('row ' || i))) FROM r"
		if db.DriverName() == duck {
			db.run(t, "SET threads = 1")
			rows = "SELECT prop_mle(CASE WHEN i < 100000 THEN i % 3 ELSE error('the last row') END) FROM range(100001) AS r(i)"
		}
		db.wantError(t, rows, "must be binary")
	})
}

func TestInterruptStopsMerging(t *testing.T) {
	done := make(chan struct{})
	defer close(done)
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(time.Millisecond):
				interrupt.Raise()
			}
		}
	}()
	open(t, duck).wantError(t, "SELECT sum(v) FROM (SELECT reg_entropy(i, 1) OVER (ORDER BY i) AS v FROM range(20000) AS r(i))", "canceled")
}
