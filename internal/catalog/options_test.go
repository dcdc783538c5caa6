package catalog

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

const square = `[[20,30],[35,15]]`

var badOptions = []struct{ function, options, want string }{
	{"reg_mi_of", "colour=red", "where key is target, base, x_levels or y_levels"},
	{"reg_mi_of", "target=flat", "must be independence, uniform, observed or shares as a JSON object or array, got 'flat'"},
	{"reg_mi_of", "base", "has no value"},
	{"reg_mi_of", "base=1", "e or a number over 1"},
	{"reg_mi_of", "base=2, base=2", "given twice"},
	{"reg_mi_of", "base=2 target=uniform", "got '2 target=uniform'"},
	{"reg_mi_of", "target=[[1,1],[1]]", "ragged"},
	{"reg_mi_of", "target=[[1,1],[1,-1]]", "0 or more"},
	{"reg_mi_of", "target=[1,1]", "the levels call for 2 rows of 2"},
	{"reg_mi_of", `target={"0":1,"1":1}`, "the levels call for 2 rows of 2"},
	{"reg_mi_of", `target={"0":{"0":1,"1":1},"1":{"0":1,"2":1}}`, "every row needs the labels of the first"},
	{"reg_mi_of", `target={"0":{"0":1,"1":1}}`, "the value 1 is not in target"},
	{"reg_mi_of", `target={"0":1,"0":1}`, "twice"},
	{"reg_mi_of", `target={}`, "at least one positive value"},
	{"reg_mi_of", "x_levels=[0]", "the value 1 is not in x_levels"},
	{"reg_mi_of", "x_levels=[0,1,0]", "listed twice"},
	{"reg_mi_of", "x_levels=[0,1", "ends too early"},
	{"reg_mi_of", "x_levels=[0,1] base=2", "expected a comma"},
	{"reg_mi_of", "x_levels=['a']", "double quotes"},
	{"reg_mi_of", "x_levels=a", "option x_levels"},
	{"reg_uncertainty_of", "base=2", "unknown option 'base'"},
	{"mcnemar_test_of", "tau=0.6", "from 0 to 0.5"},
	{"mcnemar_test_of", "reps=10000001", "from 1 to 10000000"},
	{"mcnemar_test_of", "seed=1.5", "a whole number"},
	{"mcnemar_test_of", "method=permutation", "asymptotic, exact or bootstrap"},
	{"odds_ratio_of", "level=1", "strictly between 0 and 1"},
}

func applyWith(t *testing.T, fn *Function, options string) (Value, error) {
	return fn.Apply(t.Context(), append(someArguments(fn, square), category.Text(options)))
}

func TestBadOptions(t *testing.T) {
	for _, c := range badOptions {
		if _, err := applyWith(t, Lookup(c.function), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %q: got %v, want an error with %q", c.function, c.options, err, c.want)
		}
	}
}

func TestSpellingsOfOptions(t *testing.T) {
	fn := Lookup("reg_mi_of")
	want, err := applyWith(t, fn, "target=uniform,base=2")
	if plain, _ := applyWith(t, fn, ""); err != nil || plain.Number == want.Number {
		t.Fatalf("the options changed nothing: %v, %v", want, err)
	}
	for _, options := range []string{" Base = 2.0 ,\n TARGET=Uniform, ", "target=[[3, 3], [3, 3]], x_levels=[0,1], base=2"} {
		if got, err := applyWith(t, fn, options); err != nil || got.Number-want.Number > 1e-15 || want.Number-got.Number > 1e-15 {
			t.Errorf("%q: got %v, %v; want %v", options, got.Number, err, want.Number)
		}
	}
}

func TestOptionsAreParsedOnce(t *testing.T) {
	set := optionSet{valid: []Option{baseOption}}
	first, err := set.read([]category.Level{category.Text("base=2")})
	if again, _ := set.read([]category.Level{category.Text("base=2")}); err != nil || again != first {
		t.Errorf("the same text was parsed twice (%v)", err)
	}
}

// No options panic, and no error about them can take over a terminal.
func FuzzOptions(f *testing.F) {
	for _, c := range badOptions {
		f.Add(c.options)
	}
	f.Add("x_levels=[1,0,\"a,b\"], target=[[1,0],[0,0],[0,1]]")
	f.Add("\x1b[2J=1")
	f.Add("levels=[1,0], alternative=less, method=bootstrap, reps=9, correction=continuity")
	f.Fuzz(func(t *testing.T, options string) {
		for _, name := range []string{"reg_mi_of", "mcnemar_star_of", "cohen_kappa_of", "odds_ratio_of", "fisher_test_of"} {
			if _, err := applyWith(t, Lookup(name), options); err != nil && strings.ContainsAny(err.Error(), "\x00\x1b\n") {
				t.Errorf("%s: the error holds a control character: %q", name, err)
			}
		}
	})
}

// someArguments returns a table and a valid value for each parameter that fn requires.
func someArguments(fn *Function, table string) []category.Level {
	args := []category.Level{category.Text(table)}
	for range fn.MinArgs() - 1 {
		args = append(args, category.Float(0.5))
	}
	return args
}
