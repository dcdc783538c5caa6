package catalog

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// No function panics on a stored value, however odd, and none gives a p-value outside [0, 1].
func FuzzStoredValues(f *testing.F) {
	paths, _ := filepath.Glob("../../testdata/tables/*.json") // the pattern is valid
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	for _, text := range []string{`[3,7]`, `[0,0]`, `[[5]]`, `[[0,0,1],[0,0,0],[9e18,9e18,0]]`, `{"format":2,"kind":"design","strata":[0],"rows":[9e18],"population":[1e308]}`} {
		f.Add(text)
	}
	for _, cells := range []string{
		`"x":[0,1],"counts":[2,1],"weights":[2,1e-9],"squares":[2.5,1e-18]`,
		`"x":[0,1],"y":[0,1],"counts":[[9e18,0],[0,1]],"weights":[[1e100,0],[0,1]],"squares":[[1e190,0],[0,1]]`,
		`"x":[0,1],"y":[0,1],"counts":[[40,40],[0,0]],"weights":[[40,40],[0,0]],"squares":[[40,40],[0,0]]`,
	} {
		for _, df := range []string{"0", "1e-300", "0.01", "3", "1e300"} {
			for _, vectors := range []string{`[[0,0]]`, `[[1,-1]]`, `[[1e300,1e-300]]`, `[[-1e-320,1]]`} {
				f.Add(`{"format":2,"kind":"design_table",` + cells + `,"df":` + df + `,"deviations":` + vectors + `}`)
				f.Add(`{"format":2,"kind":"replicate_table",` + cells + `,"df":` + df + `,"scales":[1e9],"replicates":` + vectors + `}`)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, fn := range Functions() {
			var results []Value
			switch {
			case fn.Input == OneTable:
				for _, options := range [][]category.Level{nil, {category.Text("method=beta")}, {category.Text("method=logit")}, {category.Text("add=0.5")}} {
					result, _ := fn.Apply(t.Context(), append(someArguments(fn, text), options...))
					results = append(results, result)
				}
			case fn.Name == "design_freqtab":
				call, _ := fn.Bind([]category.Level{category.Text(text)})
				_, _ = call.Eval(t.Context(), Data{Stack: oneRow(t, fn.Kind)}) // an error is as good as a table
			}
			for _, result := range results {
				for i, field := range result.Items {
					if result.Type == RecordType && fn.Fields[i].Name == "p_value" && (field.Number < 0 || field.Number > 1) {
						t.Errorf("%s gives p = %v", fn.Name, field.Number)
					}
				}
			}
		}
	})
}

func oneRow(t *testing.T, kind counts.Kind) *layers.Stack {
	counter := layers.NewCounter(kind, 1)
	noError(t, counter.Add(&layers.Row{Amount: counts.Amount{Count: 1, Weight: 2, Square: 4}}))
	return counter.Stack(func(uint32) category.Level { return counts.Only() })
}
