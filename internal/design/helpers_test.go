package design

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A row is one respondent. Its texts are read by [level]. For a design, x is the population.
type row struct {
	stratum, cluster, x string
	weight              float64
	replicates          []float64
}

// at returns a row of weight 1.
func at(stratum, cluster, x string) row { return row{stratum, cluster, x, 1, nil} }

// level reads a number as one, and the empty text as NULL.
func level(text string) category.Level {
	if l, ok := category.Number(text); ok || text == "" {
		return l
	}
	return category.Text(text)
}

func stackOf(t *testing.T, rows ...row) *layers.Stack {
	t.Helper()
	var levels category.Dictionary
	code := func(text string) uint32 { return levels.Code(level(text)) }
	counter := layers.NewCounter(counts.Kind{OneColumn: true, Survey: true}, limits.DenseCells)
	for _, r := range rows {
		noError(t, counter.Add(&layers.Row{
			X: code(r.x), Y: code("0"), Stratum: code(r.stratum), Layer: code(r.cluster),
			Amount: counts.Amount{Count: 1, Weight: r.weight, Square: r.weight * r.weight}, Replicates: r.replicates,
		}))
	}
	return counter.Stack(levels.Level)
}

func parsed(t *testing.T, fields string) *Design {
	t.Helper()
	d, err := Parse(category.Text(`{"format":2,"kind":"design",` + fields + `}`))
	noError(t, err)
	return d
}

// A storedVariance is the part of a table value that this package supplies.
type storedVariance struct {
	DF         float64
	XClusters  []int `json:"x_clusters"`
	Deviations [][]float64
	Scales     []float64
	Replicates [][]float64
}

func varianceOf(t *testing.T, build func(*layers.Stack) (*counts.Table, error), rows ...row) (v storedVariance) {
	t.Helper()
	table, err := build(stackOf(t, rows...))
	noError(t, err)
	text, err := table.JSON()
	noError(t, err)
	noError(t, json.Unmarshal([]byte(text), &v))
	return v
}

func (v storedVariance) covariance(i, j int) (sum float64) {
	for _, d := range v.Deviations {
		sum += d[i] * d[j]
	}
	return sum
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err, kind error, part string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an error of the kind %q with %q", err, kind, part)
	}
}
