package page

import (
	"math"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
)

// falseDiscoveryRate is the q-value under which a pair counts as a finding.
const falseDiscoveryRate = 0.05

// Evidence says how far a pair can be trusted. Its values are CSS classes too.
type evidence string

const (
	solid     evidence = "solid"
	fragile   evidence = "fragile" // a finding whose test carries a warning
	chance    evidence = "chance"
	undefined evidence = "undefined"
)

func evidenceOf(p *report.Pair) evidence {
	switch {
	case math.IsNaN(p.Q) || math.IsNaN(p.V):
		return undefined
	case p.Q >= falseDiscoveryRate:
		return chance
	case p.Test.Warning != "":
		return fragile
	}
	return solid
}

// IsFinding reports whether chance is an unlikely explanation.
func (e evidence) IsFinding() bool { return e == solid || e == fragile }

// A tally counts pairs by their evidence.
type tally struct {
	Pairs, Solid, Fragile, Chance, Undefined int
}

func (t *tally) add(p *report.Pair) {
	t.Pairs++
	switch evidenceOf(p) {
	case solid:
		t.Solid++
	case fragile:
		t.Fragile++
	case chance:
		t.Chance++
	case undefined:
		t.Undefined++
	}
}

// A step is one shade of the colour scale, which the style sheet calls s0, s1
// and so on.
type step struct{ From float64 }

// The scale is the same in every group and report, so that maps can be compared.
// It is finest where most survey results lie.
var scale = []step{{0}, {0.05}, {0.1}, {0.2}, {0.3}, {0.4}, {0.5}, {0.7}}

func shadeOf(v float64) int {
	v = math.Round(100*v) / 100 // as printed, so that equal figures look alike
	shade := 0
	for i, s := range scale {
		if v >= s.From {
			shade = i
		}
	}
	return shade
}
