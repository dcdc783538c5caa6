// Package surveytest holds values from R's survey package on synthetic designs, for the tests
// that reach the functions with an engine and without one. testdata/README.md has their source.
package surveytest

import (
	_ "embed"
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"
)

var (
	//go:embed testdata/rows.csv
	rowsFile string
	//go:embed testdata/reference.jsonl
	referenceFile string
)

// A Case is one design of the sample.
type Case struct {
	Name string
	// Kind is survey, design or replicate, as the name of the function that makes its tables begins.
	Kind string
	// Subgroup is set if the tables count only the rows whose column "inside" is 1.
	Subgroup bool
	// Stratum, Cluster and Population name columns. Population may be empty.
	Stratum, Cluster, Population string
	// Options are those of survey_design or of the replicates.
	Options string
	// Factors holds what each replicate multiplies the weights by, for each value of the column "psu".
	Factors [][]float64
	Calls   []Call
}

// A Call is a function of the table of X and Y, or of X alone if Y is empty.
type Call struct {
	Function, X, Y string
	Params         []string
	// Want holds the value of some fields in each record of the result.
	Want map[string][]float64
}

// A Row holds the value of each column. The column "one" is always 1.
type Row map[string]float64

// Rows returns the sample.
func Rows(t *testing.T) (rows []Row) {
	lines, err := csv.NewReader(strings.NewReader(rowsFile)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		row := Row{"one": 1}
		for i, name := range lines[0] {
			if row[name], err = strconv.ParseFloat(line[i], 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// Each runs a subtest for every case.
func Each(t *testing.T, test func(*testing.T, Case)) {
	for line := range strings.Lines(referenceFile) {
		var c Case
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, func(t *testing.T) { test(t, c) })
	}
}

// Replicates returns a row's replicate weights as a JSON array.
func (c Case) Replicates(row Row) string {
	var weights []string
	if c.Factors != nil {
		for _, factor := range c.Factors[int(row["psu"])-1] {
			weights = append(weights, strconv.FormatFloat(factor*row["weight"], 'g', -1, 64))
		}
	}
	return "[" + strings.Join(weights, ",") + "]"
}

// Maker returns the name of the function that makes the table of a call.
func (c Case) Maker(call Call) string {
	if call.Y == "" {
		return c.Kind + "_freqtab"
	}
	return c.Kind + "_crosstab"
}

// Check compares a record or a list, given as JSON, with R's values.
func (c Call) Check(t *testing.T, result string) {
	t.Helper()
	if !strings.HasPrefix(result, "[") {
		result = "[" + result + "]"
	}
	var records []map[string]json.RawMessage
	if err := json.Unmarshal([]byte(result), &records); err != nil {
		t.Fatalf("%s: %v in %s", c.Function, err, result)
	}
	for field, values := range c.Want {
		if len(records) != len(values) {
			t.Fatalf("%s gives %d records, want %d", c.Function, len(records), len(values))
		}
		for i, want := range values {
			text := string(records[i][field])
			if got, err := strconv.ParseFloat(text, 64); err != nil || math.Abs(got-want) > 1e-9*math.Abs(want) {
				t.Errorf("%s of %s × %s %q: %s[%d] = %s, R gives %v", c.Function, c.X, c.Y, c.Params, field, i, text, want)
			}
		}
	}
}
