package catalog

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

// apply calls a scalar function on arguments that are all text.
func apply(t *testing.T, name string, texts ...string) (Value, error) {
	var args []category.Level
	for _, text := range texts {
		args = append(args, category.Text(text))
	}
	return Lookup(name).Apply(t.Context(), args)
}

// fieldOf returns a field of a function's record, or its result if it has no fields.
func fieldOf(name string, result Value, field string) Value {
	if i := slices.IndexFunc(Lookup(name).Fields, func(f Field) bool { return f.Name == field }); i >= 0 {
		return result.Items[i]
	}
	return result
}

// testdata/reference.R says where each value comes from.
func TestMeasuresAndLayersAgainstR(t *testing.T) {
	lines, err := os.ReadFile("testdata/reference.jsonl")
	noError(t, err)
	for line := range strings.Lines(string(lines)) {
		var call struct {
			Function string
			Args     []string
			Want     map[string]float64
		}
		noError(t, json.Unmarshal([]byte(line), &call))
		result, err := apply(t, call.Function, call.Args...)
		if err != nil {
			t.Errorf("%s%q: %v", call.Function, call.Args, err)
			continue
		}
		for field, want := range call.Want {
			got := fieldOf(call.Function, result, field)
			// A p-value must keep its digits however small it is.
			if miss := math.Abs(got.Number - want); got.Type != NumberType || miss > 1e-7*math.Abs(want) && (miss > 1e-14 || field == "p_value") {
				t.Errorf("%s%q: %s = %v, R gives %v", call.Function, call.Args, field, got.Number, want)
			}
		}
	}
}
