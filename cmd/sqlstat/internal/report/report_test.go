package report

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/sourcetest"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

func build(t *testing.T, rows string, o Options) *Report {
	t.Helper()
	o.MaxLevels = 50
	r, err := Build(t.Context(), sourcetest.Grid(rows).Source(), o, terminal.NewLog(io.Discard))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func times(n int, row string) string { return strings.Repeat("\n"+row, n) }

// fourfold has rows that agree and rows that do not, half of each kind either way.
func fourfold(agree, differ int) string {
	return "x y" + times(agree/2, "a a") + times(agree/2, "b b") + times(differ/2, "a b") + times(differ/2, "b a")
}

func TestEvidence(t *testing.T) {
	// A balanced 2×2 table has φ = (agree − differ)/n and λ = 1 − 1/((n−1)φ²).
	v := func(phi, n float64) float64 { return phi * (1 - 1/((n-1)*phi*phi)) }
	refusals := times(5, "r r")
	for _, c := range []struct {
		why, rows string
		want      Evidence
		strength  float64
	}{
		{"a plain finding", fourfold(150, 50), Solid, v(0.5, 200)},
		{"the same with refusals", fourfold(150, 50) + refusals, Solid, v(0.5, 200)},
		{"refusals alone", fourfold(100, 100) + refusals, Fragile, 0},
		{"p = 0.024", fourfold(116, 84), Solid, v(0.16, 200)},
		{"the same, dwarfed by refusals", fourfold(116, 84) + refusals, Fragile, v(0.16, 200)},
		{"p = 0.002, dwarfed by refusals", fourfold(122, 78) + refusals, Solid, v(0.22, 200)},
		{"no association", fourfold(100, 100), Chance, 0},
		{"a copy", fourfold(200, 0), Overlap, v(1, 200)},
		{"eight rows", fourfold(8, 0), Fragile, math.NaN()},
		{"nobody answered both", "x y\na .\nb .\n. a\n. b", "", math.NaN()},
	} {
		p := build(t, c.rows, Options{}).Groups[0].Pairs[0]
		if got := p.Core.Strength; p.Evidence != c.want || math.IsNaN(got) != math.IsNaN(c.strength) || math.Abs(got-c.strength) > 1e-12 {
			t.Errorf("%s: got %q and %v, want %q and %v", c.why, p.Evidence, got, c.want, c.strength)
		}
	}
}

// In group 1 the answers agree, which in the whole sample they do not.
func TestOverlapIsOfTheWholeSample(t *testing.T) {
	rows := "x y g" + times(20, "a a 1") + times(20, "b b 1") + times(20, "a b .") + times(20, "b a .")
	by, where := Options{By: "g"}, Options{}
	where.Where = "g"
	for _, o := range []Options{by, where} {
		if got := build(t, rows, o).Groups[0].Pairs[0].Evidence; got != Solid {
			t.Errorf("%+v: got %q", o, got)
		}
	}
}

// The questions are unrelated, but 1.5% of people refuse them all. Any solid pair
// is then a false discovery, which at most 5% of the reports may have.
func TestRefusalsMakeNoSolidFindings(t *testing.T) {
	const reports = 200
	rng, wrong, fragile := rand.New(rand.NewPCG(1, 1)), 0, 0
	for range reports {
		var rows strings.Builder
		rows.WriteString("w a b c d e")
		for range 300 {
			fmt.Fprintf(&rows, "\n%.2f", math.Exp(rng.NormFloat64()/2))
			refuses := rng.Float64() < 0.015
			for levels := 2; levels < 7; levels++ {
				if answer := min(rng.IntN(levels), rng.IntN(levels)); refuses {
					rows.WriteString(" refused")
				} else {
					fmt.Fprint(&rows, " ", answer)
				}
			}
		}
		var o Options
		o.Weight = "w"
		tally := build(t, rows.String(), o).Tally()
		wrong, fragile = wrong+min(tally.Solid, 1), fragile+tally.Fragile
	}
	t.Logf("%d of %d reports have a solid pair", wrong, reports)
	if wrong > reports*8/100 || fragile < 8*reports { // 5% and two standard errors
		t.Errorf("%d of %d reports have a solid pair, and %d of their pairs are fragile", wrong, reports, fragile)
	}
}

// Whoever ticked no box is outside the base, whichever boxes are picked.
func TestTickBoxes(t *testing.T) {
	rows := "pets_cat pets_dog mood" + times(30, "Cat . good") + times(10, "Cat Dog bad") + times(40, ". Dog bad") + times(20, ". . good")
	o := Options{Target: "pets_cat"}
	o.Columns = []string{"mood"}
	r := build(t, rows, o)
	s, err := r.Summarize(t.Context(), 1, 1)
	if err != nil {
		t.Fatal(err)
	}
	h := s.Headlines[0]
	if got := fmt.Sprintf("%d %d %s %s %v", len(r.Links), h.N, h.Down.Title, h.Across.Title, h.Contrast); got != "1 80 mood Cat {yes {good 1} {bad 0.2}}" {
		t.Errorf("got %s", got)
	}
}

// Every column copies a hidden one, with more and more noise.
func TestHeadlines(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	names, noise := strings.Fields("q1 q2 q2copy q3 q4 q5 q6 q7"), []float64{.05, .1, 0, .15, .2, .2, .25, .25}
	var rows strings.Builder
	rows.WriteString(strings.Join(names, " "))
	for range 1000 {
		hidden, answer := rng.IntN(2) == 0, false
		rows.WriteString("\n")
		for i, name := range names {
			if name != "q2copy" {
				answer = hidden != (rng.Float64() < noise[i])
			}
			fmt.Fprint(&rows, answer, " ")
		}
	}
	s, err := build(t, rows.String(), Options{}).Summarize(t.Context(), 6, 0)
	if err != nil {
		t.Fatal(err)
	}
	uses := map[string]int{}
	for i, h := range s.Headlines {
		if h.Overlaps || i > 0 && h.Core.Strength > s.Headlines[i-1].Core.Strength {
			t.Errorf("%s and %s are out of place", h.X.Name, h.Y.Name)
		}
		subject := strings.ReplaceAll(h.X.Name+" "+h.Y.Name, "copy", "")
		for _, key := range []string{h.X.Name, h.Y.Name, subject} {
			uses[key]++
		}
		if uses[subject] > 1 || uses[h.X.Name] > 2 || uses[h.Y.Name] > 2 {
			t.Errorf("%s and %s are no news", h.X.Name, h.Y.Name)
		}
	}
	if len(s.Headlines) != 6 {
		t.Errorf("%d headlines, want 6", len(s.Headlines))
	}
}
