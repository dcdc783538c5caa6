//go:build hosts

package hosttest

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/version"
)

const mainJob = "SELECT region, reg_mi(answer, segment, 'auto') AS mi FROM survey GROUP BY region ORDER BY region"

// checkCommand runs the main job with an installed command, beside the one built in the repository.
func checkCommand(t *testing.T, command, dir string) {
	for _, engine := range []string{"duckdb", "sqlite"} {
		args := []string{"--engine", engine, "--format", "csv", "testdata/survey.csv", "-c", mainJob}
		got, want := program{dir: dir}.run(t, command, args...), program{dir: inRepo(t, "")}.run(t, inRepo(t, "bin/sqlstat"), args...)
		if len(got) != 8 || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want a header and seven regions: %q", engine, got, want)
		}
	}
}

// checkSums verifies a file in the format of sha256sum and returns the names in it.
func checkSums(t *testing.T, path string) (names []string) {
	for line := range strings.Lines(string(read(t, path))) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		if sum != fmt.Sprintf("%x", sha256.Sum256(read(t, filepath.Join(filepath.Dir(path), name)))) {
			t.Errorf("the checksum of %s is wrong", name)
		}
		names = append(names, name)
	}
	return names
}

func TestArchive(t *testing.T) {
	release := fmt.Sprintf("sqlstat-%s-%s-%s", version.String(), runtime.GOOS, runtime.GOARCH)
	archive, elsewhere := inRepo(t, "dist/"+release+".tar.gz"), t.TempDir()
	program{dir: elsewhere}.run(t, "tar", "-xzf", archive)
	dir := filepath.Join(elsewhere, release)
	summed := append(checkSums(t, archive+".sha256"), checkSums(t, filepath.Join(dir, "SHA256SUMS"))...)
	if want := []string{release + ".tar.gz", "sqlstat", sqliteLibrary(), "sqlstat.duckdb_extension"}; !slices.Equal(summed, want) {
		t.Errorf("got checksums of %q, want %q", summed, want)
	}
	checkCommand(t, filepath.Join(dir, "sqlstat"), dir)
	// SQLite tries "./sqlstat" as it is, which is the command, before it adds the suffix.
	got := program{dir: dir}.run(t, "sqlite3", ":memory:", ".load ./sqlstat", "SELECT sqlstat_version()")
	wantPart(t, got[0], version.String())
}

// TestModule installs what is committed, so it does not see changes in the work tree.
func TestModule(t *testing.T) {
	clone := filepath.Join(t.TempDir(), "sqlstat")
	program{}.run(t, "git", "clone", "-q", "file://"+inRepo(t, ""), clone)
	// With -trimpath, as in the Makefile, the build cache serves a clone in any directory.
	const flags = "GOFLAGS=-trimpath"
	t.Run("go install", func(t *testing.T) {
		bin := t.TempDir()
		program{dir: clone, env: []string{flags, "GOBIN=" + bin}}.run(t, "go", "install", "./cmd/sqlstat")
		checkCommand(t, filepath.Join(bin, "sqlstat"), clone)
	})
	for engine, driver := range map[string]string{"sqlite": "sqlite3", "duckdb": "duckdb"} {
		t.Run("import udf/"+engine, func(t *testing.T) {
			source, err := os.ReadFile("testdata/importer.go.txt")
			if err != nil {
				t.Fatal(err)
			}
			user := program{dir: t.TempDir(), env: []string{flags + " -mod=mod"}}
			text := strings.NewReplacer("ENGINE", engine, "DRIVER", driver).Replace(string(source))
			if err := os.WriteFile(filepath.Join(user.dir, "main.go"), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			user.run(t, "go", "mod", "init", "example.com/user")
			user.run(t, "go", "mod", "edit", "-replace", "github.com/sqlstat/sqlstat="+clone)
			// Two columns that agree on two equally likely levels share one bit.
			if got := user.run(t, "go", "run", "."); !slices.Equal(got, []string{"a 1.000", "b 0.000"}) {
				t.Errorf("got %q, want 1 bit in group a and none in b", got)
			}
			other := map[string]string{"sqlite": "duckdb", "duckdb": "sqlite"}[engine]
			if deps := strings.Join(user.run(t, "go", "list", "-deps"), " "); strings.Contains(deps, other) {
				t.Errorf("a user of %s also links %s: %s", engine, other, deps)
			}
		})
	}
}
