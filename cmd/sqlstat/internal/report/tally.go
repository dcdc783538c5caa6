package report

import "math"

// A Tally counts pairs by their evidence.
type Tally struct {
	Pairs, Solid, Fragile, Chance, Overlap int
	Differs                                int // of any evidence; 0 before [Report.Summarize]

	// The pairs that are not measurable, by cause.
	Unanswered int // nobody answered both
	Constant   int // the answers to one of them do not vary
	Untested   int // the design leaves no degrees of freedom
}

// Unmeasured returns the number of pairs that have no evidence.
func (t Tally) Unmeasured() int { return t.Unanswered + t.Constant + t.Untested }

// Tally counts the pairs of all groups.
func (r *Report) Tally() (t Tally) {
	for p := range r.pairs {
		t.add(p)
	}
	return t
}

// Tally counts the pairs of g.
func (g *Group) Tally() (t Tally) {
	for i := range g.Pairs {
		t.add(&g.Pairs[i])
	}
	return t
}

func (t *Tally) add(p *Pair) {
	if t.Pairs++; p.Pooling.Differs {
		t.Differs++
	}
	switch {
	case p.Evidence == Solid:
		t.Solid++
	case p.Evidence == Fragile:
		t.Fragile++
	case p.Evidence == Chance:
		t.Chance++
	case p.Evidence == Overlap:
		t.Overlap++
	case p.N == 0:
		t.Unanswered++
	case math.IsNaN(p.V):
		t.Constant++
	default:
		t.Untested++
	}
}
