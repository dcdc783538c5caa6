package main

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/sqlstat/sqlstat/stats"
)

// Every combination of these is a setting.
var (
	shapes      = [][2]int{{2, 2}, {3, 3}, {5, 4}, {10, 8}}
	strengths   = []float64{0, 0.1, 0.3, 0.6} // the true V
	sampleSizes = []int{20, 50, 200, 1000}
)

// An estimator is a column of the results.
type estimator int

const (
	plugInMI estimator = iota
	autoMI
	millerMadow
	hausserStrimmer
	plugInV
	autoV
	bergsma
	estimators // their number
)

func (e estimator) String() string {
	return [...]string{"MI plug-in", "MI auto", "Miller–Madow", "Hausser–Strimmer", "V plug-in", "V auto", "Bergsma"}[e]
}

// plugIn returns the classical estimator of the same quantity.
func (e estimator) plugIn() estimator {
	if e < plugInV {
		return plugInMI
	}
	return plugInV
}

// A result is each estimator's root mean squared error in one setting.
type result struct {
	rows, cols, n int
	v             float64
	rmse          [estimators]float64
}

func measureEstimators() ([]result, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var results []result
	for _, shape := range shapes {
		for _, v := range strengths {
			p := newPopulation(shape[0], shape[1], v)
			for _, n := range sampleSizes {
				rmse, err := p.rootMeanSquaredErrors(rng, n)
				if err != nil {
					return nil, err
				}
				results = append(results, result{p.rows, p.cols, n, v, rmse})
			}
		}
	}
	return results, nil
}

func (p population) rootMeanSquaredErrors(rng *rand.Rand, n int) (rmse [estimators]float64, err error) {
	truth := [estimators]float64{plugInMI: p.information(), plugInV: p.cramersV()}
	for kept := 0; kept < estimatorSamples; {
		estimates, err := p.draw(rng, n).estimate()
		if err != nil {
			return rmse, err
		}
		if math.IsNaN(estimates[plugInV]) { // a constant column
			continue
		}
		kept++
		for e := range estimators {
			miss := estimates[e] - truth[e.plugIn()]
			rmse[e] += miss * miss
		}
	}
	for e, sum := range rmse {
		rmse[e] = math.Sqrt(sum / estimatorSamples)
	}
	return rmse, nil
}

func (s sample) estimate() (estimates [estimators]float64, err error) {
	t, err := s.table()
	if err != nil {
		return estimates, err
	}
	classical, err := stats.FixedLambda(1)
	information := func(l stats.Lambda, target stats.Target) float64 {
		mi, failure := stats.MutualInformation(t, l, target)
		err = errors.Join(err, failure)
		return mi
	}
	plugIn := information(classical, stats.IndependenceTarget())
	rows, cols, cells := s.filled()
	estimates = [...]float64{
		plugInMI: plugIn,
		autoMI:   information(stats.AutoLambda(), stats.IndependenceTarget()),
		// Each of the three entropies gains (non-empty levels − 1)/2n.
		millerMadow:     plugIn + float64(rows+cols-cells-1)/(2*t.N()),
		hausserStrimmer: information(stats.AutoLambda(), stats.UniformTarget()),
		plugInV:         stats.CramersVStar(t, classical),
		autoV:           stats.CramersVStar(t, stats.AutoLambda()),
		bergsma:         stats.CramersVCorrected(t),
	}
	return estimates, err
}
