package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/sqlstat/sqlstat/internal/servers"
)

// The synthetic table has an ID, 4 regions, weights, and questions of 5 answers.
const (
	warehouseQuestions = 8
	warehouseRows      = 1_000_000 // and then ten times as many
)

// A warehouse is a server, and the SQL in which it differs from the other.
type warehouse struct {
	name   string
	server *servers.Server
	fill   func(table string, rows int) error
	rival  string
	byHand func(pairs []string) []string // the queries that count the pairs' cells in the table small
}

// warehouseSuite shows that a report takes no more bytes or memory here for ten times the rows.
func warehouseSuite() error {
	postgres, err := servers.StartPostgres()
	if err != nil {
		return err
	}
	defer postgres.Stop()
	shards, err := servers.StartShards()
	if err != nil {
		return err
	}
	defer shards[0].Stop()
	defer shards[1].Stop()
	for _, w := range []warehouse{postgresWarehouse(postgres), clusterWarehouse(shards)} {
		if wanted(w.name) {
			if err := w.measure(); err != nil {
				return fmt.Errorf("%s: %w", w.name, err)
			}
		}
	}
	return nil
}

const cellSums = "count(*), sum(w), sum(w * w)"

func postgresWarehouse(s *servers.Server) warehouse {
	fill := func(table string, rows int) error {
		list := answerColumns(func(salt, n int) string { return fmt.Sprintf("(hashint4extended(id, %d) & 65535) %% %d", salt, n) }, "text", "float8")
		return execAll(s, fmt.Sprintf("CREATE UNLOGGED TABLE %s AS SELECT id, %s FROM generate_series(1, %d) AS id", table, list, rows), "VACUUM ANALYZE "+table)
	}
	return warehouse{"PostgreSQL", s, fill, "`GROUPING SETS`", func(pairs []string) []string {
		return []string{"SET work_mem = '64MB'; SET jit = off; SELECT " + cellSums + " FROM small GROUP BY region, GROUPING SETS ((" + strings.Join(pairs, "), (") + "))"}
	}}
}

func clusterWarehouse(shards [2]*servers.Server) warehouse {
	fill := func(table string, rows int) error {
		list := answerColumns(func(salt, n int) string { return fmt.Sprintf("cityHash64(number, %d) %% %d", salt, n) }, "String", "Float64")
		for i, s := range shards {
			const create = "CREATE TABLE %s_part ENGINE = MergeTree ORDER BY id AS SELECT number AS id, %s FROM numbers(%d, %d)"
			if err := execAll(s, fmt.Sprintf(create, table, list, i*rows/2, rows/2)); err != nil {
				return err
			}
		}
		return execAll(shards[0], fmt.Sprintf("CREATE TABLE %s AS %[1]s_part ENGINE = Distributed(pair, default, %[1]s_part)", table))
	}
	return warehouse{"ClickHouse, 2 shards", shards[0], fill, "a query for each pair", func(pairs []string) (queries []string) {
		for _, p := range pairs {
			queries = append(queries, "SELECT "+cellSums+" FROM small GROUP BY region, "+p)
		}
		return queries
	}}
}

// answerColumns takes the SQL of a whole number below n, and the names of two types.
func answerColumns(draw func(salt, n int) string, text, float string) string {
	list := fmt.Sprintf("%s AS region, CAST(1 + %s AS %s) / 50 AS w", draw(100, 4), draw(101, 99), float)
	for q := range warehouseQuestions {
		list += fmt.Sprintf(", 'answer ' || CAST(%s AS %s) AS q%d", draw(q, 5), text, q)
	}
	return list
}

func execAll(s *servers.Server, statements ...string) error {
	for _, sql := range statements {
		if _, err := s.Exec(sql); err != nil {
			return err
		}
	}
	return nil
}

func (w warehouse) measure() error {
	if err := cmp.Or(w.fill("small", warehouseRows), w.fill("large", 10*warehouseRows)); err != nil {
		return err
	}
	small, smallErr := w.report("small")
	large, largeErr := w.report("large")
	if err := cmp.Or(smallErr, largeErr); err != nil {
		return err
	}
	const tenth = "a tenth of the rows"
	pair{shape: w.name + ", kB received", rival: tenth, target: 1.2}.print(large.kilobytes, small.kilobytes)
	pair{shape: w.name + ", MB of memory", rival: tenth, target: 1.2}.print(large.megabytes, small.megabytes)
	pair{shape: w.name + ", ms", rival: tenth}.print(large.milliseconds, small.milliseconds)

	var pairs []string
	for x := range warehouseQuestions {
		for y := range x {
			pairs = append(pairs, fmt.Sprintf("q%d, q%d", x, y))
		}
	}
	ours := timed(func() error {
		_, err := w.report("small")
		return err
	})
	theirs := timed(func() error { return execAll(w.server, w.byHand(pairs)...) })
	return pair{w.name + ", ms for a million rows", w.rival, 1, ours, theirs}.measure()
}

// A cost is what one report took on this side.
type cost struct{ kilobytes, megabytes, milliseconds float64 }

func (w warehouse) report(table string) (c cost, err error) {
	relay, err := w.server.Relay(0)
	if err != nil {
		return c, err
	}
	defer relay.Close()
	cmd := exec.Command(*command, "report", table, "--from", relay.URL, "--by", "region", "--weight", "w", "--format", "csv")
	var out, notes strings.Builder
	cmd.Stdout, cmd.Stderr = &out, &notes
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return c, err
	}
	// The figure goes when the process ends, so the last one before that stands.
	for peak, err := peakOf(cmd.Process); err == nil; peak, err = peakOf(cmd.Process) {
		c.megabytes = peak
		time.Sleep(5 * time.Millisecond)
	}
	if err := cmd.Wait(); err != nil {
		return c, fmt.Errorf("%w: %s", err, &notes)
	}
	c.kilobytes, c.milliseconds = float64(relay.Received.Load())/1000, time.Since(start).Seconds()*1000
	if got, want := strings.Count(out.String(), "\n")-1, 4*warehouseQuestions*(warehouseQuestions-1)/2; got != want {
		return c, fmt.Errorf("the report has %d rows, not %d", got, want)
	}
	return c, nil
}
