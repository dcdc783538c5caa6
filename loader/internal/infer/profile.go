package infer

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Beyond so many distinct values, or so many bytes of them, a column is no
// longer taken for categorical, and further values are not remembered.
const maxLevels, maxLevelBytes = 1000, 64 << 10

// A profile sums up the cells of a column.
type profile struct {
	shapes   shape
	commas   commaTally
	finite   bool // some number is not Inf, which could be a word
	declared struct{ text, number bool }

	bare, quoted bool // how the cells other than markers are written
	markers      []spool.Level

	numbers, words int    // counts of cells
	firstWord      string // the first cell that is no number
	firstFailure   string // the first error cell of a spreadsheet
	example        string // the first number that has two readings
	firstComma     string // the first number that has a comma
	misfit         string // the first number that --decimal rules out
	marked         bool   // --decimal has changed how some number reads

	levels     map[string]*int // the count of each value
	levelBytes int
	manyLevels bool            // levels holds only the first
	unlabelled bool            // some value has no label
	used       map[string]bool // the labelled codes that occur
}

// observe takes note of a level that stands in n rows.
func (c *column) observe(level spool.Level, n int) {
	s := table.Trim(level.Text)
	switch {
	case s == "" || c.blank(level.Kind, s, n):
		return
	case level.Kind == table.Failed:
		keepFirst(&c.firstFailure, s)
		return
	}
	if c.labels != nil {
		c.observeLabel(s)
	}
	if !c.manyLevels {
		c.observeLevel(s, n)
	}
	if table.IsMarker(s) {
		if marker := (spool.Level{Kind: level.Kind, Text: strings.Clone(s)}); !slices.Contains(c.markers, marker) {
			c.markers = append(c.markers, marker)
		}
		return
	}
	c.observeShape(level.Kind, s, n)
	c.bare = c.bare || level.Kind == table.Bare
	c.quoted = c.quoted || level.Kind == table.Quoted
	c.declared.text = c.declared.text || level.Kind == table.Text
	c.declared.number = c.declared.number || level.Kind == table.Number
}

// observeLevel counts through a pointer, because an assignment to the map would
// replace its key with s, and so keep s's batch in memory.
func (c *column) observeLevel(s string, n int) {
	count := c.levels[s]
	if count == nil {
		c.levelBytes += len(s)
		if c.manyLevels = len(c.levels) == maxLevels || c.levelBytes > maxLevelBytes; c.manyLevels {
			return
		}
		count = new(int)
		c.levels[strings.Clone(s)] = count
	}
	*count += n
}

func (c *column) observeShape(kind table.Kind, s string, n int) {
	sh := shapeOf(s)
	switch {
	case kind == table.Number && sh&anyPoint != 0:
		sh = exponent // says nothing of how text in the column marks decimals
	case c.mark != "" && strings.ContainsAny(s, ".,"):
		sh = c.shapeByMark(kind, s)
	}
	c.shapes |= sh
	if sh == word {
		c.words += n
		keepFirst(&c.firstWord, s)
		return
	}
	c.numbers += n
	c.finite = c.finite || kind == table.Number || !isInfinity(s)
	if sh&anyComma != 0 {
		c.commas.add(sh, s, n)
		keepFirst(&c.firstComma, s)
	}
	if sh&(pointOrGroup|commaOrGroup|commaOrList) != 0 {
		keepFirst(&c.example, s)
	}
}

// keepFirst sets an empty example to a copy of s, which frees s's batch.
func keepFirst(example *string, s string) {
	if *example == "" {
		*example = strings.Clone(s)
	}
}
