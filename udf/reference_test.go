package udf_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

var update = flag.Bool("update", false, "write docs/functions.md")

const referenceHead = `# Function reference

<!-- Generated from the catalog by running each example: make generate -->

Each statistic is an aggregate over rows and, as ` + "`name_of`" + `, a function of a table value.
All skip rows with a NULL and give NULL for no rows. [Using the functions](sql.md) has the rules
that they share, and [Methods](methods.md) the formulas.
Options are shown with their defaults. The examples run on the synthetic ` + "`testdata/survey.csv`" + ` and
` + "`testdata/sample.csv`" + `; results are rounded to six digits.
`

// TestReference runs every function's example on both engines and compares the page that they make.
func TestReference(t *testing.T) {
	const path = "../docs/functions.md"
	onBoth(t, func(t *testing.T, db database) {
		db.loadSurvey(t)
		page := reference(t, db)
		if *update && db.DriverName() == duck {
			must(t, os.WriteFile(path, []byte(page), 0o644))
		}
		stored, err := os.ReadFile(path)
		must(t, err)
		if string(stored) != page {
			t.Errorf("%s is stale, or the engines disagree; run make generate", path)
		}
	})
}

func reference(t *testing.T, db database) string {
	var index []string
	var body strings.Builder
	for _, f := range catalog.Functions() {
		if strings.HasSuffix(f.Name, "_of") && catalog.Lookup(strings.TrimSuffix(f.Name, "_of")) != nil {
			continue
		}
		index = append(index, fmt.Sprintf("[%s](#%[1]s)", f.Name))
		signature, example, result := "`"+f.Signature()+"`", f.Example+";", runExample(t, db, f)
		if of := catalog.Lookup(f.Name + "_of"); of != nil {
			signature, example = signature+", `"+of.Signature()+"`", example+"\n"+of.Example+";"
			if other := runExample(t, db, of); other != result {
				t.Errorf("%s gives %s, but %s gives %s", f.Name, result, of.Name, other)
			}
		}
		fmt.Fprintf(&body, "\n## %s\n\n%s\n\n%s\n%s\n```sql\n%s\n-- %s\n```\n", f.Name, signature, f.Summary, optionList(f), example, result)
	}
	return referenceHead + "\n" + strings.Join(index, " ·\n") + "\n" + body.String()
}

func runExample(t *testing.T, db database, f *catalog.Function) string {
	if f.Summary == "" || !strings.Contains(f.Example, f.Name+"(") {
		t.Fatalf("%s needs a summary and an example that calls it", f.Name)
	}
	expression := "(" + f.Example + ")"
	outermost, _, _ := strings.Cut(strings.TrimPrefix(f.Example, "SELECT "), "(")
	if catalog.Lookup(outermost).Fields != nil {
		expression = db.asJSON(expression)
	}
	got, err := db.column("SELECT " + expression)
	if err != nil || got[0] == "NULL" {
		t.Fatalf("%s: got %v, %v", f.Example, got, err)
	}
	if f.Input == catalog.Nothing {
		return got[0]
	}
	return rounded(got[0], 6)
}

// optionList shows each option with its default. Those that declare levels share a line.
func optionList(f *catalog.Function) string {
	var list string
	var levels []string
	for _, o := range f.Options {
		switch {
		case strings.HasSuffix(o.Name, "levels"):
			levels = append(levels, "`"+o.Name+"`")
		case o.Default == "":
			list += fmt.Sprintf("- `%s`: %s; %s.\n", o.Name, o.Summary, o.Values)
		default:
			list += fmt.Sprintf("- `%s=%s`: %s; %s.\n", o.Name, o.Default, o.Summary, o.Values)
		}
	}
	if levels != nil {
		list += "- " + strings.Join(levels, ", ") + ": [declared levels](sql.md#levels).\n"
	}
	if list == "" {
		return ""
	}
	return "\n" + list
}
