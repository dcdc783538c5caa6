package report

import (
	"math"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A code stands for a level of one column. Code 0 is a missing value.
type code = uint16

// mostLevels is how many levels the codes can tell apart.
const mostLevels = math.MaxUint16

// A Column is a question and its answers.
type Column struct {
	crosstab.Question
	source database.Column

	limit  int // on the number of levels
	over   bool
	levels []category.Level // by code
	codes  []code           // by row

	// Text and integers have maps of their own, which are several times as fast.
	texts  map[string]code
	ints   map[int64]code
	others map[category.Level]code
}

func newColumn(source database.Column, codebook []database.CodebookEntry, limit int) *Column {
	return &Column{
		Question: crosstab.NewQuestion(source.Name, codebook),
		source:   source,
		limit:    min(limit, mostLevels),
		levels:   []category.Level{{}},
		texts:    map[string]code{},
		ints:     map[int64]code{},
		others:   map[category.Level]code{},
	}
}

// Levels returns the number of different answers.
func (c *Column) Levels() int { return len(c.levels) - 1 }

// add appends rows. A column that passes its limit stops keeping them.
func (c *Column) add(values []category.Level) {
	if c.over {
		return
	}
	for _, v := range values {
		k := c.find(v)
		if k == 0 && !v.IsMissing() {
			if c.Levels() == c.limit {
				c.over, c.codes = true, nil
				return
			}
			k = c.learn(v)
		}
		c.codes = append(c.codes, k)
	}
}

func (c *Column) find(v category.Level) code {
	if text, ok := v.Text(); ok {
		return c.texts[text]
	}
	if n, ok := v.Int(); ok {
		return c.ints[n]
	}
	return c.others[v]
}

func (c *Column) learn(v category.Level) code {
	k := code(len(c.levels))
	if text, ok := v.Text(); ok {
		text = strings.Clone(text) // it is the engine's memory
		v, c.texts[text] = category.Text(text), k
	} else if n, ok := v.Int(); ok {
		c.ints[n] = k
	} else {
		c.others[v] = k
	}
	c.levels = append(c.levels, v)
	return k
}
