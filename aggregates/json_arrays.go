package aggregates

import (
	"errors"
	"fmt"
	"io"

	"github.com/go-json-experiment/json/jsontext"
)

// A reader reads the JSON arrays that table values and options are made of.
// It streams, so that an oversized input is refused before it is held in memory.
type reader struct{ *jsontext.Decoder }

// token returns the next token, or an error in a user's words.
func (r reader) token() (jsontext.Token, error) {
	t, err := r.ReadToken()
	return t, r.explain(err)
}

func (r reader) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON ends too early")
	case errors.Is(err, jsontext.ErrDuplicateName):
		return errors.New("the JSON names a field twice")
	}
	offset := r.InputOffset()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		offset = syntax.ByteOffset
	}
	return fmt.Errorf("invalid JSON at byte %d (text needs double quotes)", offset+1)
}

// array calls element once for each element of the next value, which element must consume.
func (r reader) array(element func() error) error {
	t, err := r.token()
	if err != nil {
		return err
	}
	if t.Kind() != '[' {
		return fmt.Errorf("expected an array, got %s", describe(t))
	}
	for r.PeekKind() != ']' {
		if err := element(); err != nil {
			return err
		}
	}
	_, err = r.token()
	return err
}

// end checks that nothing follows the value that was read.
func (r reader) end() error {
	if _, err := r.ReadToken(); !errors.Is(err, io.EOF) {
		return errors.New("there is more text after the JSON")
	}
	return nil
}

func describe(t jsontext.Token) string {
	switch t.Kind() {
	case '[':
		return "an array"
	case '{':
		return "an object"
	case '"':
		return Text(t.String()).Quoted()
	}
	return clip(t.String())
}

func numberOf(t jsontext.Token) (Level, error) {
	if t.Kind() == '0' {
		if l, ok := Number(t.String()); ok {
			return l, nil
		}
	}
	return Level{}, fmt.Errorf("expected a number, got %s", describe(t))
}

// levels reads an array of distinct levels.
func (r reader) levels() ([]Level, error) {
	var seen axis
	err := r.array(func() error {
		l, err := r.level()
		switch known := len(seen.levels); {
		case err != nil:
			return err
		case known == maxDenseCells:
			return fmt.Errorf("over %d levels are listed; use fewer", maxDenseCells)
		case int(seen.code(l)) < known:
			return fmt.Errorf("level %s is listed twice", l.Quoted())
		}
		return nil
	})
	if err == nil && len(seen.levels) == 0 {
		err = errors.New("no level is listed")
	}
	return seen.levels, err
}

func (r reader) level() (Level, error) {
	t, err := r.token()
	if err != nil {
		return Level{}, err
	}
	switch t.Kind() {
	case '"':
		return Text(t.String()), nil
	case 't':
		return Int(1), nil
	case 'f':
		return Int(0), nil
	case '0':
		return numberOf(t)
	}
	return Level{}, fmt.Errorf("a level is a number or a string, got %s", describe(t))
}

// A gridShape is that of a flat array of numbers, which is one column, or of an array of rows.
type gridShape struct {
	rows, cols int
	flat       bool
}

func (s gridShape) String() string {
	if s.flat {
		return fmt.Sprintf("a flat array of %d", s.rows)
	}
	return fmt.Sprintf("%d rows of %d", s.rows, s.cols)
}

func (t *Table) shape() gridShape { return gridShape{len(t.X), len(t.Y), t.OneColumn} }

// grid reads a grid of numbers and passes them to visit, row by row.
func (r reader) grid(visit func(Level) error) (gridShape, error) {
	var shape gridShape
	total := 0
	number := func() error {
		if total++; total > maxDenseCells {
			return fmt.Errorf("a table holds at most %d cells; use the statistic's aggregate form, or fewer levels", maxDenseCells)
		}
		t, err := r.token()
		if err != nil {
			return err
		}
		l, err := numberOf(t)
		if err != nil {
			return err
		}
		return visit(l)
	}
	err := r.array(func() error {
		if shape.rows++; shape.rows == 1 {
			shape.flat = r.PeekKind() != '['
		}
		before := total
		var err error
		if shape.flat {
			err = number()
		} else {
			err = r.array(number)
		}
		switch width := total - before; {
		case err != nil:
			return err
		case width == 0:
			return fmt.Errorf("row %d is empty", shape.rows)
		case shape.rows == 1:
			shape.cols = width
		case width != shape.cols:
			return fmt.Errorf("the rows are ragged: row %d has length %d, row 1 has length %d; write empty cells as 0", shape.rows, width, shape.cols)
		}
		return nil
	})
	if err == nil && total == 0 {
		err = errors.New("the array is empty")
	}
	return shape, err
}
