package design

import (
	"cmp"
	"errors"
	"math"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
)

// This file reads and checks the replicate weights of one row, for the bridges to both engines.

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
