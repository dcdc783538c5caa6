package design

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/stats"
)

// A Scheme is a way of making replicate weights.
type Scheme string

// The schemes.
const (
	BRR       Scheme = "brr"
	Fay       Scheme = "fay"
	Jackknife Scheme = "jackknife"
	Bootstrap Scheme = "bootstrap"
	SDR       Scheme = "sdr" // successive differences, as the US Census Bureau uses
)

// A Replication says how replicate weights give a variance: by a Scheme, or else by Scales.
type Replication struct {
	Scheme Scheme
	Rho    *float64  // of [Fay]
	Scale  *float64  // for all replicates
	Scales []float64 // or one for each
	DF     *float64  // in place of one less than the replicates
}

// Check returns an error unless r settles the scale, and in one way only.
func (r Replication) Check() error {
	switch hasScale := r.Scale != nil || r.Scales != nil; {
	case r.Scheme == "" && !hasScale:
		return fault.Argument.Errorf("the options must give type (brr, fay, jackknife, bootstrap or sdr) or scale; the survey's documentation says which")
	case r.Scheme != "" && hasScale:
		return fault.Argument.Errorf("the options give both type and scale; keep one")
	case r.Scheme == Fay && r.Rho == nil:
		return fault.Argument.Errorf("type=fay needs rho, as in 'type=fay, rho=0.5'; the survey's documentation gives it")
	case r.Scheme != Fay && r.Rho != nil:
		return fault.Argument.Errorf("the option rho belongs to type=fay; write that, or drop rho")
	}
	return nil
}

// Table returns the total of s with the variance of its replicates.
func (r Replication) Table(s *layers.Stack) (*counts.Table, error) {
	scales, err := r.ScalesFor(len(s.Replicates))
	if err != nil {
		return nil, err
	}
	t, err := s.Total()
	if err != nil {
		return nil, err
	}
	v := stats.ReplicateVariance{DF: float64(len(scales) - 1), Totals: s.Replicates, Scales: scales}
	if r.DF != nil {
		v.DF = *r.DF
	}
	counts.SetReplicates(t, v)
	return t, nil
}

// ScalesFor returns what the squared deviation of each of n replicates is multiplied by.
func (r Replication) ScalesFor(n int) ([]float64, error) {
	if err := r.Check(); err != nil {
		return nil, err
	}
	var scale float64
	switch replicates := float64(n); {
	case n < 2:
		return nil, fault.Design.Errorf("a variance needs at least 2 replicate weights, got %d; list all of the survey's", n)
	case r.Scales != nil && len(r.Scales) != n:
		return nil, fault.Design.Errorf("scale lists %d numbers for %d replicates; give one for each, or a single number", len(r.Scales), n)
	case r.Scales != nil:
		return r.Scales, nil
	case r.Scale != nil:
		scale = *r.Scale
	case r.Scheme == BRR:
		scale = 1 / replicates
	case r.Scheme == Fay:
		scale = 1 / (replicates * (1 - *r.Rho) * (1 - *r.Rho))
	case r.Scheme == Jackknife:
		scale = (replicates - 1) / replicates
	case r.Scheme == Bootstrap:
		scale = 1 / (replicates - 1)
	case r.Scheme == SDR:
		scale = 4 / replicates
	}
	return slices.Repeat([]float64{scale}, n), nil
}
