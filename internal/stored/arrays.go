package stored

import (
	"errors"
	"fmt"
	"math"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// Levels reads an array of distinct levels.
func (r Reader) Levels() ([]category.Level, error) {
	var seen category.Dictionary
	err := r.Array(func() error {
		l, err := r.Level()
		switch known := len(seen.Levels()); {
		case err != nil:
			return err
		case known == limits.DenseCells:
			return fault.Limit.Errorf("over %d levels are listed; use fewer", limits.DenseCells)
		case int(seen.Code(l)) < known:
			return fmt.Errorf("level %s is listed twice", l.Quoted())
		}
		return nil
	})
	if err == nil && len(seen.Levels()) == 0 {
		err = errors.New("no level is listed")
	}
	return seen.Levels(), err
}

// Level reads a number, a string, or a boolean as 0 or 1.
func (r Reader) Level() (category.Level, error) {
	t, err := r.token()
	if err != nil {
		return category.Level{}, err
	}
	switch t.Kind() {
	case '"':
		return category.Text(t.String()), nil
	case 't':
		return category.Int(1), nil
	case 'f':
		return category.Int(0), nil
	case '0':
		return numberOf(t)
	}
	return category.Level{}, fmt.Errorf("a level is a number or a string, got %s", describe(t))
}

// A Shape is that of a flat array of numbers, which is one column, or of an array of rows.
type Shape struct {
	Rows, Cols int
	Flat       bool
}

func (s Shape) String() string {
	if s.Flat {
		return fmt.Sprintf("a flat array of %d", s.Rows)
	}
	return fmt.Sprintf("%d rows of %d", s.Rows, s.Cols)
}

// Grid reads a grid of numbers and passes them to visit, row by row.
func (r Reader) Grid(visit func(category.Level) error) (Shape, error) {
	var shape Shape
	total := 0
	number := func() error {
		if total++; total > limits.DenseCells {
			return fault.Limit.Errorf("a table holds at most %d cells; use the statistic's aggregate form, or fewer levels", limits.DenseCells)
		}
		l, err := r.Number()
		if err != nil {
			return err
		}
		return visit(l)
	}
	err := r.Array(func() error {
		if shape.Rows++; shape.Rows == 1 {
			shape.Flat = r.json.PeekKind() != '['
		}
		before := total
		var err error
		if shape.Flat {
			err = number()
		} else {
			err = r.Array(number)
		}
		switch width := total - before; {
		case err != nil:
			return err
		case width == 0:
			return fmt.Errorf("row %d is empty", shape.Rows)
		case shape.Rows == 1:
			shape.Cols = width
		case width != shape.Cols:
			return fmt.Errorf("the rows are ragged: row %d has length %d, row 1 has length %d; write empty cells as 0", shape.Rows, width, shape.Cols)
		}
		return nil
	})
	if err == nil && total == 0 {
		err = errors.New("the array is empty")
	}
	return shape, err
}

// NonNegativeGrid reads a grid of finite numbers that are not negative.
func (r Reader) NonNegativeGrid() ([]float64, Shape, error) {
	var sizes []float64
	shape, err := r.Grid(func(l category.Level) error {
		f := category.Nearest(l)
		if f < 0 || math.IsInf(f, 0) {
			return fmt.Errorf("expected a finite number, 0 or more, got %s", l.Quoted())
		}
		sizes = append(sizes, f)
		return nil
	})
	return sizes, shape, err
}

// List reads an array of at most limit elements. Even an empty one is not nil.
func List[T any](r Reader, limit int, element func() (T, error)) ([]T, error) {
	list := []T{}
	err := r.Array(func() error {
		if len(list) == limit {
			return fault.Limit.Errorf("the array has over %d elements", limit)
		}
		v, err := element()
		list = append(list, v)
		return err
	})
	return list, err
}
