package banner

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

var samples = flag.Int("samples", 200, "synthetic samples in each setting of TestLettersHoldTheirLevel")

// A setting is a way to draw samples in which an answer is as common in every column.
type setting struct {
	name     string
	sizes    []int // of the columns
	weighted bool
	clusters int // 0 for none
	// nested puts each cluster in one column, as with regions. Otherwise each has all, as with sex.
	nested    bool
	strata    int
	jackknife bool
}

var (
	twoColumns = []int{300, 200}
	tenColumns = []int{30, 40, 50, 60, 80, 100, 100, 150, 250, 500}
	tenEqual   = slices.Repeat([]int{160}, 10)
	fourEqual  = []int{300, 300, 300, 300}

	settings = []setting{
		{name: "Unweighted, 2 columns", sizes: twoColumns},
		{name: "Unweighted, 10 columns", sizes: tenColumns},
		{name: "Weights, 2 columns", sizes: twoColumns, weighted: true},
		{name: "Weights, 10 columns", sizes: tenColumns, weighted: true},
		{name: "15 clusters, each in all 4 columns", sizes: fourEqual, weighted: true, clusters: 15},
		{name: "60 clusters in 30 strata, each in all 4 columns", sizes: fourEqual, weighted: true, clusters: 60, strata: 30},
		{name: "Jackknife of 30 clusters, each in all 4 columns", sizes: fourEqual, weighted: true, clusters: 30, jackknife: true},
		{name: "40 clusters, each in 1 of 4 columns", sizes: fourEqual, weighted: true, clusters: 40, nested: true},
		{name: "80 clusters, each in 1 of 10 columns", sizes: tenEqual, weighted: true, clusters: 80, nested: true},
		{name: "The same, as a jackknife", sizes: tenEqual, weighted: true, clusters: 80, nested: true, jackknife: true},
		{name: "The same, in 40 strata", sizes: tenEqual, weighted: true, clusters: 80, nested: true, strata: 40},
	}
)

// draw returns a table in which the answer has the share shares[j] in column j.
// Weights are lognormal. A cluster's rate in a column is the share times a factor
// that averages 1, and that varies enough for a design effect of about 2.
func (s setting) draw(rng *rand.Rand, shares []float64) (*counts.Table, error) {
	counter := layers.NewCounter(counts.Kind{Survey: s.weighted}, limits.GroupCells)
	whole := layers.NewCounter(counts.Kind{}, limits.GroupCells)
	row := layers.Row{Amount: counts.Amount{Count: 1}}
	for j, size := range s.sizes {
		first, clusters := 0, max(s.clusters, 1)
		if s.nested {
			clusters /= len(s.sizes)
			first = j * clusters
		}
		for k := range clusters {
			rate := shares[j]
			if s.clusters > 0 {
				rate *= 1 + 0.8*(2*rng.Float64()-1)
			}
			row.Y, row.Layer, row.Stratum = uint32(j), uint32(first+k), uint32((first+k)*s.strata/max(s.clusters, 1))
			if err := whole.Add(&layers.Row{Stratum: row.Stratum, Layer: row.Layer, Amount: counts.Amount{Count: 1}}); err != nil {
				return nil, err
			}
			for range size / clusters {
				if err := counter.Add(s.observe(rng, &row, rate)); err != nil {
					return nil, err
				}
			}
		}
	}
	level := func(code uint32) category.Level { return category.Int(int64(code)) }
	switch stack := counter.Stack(level); {
	case s.clusters == 0:
		return stack.Total()
	case s.jackknife:
		return design.Replication{Scheme: design.Jackknife}.Table(stack)
	default:
		units := whole.Stack(level)
		units.X = []category.Level{{}} // no population sizes
		d, err := design.New(units, design.Options{})
		if err != nil {
			return nil, err
		}
		return d.Table(stack)
	}
}

// observe gives a row its answer and its weights.
func (s setting) observe(rng *rand.Rand, row *layers.Row, rate float64) *layers.Row {
	if row.X = 1; rng.Float64() < rate {
		row.X = 0
	}
	if s.weighted {
		row.Weight = math.Exp(0.6 * rng.NormFloat64())
		row.Square = row.Weight * row.Weight
	}
	if s.jackknife {
		row.Replicates = slices.Repeat([]float64{row.Weight * float64(s.clusters) / float64(s.clusters-1)}, s.clusters)
		row.Replicates[row.Layer] = 0
	}
	return row
}

// lettered returns the share of samples in which the answer's row gets a letter.
func (s setting) lettered(t *testing.T, shares []float64, adjust Adjust) float64 {
	t.Helper()
	rng, found := rand.New(rand.NewPCG(1, math.Float64bits(shares[0]))), 0
	for range *samples {
		counted, err := s.draw(rng, shares)
		if err != nil {
			t.Fatal(err)
		}
		table, err := counted.Stats()
		if err != nil {
			t.Fatal(err)
		}
		if len(slices.Concat(lowerColumns(table, 0, len(s.sizes), adjust, DefaultLevel)...)) > 0 {
			found++
		}
	}
	return float64(found) / float64(*samples)
}

// With -v -samples 10000 this prints the table of docs/tables.md.
func TestLettersHoldTheirLevel(t *testing.T) {
	const alpha = 1 - DefaultLevel
	most := alpha + 3*math.Sqrt(alpha*(1-alpha)/float64(*samples))
	for _, s := range settings {
		line := "| " + s.name
		for _, share := range []float64{0.05, 0.2, 0.5} {
			rate := s.lettered(t, slices.Repeat([]float64{share}, len(s.sizes)), Holm)
			if line += fmt.Sprintf(" | %.1f%%", 100*rate); rate > most {
				t.Errorf("%s: an answer of %v gets a false letter in %.3f of samples", s.name, share, rate)
			}
		}
		t.Log(line + " |")
	}
}

// The simulation above would pass if there were never a letter.
func TestLettersAppear(t *testing.T) {
	// The power of the pooled z test for 40% of 300 against 53% of 200 is 0.82.
	if power := settings[0].lettered(t, []float64{0.4, 0.53}, Holm); math.Abs(power-0.82) > 0.09 {
		t.Errorf("a real difference is found in %.2f of samples, want about 0.82", power)
	}
	if rate := settings[1].lettered(t, slices.Repeat([]float64{0.5}, 10), None); rate < 0.4 {
		t.Errorf("45 unadjusted tests give a letter in only %.2f of samples", rate)
	}
}
