//go:build warehouses

package warehousetest

import (
	"net/url"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/sqlstat/sqlstat/internal/servers"
)

// patience only ends a test that hangs; nothing here measures speed.
const patience = time.Minute

func TestProgressAndCtrlC(t *testing.T) {
	execute(t, postgres, "CREATE VIEW endless AS SELECT rating, day FROM answers WHERE pg_sleep(1)::text = ''")
	for _, s := range shards {
		execute(t, s, "CREATE VIEW endless_part AS SELECT number % 2 AS x, number % 3 AS y FROM system.numbers WHERE sleep(0.1) = 0")
	}
	execute(t, shards[0], "CREATE TABLE endless (x UInt8, y UInt8) ENGINE = Distributed(pair, default, endless_part)")

	t.Run("postgres", func(t *testing.T) {
		interrupt(t, postgres.URL, "Counting the rows (1 s)")
		awaitIdle(t, postgres, "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'sqlstat'")
	})
	for name, from := range map[string]string{"cluster": shards[0].URL, "readonly=1": as(shards[0], url.UserPassword("analyst", servers.Password))} {
		t.Run(name, func(t *testing.T) {
			interrupt(t, from, "Counting the rows: ")
			for _, s := range shards {
				awaitIdle(t, s, "SELECT count(*) FROM system.processes WHERE query NOT LIKE '%system.processes%'")
			}
		})
	}
}

// interrupt presses Ctrl-C once a report on a terminal shows some progress.
func interrupt(t *testing.T, from, progress string) {
	cmd := exec.CommandContext(t.Context(), command, "report", "endless", "--from", from)
	cmd.Env = append(cmd.Environ(), "TERM=xterm")
	screen, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	defer screen.Close()
	defer time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop()
	var seen string
	await := func(text string) {
		for buffer := make([]byte, 4096); !strings.Contains(seen, text); {
			n, err := screen.Read(buffer)
			if seen += string(buffer[:n]); err != nil {
				t.Fatalf("no %q in %q", text, seen)
			}
		}
	}
	await(progress)
	if _, err := screen.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	await("interrupted")
	if err := cmd.Wait(); err == nil {
		t.Error("the exit status is 0")
	}
}

func awaitIdle(t *testing.T, s *servers.Server, countQueries string) {
	for start := time.Now(); execute(t, s, countQueries) != "0"; time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatalf("the query still runs on %s", s.Address)
		}
	}
}
