package stats

import (
	"fmt"
	"testing"
)

// BenchmarkSmallGroup is the work that a GROUP BY does for each of its groups:
// it builds a 5×4 table and finishes one statistic.
func BenchmarkSmallGroup(b *testing.B) {
	statistics := []struct {
		name    string
		compute func(*Table, Lambda) float64
	}{
		{"MI", func(t *Table, l Lambda) float64 { return must(MutualInformation(t, l, Target{})) }},
		{"V", CramersVStar},
	}
	rng := seeded()
	groups := make([][]Cell, 1024) // too many for the branch predictor to learn
	for g := range groups {
		groups[g] = table(4, randomCounts(rng, 20, 0, 10)...).cells
	}
	for _, s := range statistics {
		for _, rule := range []string{"0.9", "auto"} {
			b.Run(s.name+"/"+rule, func(b *testing.B) {
				b.ReportAllocs()
				l := namedLambda(rule)
				for g := 0; b.Loop(); g++ {
					s.compute(must(NewTable(5, 4, groups[g%len(groups)])), l)
				}
			})
		}
	}
}

func BenchmarkFisherFiveMillion(b *testing.B) {
	t := table(2, 5_000_000, 5_001_000, 5_002_000, 4_999_000)
	for b.Loop() {
		must(FisherTest(t, TwoSided))
	}
}

// BenchmarkOrdinal reports the time per cell, which should barely grow.
func BenchmarkOrdinal(b *testing.B) {
	for _, side := range []int{100, 316, 1000} {
		b.Run(fmt.Sprintf("%dx%[1]d", side), func(b *testing.B) {
			t := table(side, randomCounts(seeded(), side*side, 1, 100)...)
			for b.Loop() {
				Gamma(t)
				TauB(t)
				SomersD(t)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(3*b.N*side*side), "ns/cell")
		})
	}
}

// BenchmarkBootstrap should take about as long at every n.
func BenchmarkBootstrap(b *testing.B) {
	for _, count := range []int64{10, 1e3, 1e6, 1e9} {
		b.Run(fmt.Sprint("n=", 4*count), func(b *testing.B) {
			t := table(2, count, count, count, count)
			for b.Loop() {
				must(HomogeneityTest(b.Context(), t, fixed(1), TestOptions{Method: Bootstrap}))
			}
		})
	}
}

func BenchmarkMillionLevels(b *testing.B) {
	cells := diagonal(1e6).cells
	b.ReportAllocs()
	for b.Loop() {
		t := must(NewTable(len(cells), len(cells), cells))
		must(MutualInformation(t, fixed(0.9), Target{}))
		CramersVStar(t, fixed(0.9))
	}
}
