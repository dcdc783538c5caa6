package udf_test

import (
	"fmt"
	"path/filepath"
	"sync"
	"testing"

	"github.com/jmoiron/sqlx"
)

// diagonal sums V over groups in which x decides y, so that each adds lambda.
// Groups have 2 to 12 levels, of text that depends on salt.
func diagonal(source string, groups, salt int) string {
	level := fmt.Sprintf("((i - i %% %d) / %[1]d %% (2 + i %% %[1]d %% 11))", groups)
	return fmt.Sprintf("SELECT sum(v) FROM (SELECT cramers_v_star(%s (%s + %d), %[2]s, 0.5) AS v FROM %[4]s GROUP BY i %% %[5]d) AS g", longText, level, salt, source, groups)
}

func TestManyConnections(t *testing.T) {
	for _, driver := range []string{duck, lite} {
		t.Run(driver, func(t *testing.T) {
			pool, err := sqlx.Connect(driver, filepath.Join(t.TempDir(), "pool.db"))
			must(t, err)
			defer pool.Close()
			pool.SetMaxIdleConns(0) // every query opens a connection
			db := database{pool}
			db.run(t, "CREATE TABLE t AS "+numbers(db, 5000))
			var users sync.WaitGroup
			for user := range 8 {
				users.Go(func() {
					for run := range 10 {
						db.want(t, diagonal("t", 100, user*run), "50")
					}
				})
			}
			users.Wait()
		})
	}
}

// Threads count into states of their own, which DuckDB then merges.
func TestThreads(t *testing.T) {
	db := open(t, duck)
	db.run(t, "SET threads = 4; CREATE TABLE t AS "+numbers(db, 500_000))
	db.want(t, diagonal("t", 1000, 0), "500")
	db.want(t, "SELECT survey_freqtab(i % 2, 0.1) FROM t", `{"format":1,"x":[0,1],"counts":[250000,250000],"weights":[25000,25000],"squares":[2500.0000000000005,2500.0000000000005]}`)
	db.wantError(t, "SELECT prop_star(1, i // 250000, 0) FROM t", "got 0 and 1")
}

func TestStatesSurviveSpilling(t *testing.T) {
	skipIfShort(t)
	db := open(t, duck)
	db.run(t, "SET threads = 2; SET memory_limit = '100MB'; SET temp_directory = ''")
	query := diagonal("range(3000000) AS r(i)", 300_000, 0)
	db.wantError(t, query, "Out of Memory") // so the states cannot all stay in memory
	db.run(t, fmt.Sprintf("SET temp_directory = '%s'", t.TempDir()))
	wantNoGrowth(t, func() { db.want(t, query, "150000") })
}

// A thread remembers the texts that it has coded, and forgets them all when they grow too many.
// Meanwhile other threads count under the same codes.
func TestThreadsWithManyTexts(t *testing.T) {
	db := open(t, duck)
	db.run(t, fmt.Sprintf("SET threads = 4; ATTACH '%s/t.duckdb' AS small (ROW_GROUP_SIZE 2048); USE small", t.TempDir()))
	db.run(t, "CREATE TABLE t AS SELECT 'answer ' || (i * 7 % 16384) AS x, 'answer ' || (i % 2) AS y FROM range(262144) AS r(i)")
	for range 3 {
		db.want(t, "SELECT reg_entropy(x, 1, 'base=2') + reg_mi(x, y, 1, 'base=2') FROM t", "15")
	}
}
