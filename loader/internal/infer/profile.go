package infer

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Beyond so many distinct values, or so many bytes of them, a column is no
// longer taken for categorical, and its values are not remembered.
const maxLevels, maxLevelBytes = 1000, 64 << 10

// A profile sums up the cells of a column.
type profile struct {
	shapes   shape
	finite   bool // some number is not Inf, which could be a word
	declared struct{ text, number bool }

	bare, quoted bool // how the cells other than markers are written
	markers      []spool.Level

	numbers, words int    // counts of cells
	firstWord      string // the first cell that is no number
	example        string // the first number that has two readings

	levels     map[string]bool // nil once there are too many
	levelBytes int
	unlabelled bool            // some value has no label
	used       map[string]bool // the labelled codes that occur
}

// observe takes note of a level that stands in n rows.
func (c *column) observe(level spool.Level, n int) {
	s, ok := c.clean(level)
	if !ok {
		return
	}
	if c.labels != nil {
		c.observeLabel(s)
	}
	if c.levels != nil && !c.levels[s] {
		c.levels[strings.Clone(s)] = true
		if c.levelBytes += len(s); len(c.levels) > maxLevels || c.levelBytes > maxLevelBytes {
			c.levels = nil
		}
	}
	if table.IsMarker(s) {
		if marker := (spool.Level{Kind: level.Kind, Text: strings.Clone(s)}); !slices.Contains(c.markers, marker) {
			c.markers = append(c.markers, marker)
		}
		return
	}

	sh := shapeOf(s)
	switch level.Kind {
	case table.Text:
		c.declared.text = true
	case table.Number:
		c.declared.number = true
		if sh&anyPoint != 0 {
			sh = exponent // says nothing of how text in the column marks decimals
		}
	}
	c.shapes |= sh
	if sh == word {
		c.words += n
		if c.firstWord == "" {
			c.firstWord = strings.Clone(s)
		}
	} else {
		c.numbers += n
		c.finite = c.finite || level.Kind == table.Number || !isInfinity(s)
	}
	if c.example == "" && sh&(pointOrGroup|commaOrGroup|commaOrList) != 0 {
		c.example = strings.Clone(s)
	}
	c.bare = c.bare || level.Kind == table.Bare
	c.quoted = c.quoted || level.Kind == table.Quoted
}

// clean trims a level, and reports whether it is a value at all.
func (c *column) clean(level spool.Level) (string, bool) {
	s := table.Trim(level.Text)
	return s, s != "" && !c.na.has(s)
}
