//go:build unix

package outfile

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func write(t *testing.T, path, text string, outcome error) {
	t.Helper()
	f, err := Create(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := f.WriteString(text); err != nil {
		t.Fatal(err)
	}
	if err := f.Finish(outcome); !errors.Is(err, outcome) {
		t.Fatalf("got %v, want %v", err, outcome)
	}
}

func TestReplacesTheFileBehindALink(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Symlink("file", "link")); err != nil {
		t.Fatal(err)
	}
	write(t, "link", "new", nil)
	write(t, "link", "half", errors.New("failed"))

	if text, err := os.ReadFile("file"); string(text) != "new" {
		t.Errorf("the file holds %q, %v", text, err)
	}
	if info, err := os.Stat("file"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is no longer private: %v, %v", info, err)
	}
	if entries, err := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("the directory holds %v, %v", entries, err)
	}
}

func TestErrorNamesTheUsersPath(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := Create("absent/out.csv"); err == nil || !strings.HasPrefix(err.Error(), "cannot write absent/out.csv: ") {
		t.Errorf("got %v", err)
	}
}
