// Package ticks finds the questions to which a person may give several answers.
//
// Files hold such a question in three ways: a column for each box, a column for each mention
// ("first reason", "second reason"), or one column of lists. All three become a [Set], whose boxes
// say which levels of which columns tick them. The package needs the levels of each column, and no
// rows.
//
// [Find] takes the sets that flags ask for, then those that the file declares, and then detects
// others by their columns' names (detect.go, stem.go). read.go makes a set's boxes, and names.go
// labels them. [Set.Variable] turns a box into a variable that a source can count.
package ticks

import (
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Column is what is known of a column in the whole sample.
type Column struct {
	Name   string
	Text   string         // the question, from the codebook; may be empty
	Labels []source.Label // from the codebook, without the codes of missing answers

	Levels    []category.Level // in their natural order
	TooMany   bool             // there were more levels than could be listed
	HasBlanks bool             // some row has no value
}

// A Set is one question with tick boxes. Its base is everyone who ticked a box.
type Set struct {
	Name    string
	Text    string   // may be empty
	Columns []string // in file order
	Boxes   []Box
	Origin  Origin

	variables map[string]*source.Variable // by name; see [InSample]
}

// A Box is one answer of a set. It is ticked in a row that holds any of its marks.
type Box struct {
	Label string
	Marks []Mark // empty if nobody ticked it
}

// A Mark is a level of a column.
type Mark struct {
	Column string
	Level  category.Level
}

// An Origin says how a set came to be known.
type Origin uint8

// The origins.
const (
	Asked    Origin = iota // by a flag
	InFile                 // as a multiple-response set of SPSS
	Detected               // from the names and levels of its columns
)

// A Group names the columns of one set.
type Group struct {
	Name    string
	Text    string
	Columns []string
	Counted string // the code that ticks a box, if that is known
}

// A Split names a column of lists.
type Split struct{ Column, Separator string }

// ByColumn maps the name of each column in the sets to its set.
func ByColumn(sets []Set) map[string]*Set {
	index := map[string]*Set{}
	for i, s := range sets {
		for _, name := range s.Columns {
			index[name] = &sets[i]
		}
	}
	return index
}

// Note says what was found, in one line.
func (s Set) Note() string {
	const width = 60
	first, last := terminal.Truncate(s.Boxes[0].Label, width/2), terminal.Truncate(s.Boxes[len(s.Boxes)-1].Label, width/2)
	columns, name := terminal.Count(len(s.Columns), "column"), terminal.Truncate(s.Name, width)
	if s.Origin == InFile {
		return fmt.Sprintf("read %s as the file's multiple-response set %q, from %q to %q", columns, name, first, last)
	}
	return fmt.Sprintf("read %s as the tick boxes of %q: %s, from %q to %q", columns, name, terminal.Count(len(s.Boxes), "answer"), first, last)
}
