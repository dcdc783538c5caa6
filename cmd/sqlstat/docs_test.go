package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var repository, _ = filepath.Abs("../..")

var designSample = filepath.Join(repository, "testdata/sample.csv")

// readAll returns the text of the repository's files that match the patterns, by name.
func readAll(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(repository, pattern))
		if len(paths) == 0 {
			t.Fatalf("no file matches %s (%v)", pattern, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts[strings.TrimPrefix(path, repository+"/")] = string(text)
		}
	}
	return texts
}

func manual(t *testing.T) map[string]string { return readAll(t, "README.md", "docs/*.md") }

var sqlBlock = regexp.MustCompile("(?s)```sql\n(.*?)```")

func TestManualSQL(t *testing.T) {
	for name, page := range manual(t) {
		var script string
		for _, block := range sqlBlock.FindAllStringSubmatch(page, -1) {
			script += block[1] + ";\n"
		}
		if script != "" {
			t.Run(name, func(t *testing.T) {
				onEachEngine(t, func(t *testing.T, engine string) { invoke(t, script, engine, sampleSurvey, designSample).succeeds() })
			})
		}
	}
}

var (
	// A text block right after a shell block shows its output.
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```(?:\\s*```text\n(.*?)```)?")
	// The commands that hold SQL or read the sample survey. Others name files that only users have.
	runnable = regexp.MustCompile(`sqlstat .*( -c |testdata/|poll\.duckdb)`)
	oneLine  = strings.NewReplacer("\\\n", " ", "|\n", "| ", "go run ./cmd/", "")
)

func TestManualCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	self := subprocess(t)
	for link, target := range map[string]string{"sqlstat": self.Path, "testdata": repository + "/testdata", "examples": repository + "/examples"} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	sh := func(command string) string {
		cmd := exec.Command("sh", "-ec", `PATH="$PWD:$PATH"; `+command)
		cmd.Env = self.Env
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Errorf("%s: %v\n%s", command, err, out)
		}
		return string(out)
	}
	sh(`printf 'x,y,n\na,a,3\nb,b,4\n' | tee counts.csv | gzip > export.gz`)
	for name, page := range manual(t) {
		for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
			var out string
			for command := range strings.Lines(oneLine.Replace(block[1])) {
				if runnable.MatchString(command) && !strings.Contains(command, "--from") { // internal/warehousetest runs those
					out += sh(command)
				}
			}
			if block[2] != "" && !strings.HasSuffix(out, block[2]) {
				t.Errorf("%s shows\n%sbut the commands print\n%s", name, block[2], out)
			}
		}
	}
}

var localLink = regexp.MustCompile(`\]\(([^):#]+)`)

func TestManualLinks(t *testing.T) {
	for name, page := range manual(t) {
		for _, link := range localLink.FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(repository, filepath.Dir(name), link[1])); err != nil && link[1] != "https" {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestExampleScripts(t *testing.T) {
	for name, script := range readAll(t, "examples/sql/*.sql") {
		on := func(engine string) []jsonRow {
			return invoke(t, script, "--engine", engine, "--format=json", sampleSurvey, designSample).rows()
		}
		// Sums of weights may differ in their last bits.
		duck, lite := on("duckdb"), on("sqlite")
		if len(duck) == 0 || fmt.Sprintf("%.10v", duck) != fmt.Sprintf("%.10v", lite) {
			t.Errorf("%s gives\n%v\non DuckDB and\n%v\non SQLite", name, duck, lite)
		}
	}
}

func TestWarehouseRecipes(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		for _, recipe := range []string{"counts", "weights"} {
			step := func(name, stdin, source string) outcome {
				script := fmt.Sprintf("%s/examples/warehouse/%s_%s.sql", repository, recipe, name)
				return invoke(t, stdin, engine, "--format=csv", source, "-f", script).succeeds()
			}
			step("finish", step("warehouse", "", sampleSurvey).stdout, "t=-").prints(step("direct", "", sampleSurvey).stdout)
		}
	})
}
