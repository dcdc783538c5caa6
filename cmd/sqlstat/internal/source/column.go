package source

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A Column is a column of a source, with what the codebook says about it.
type Column struct {
	Name   string
	Text   string  // of the question; may be empty
	Labels []Label // in the codebook's order
	Nested bool    // it holds lists or records, and cannot be read
	Set    Set     // the zero Set unless the file makes the column part of one
}

// A Set is a question of several columns, which SPSS calls a multiple-response set.
type Set struct {
	Name, Text string
	Counted    string // the code of a tick; empty if each column holds one of the answers given
}

// A Label is the wording of a coded answer.
type Label struct {
	Code, Text string
	Missing    bool // the code stands for no answer
}

// An Answer is a level as a reader should see it.
type Answer struct {
	Index int // among the levels given to [Column.Answers]
	Label string
}

// Answers labels the levels and puts them in the codebook's order. If it lacks
// any, as with a scale that is labelled only at its ends, they keep their own.
func (c Column) Answers(levels []category.Level) []Answer {
	answers, places := make([]Answer, len(levels)), make([]int, len(levels))
	for i, level := range levels {
		answers[i].Index = i
		answers[i].Label, places[i] = c.label(level)
	}
	if !slices.Contains(places, -1) {
		slices.SortStableFunc(answers, func(a, b Answer) int { return cmp.Compare(places[a.Index], places[b.Index]) })
	}
	return answers
}

// label words a level, and also returns its place in the codebook, or -1.
func (c Column) label(level category.Level) (string, int) {
	value, i := level.String(), FindLabel(c.Labels, level)
	if i < 0 || c.Labels[i].Text == value {
		return value, i
	}
	return value + " = " + c.Labels[i].Text, i
}

// FindLabel returns the index of a level among labels, or -1. A column may have been loaded as
// its labels' text or as their codes, so a level can match either.
func FindLabel(labels []Label, level category.Level) int {
	value := level.String()
	if _, isText := level.Text(); isText {
		if i := slices.IndexFunc(labels, func(l Label) bool { return l.Text == value }); i >= 0 {
			return i
		}
	}
	return slices.IndexFunc(labels, func(l Label) bool { return l.Code == value })
}
