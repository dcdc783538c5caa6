package loader_test

import (
	"bytes"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// A limit on the size of files stands in for a full disk.
func TestFullDiskLeavesTheFileAsItWas(t *testing.T) {
	// Go ignores the signal on its own threads, but not on those of DuckDB.
	signal.Ignore(syscall.SIGXFSZ)

	// The rows are few enough to stay in memory until the database takes them.
	large := filepath.Join(t.TempDir(), "t.csv")
	if err := os.WriteFile(large, []byte(numbered(10_000, 400)), 0o600); err != nil {
		t.Fatal(err)
	}
	onBothFiles(t, func(t *testing.T, db *database) {
		before, err := os.ReadFile(db.path)
		if err != nil {
			t.Fatal(err)
		}
		var usual syscall.Rlimit
		if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
			t.Fatal(err)
		}
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}); err != nil {
			t.Fatal(err)
		}
		loadErr := loader.Load(t.Context(), db.conn, db.engine, replace, loader.Source{Path: large})
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
			t.Fatal(err)
		}
		expectError(t, loadErr, "ile too large")
		if after, err := os.ReadFile(db.path); err != nil || !bytes.Equal(before, after) {
			t.Errorf("the file went from %d bytes to %d: %v", len(before), len(after), err)
		}
	})
}
