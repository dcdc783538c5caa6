//go:build warehouses

package warehousetest

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/sqlstat/sqlstat/internal/servers"
)

// Each has the table "answers". That of the first shard is Distributed over both.
var (
	postgres, chdb *servers.Server
	shards         [2]*servers.Server
)

var command, _ = filepath.Abs("../../bin/sqlstat")

func TestMain(m *testing.M) {
	var starting errgroup.Group
	starting.Go(func() (err error) {
		if postgres, err = servers.StartPostgres(); err != nil {
			return err
		}
		return fillPostgres(postgres)
	})
	starting.Go(func() (err error) {
		shards, err = startCluster()
		return err
	})
	if modules := os.Getenv("CHDB_MODULES"); modules != "" {
		starting.Go(func() (err error) {
			if chdb, err = servers.StartChdb(modules); err != nil {
				return err
			}
			return fillClickHouse(chdb, "answers", rows, true)
		})
	}
	status := 1
	if err := starting.Wait(); err != nil {
		fmt.Fprintln(os.Stderr, err)
	} else {
		status = m.Run()
	}
	for _, s := range []*servers.Server{postgres, chdb, shards[0], shards[1]} {
		if s != nil {
			s.Stop()
		}
	}
	os.Exit(status)
}

func startCluster() (shards [2]*servers.Server, err error) {
	if shards, err = servers.StartShards(); err != nil {
		return shards, err
	}
	const split = 500
	err = cmp.Or(fillClickHouse(shards[0], "part", rows[:split], false), fillClickHouse(shards[1], "part", rows[split:], false))
	if err == nil {
		_, err = shards[0].Exec("CREATE TABLE answers AS part ENGINE = Distributed(pair, default, part)")
	}
	return shards, err
}

// onEach runs a test on PostgreSQL, on the cluster and, if it is there, on chdb.
func onEach(t *testing.T, test func(*testing.T, *servers.Server)) {
	onReal(t, test)
	t.Run("chdb", func(t *testing.T) {
		if chdb == nil {
			t.Skip("CHDB_MODULES is not set")
		}
		test(t, chdb)
	})
}

// onReal leaves out chdb, which has no users and runs one query at a time.
func onReal(t *testing.T, test func(*testing.T, *servers.Server)) {
	t.Run("postgres", func(t *testing.T) { test(t, postgres) })
	t.Run("cluster", func(t *testing.T) { test(t, shards[0]) })
}

func execute(t *testing.T, s *servers.Server, sql string) string {
	t.Helper()
	result, err := s.Exec(sql)
	if err != nil {
		t.Fatalf("%v in %.200s", err, sql)
	}
	return result
}

// An outcome is what one run of the command gave.
type outcome struct {
	t              *testing.T
	status         int
	stdout, stderr string
}

func sqlstat(t *testing.T, args ...string) outcome {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command, args...)
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{t, cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func (o outcome) succeeds() outcome {
	o.t.Helper()
	if o.status != 0 {
		o.t.Fatalf("exit status %d: %s", o.status, o.stderr)
	}
	return o
}

func (o outcome) prints(want string) {
	o.t.Helper()
	if got := o.succeeds().stdout; got != want {
		o.t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

// fails also checks that nothing was printed, and no part of the password.
func (o outcome) fails(words ...string) {
	o.t.Helper()
	if o.status != 1 || o.stdout != "" || strings.Contains(o.stderr, "s3cr3t") {
		o.t.Errorf("exit status %d, with the output %.200q and the message %q", o.status, o.stdout, o.stderr)
	}
	wantAll(o.t, o.stderr, words...)
}

func wantAll(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("no %q in:\n%.2000s", word, text)
		}
	}
}
