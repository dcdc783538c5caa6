package local

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A code stands for a level of one column. Code 0 is a missing value.
type code = uint16

// A column is the answers to one question.
type column struct {
	source.Column
	levels category.Dictionary
	codes  []code // by row
	limit  int    // on the number of levels
	over   bool
}

func newColumn(f source.Field) *column {
	c := &column{Column: f.Column, limit: min(cmp.Or(f.MaxLevels, source.MostLevels), source.MostLevels)}
	c.levels.Code(category.Level{})
	return c
}

// add appends rows. A column that passes its limit stops keeping them.
func (c *column) add(b Block) error {
	if c.over {
		return nil
	}
	start := len(c.codes)
	c.codes = slices.Grow(c.codes, b.Rows())[:start+b.Rows()]
	if c.over = !c.encode(c.codes[start:], b); c.over {
		c.codes, c.levels = nil, category.Dictionary{}
	}
	return nil
}

// encode fills in the codes of a block, and reports whether all are within the limit.
func (c *column) encode(codes []code, b Block) bool {
	if b.Codes == nil {
		for row, level := range b.Levels {
			k := c.levels.Code(level)
			if int(k) > c.limit {
				return false
			}
			codes[row] = code(k)
		}
		return true
	}
	known := make([]uint32, len(b.Levels)) // each level's code plus one
	for row, i := range b.Codes {
		if known[i] == 0 {
			if known[i] = c.levels.Code(b.Levels[i]) + 1; int(known[i]-1) > c.limit {
				return false
			}
		}
		codes[row] = code(known[i] - 1)
	}
	return true
}

// width returns the number of codes.
func (c *column) width() int { return len(c.levels.Levels()) }

func (c *column) variable() *source.Variable {
	if c.over {
		return &source.Variable{Column: c.Column, Over: c.limit}
	}
	levels := slices.Clone(c.levels.Levels()[1:])
	category.Sort(levels)
	return &source.Variable{Column: c.Column, Levels: levels}
}

// derive computes a variable's codes from the columns that its cases match.
func (c *counter) derive(v *source.Variable) (*column, error) {
	derived := newColumn(source.Field{Column: v.Column})
	derived.codes = make([]code, c.rows)
	// The first case that a row passes is the last to write to it.
	for _, each := range slices.Backward(v.Cases) {
		then := code(derived.levels.Code(each.Then))
		for _, m := range each.Any {
			from, err := c.columnOf(m.Of)
			if err != nil {
				return nil, err
			}
			listed, passes := category.Positions(m.Levels), make([]bool, from.width())
			for k, level := range from.levels.Levels() {
				_, passes[k] = listed[level]
			}
			for row, k := range from.codes {
				if passes[k] {
					derived.codes[row] = then
				}
			}
		}
	}
	return derived, nil
}
