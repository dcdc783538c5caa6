package design

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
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

// AppendReplicates appends the weights of a row's JSON array.
func AppendReplicates(weights []float64, array category.Level) ([]float64, error) {
	text, _ := array.Text()
	r := stored.NewReader(text)
	if r.Peek() != '[' {
		return nil, fault.Design.Errorf("replicates must be a list of weights, such as json_array(w1, w2, w3), got %s", array.Quoted())
	}
	err := r.Array(func() error {
		if r.Peek() == 'n' {
			return BadReplicate(len(weights), category.Level{})
		}
		w, err := r.Float()
		if weights = append(weights, w); err != nil {
			return fault.Data.Errorf("replicate weight %d: %w", len(weights), err)
		}
		return checkWidth(len(weights))
	})
	if err == nil {
		err = cmp.Or(r.End(), CheckReplicates(weights))
	}
	if _, sorted := errors.AsType[fault.Kind](err); err != nil && !sorted {
		err = fault.Data.Errorf("bad list of replicates: %w", err)
	}
	return weights, err
}

// BadReplicate returns the error for a row whose replicate weight at an index is no finite number.
func BadReplicate(index int, weight category.Level) error {
	if !weight.IsMissing() {
		return fault.Data.Errorf("replicate weight %d must be a finite number, got %s", index+1, weight.Quoted())
	}
	return fault.Design.Errorf("replicate weight %d of a row is NULL; if the survey means 0, say so with coalesce", index+1)
}

// CheckReplicates returns an error unless a row's replicate weights can be counted.
func CheckReplicates(weights []float64) error {
	if len(weights) == 0 {
		return fault.Design.Errorf("a row's list of replicate weights is empty; list all of the survey's")
	}
	for r, w := range weights {
		if !(math.Abs(w) <= cells.MaxWeight) {
			return fault.Data.Errorf("replicate weight %d must be a number between %g and %g, got %v", r+1, -cells.MaxWeight, cells.MaxWeight, w)
		}
	}
	return checkWidth(len(weights))
}

func checkWidth(n int) error {
	if n > limits.DesignCells {
		return fault.Limit.Errorf("a row may have %d replicate weights; pass fewer", limits.DesignCells)
	}
	return nil
}
