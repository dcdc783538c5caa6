package ticks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// This file makes the boxes of columns that are known to belong together.

var errNoColumns = errors.New("none of its columns can be a question")

// multi works out from their levels how some columns record a tick.
func multi(g Group, columns []Column) (Set, error) {
	if err := checkListed(columns); err != nil {
		return Set{}, err
	}
	all := allAnswers(columns)
	switch {
	case every(columns, func(c Column) bool { return len(c.Levels) <= 1 }) && !slices.ContainsFunc(all, isZero) && !hasYesAndNo(all):
		return oneBoxEach(g, columns, Asked, func(Column, category.Level) bool { return true }), nil
	case every(columns, func(c Column) bool { return len(c.answers()) <= 1 }) && !sharesAnswersUnevenly(columns):
		return oneBoxEach(g, columns, Asked, func(c Column, l category.Level) bool { return !c.meansUnticked(l) }), nil
	case hasYesAndNo(all) && slices.ContainsFunc(all, isYesWord):
		// Any further answers, such as "Don't know", are no ticks.
		return oneBoxEach(g, columns, Asked, func(c Column, l category.Level) bool { return isYesWord(c.worded(l)) }), nil
	case len(all) == 2:
		return Set{}, fmt.Errorf("cannot tell which of %s and %s is a tick; blank the other one with --missing", all[0].Quoted(), all[1].Quoted())
	}
	return mentions(g, columns, Asked), nil
}

// sharesAnswersUnevenly reports whether some columns have the same answer and
// others a different one, as when one box has only "Don't know" beside its "No".
func sharesAnswersUnevenly(columns []Column) bool {
	var answers []category.Level
	for _, c := range columns {
		answers = append(answers, c.answers()...)
	}
	return slices.ContainsFunc(answers, isYesWord) && !every(answers, isYes)
}

func checkListed(columns []Column) error {
	if len(columns) == 0 {
		return errNoColumns
	}
	for _, c := range columns {
		if c.TooMany {
			return fmt.Errorf("%s has too many different values for tick boxes", c.Name)
		}
	}
	return nil
}

// declared reads a multiple-response set of SPSS.
func declared(g Group, columns []Column) Set {
	if g.Counted == "" {
		return mentions(g, columns, InFile)
	}
	return oneBoxEach(g, columns, InFile, func(c Column, l category.Level) bool { return c.code(l) == g.Counted })
}

// oneBoxEach makes a box of each column.
func oneBoxEach(g Group, columns []Column, origin Origin, ticks func(Column, category.Level) bool) Set {
	s := Set{Name: g.Name, Origin: origin}
	for _, c := range columns {
		var box Box
		for _, l := range c.Levels {
			if ticks(c, l) {
				box.Marks = append(box.Marks, Mark{c.Name, l})
			}
		}
		s.Columns, s.Boxes = append(s.Columns, c.Name), append(s.Boxes, box)
	}
	s.Text = cmp.Or(g.Text, sharedQuestion(columns))
	nameBoxes(s.Boxes, columns)
	return s
}

// mentions makes a box of each answer that any of the columns holds.
func mentions(g Group, columns []Column, origin Origin) Set {
	s := Set{Name: g.Name, Text: cmp.Or(g.Text, sharedQuestion(columns)), Origin: origin}
	var answers answerList
	var labels []source.Label
	for _, c := range columns {
		s.Columns, labels = append(s.Columns, c.Name), append(labels, c.Labels...)
		for _, l := range c.Levels {
			answers.add(l, Mark{c.Name, l})
		}
	}
	s.Boxes = answers.boxes(labels)
	return s
}

// split makes a box of each answer that any of a column's lists holds.
func split(s Split, columns []Column) (Set, error) {
	if err := checkListed(columns); err != nil {
		return Set{}, err
	}
	c := columns[0]
	var answers answerList
	for _, list := range c.Levels {
		for item := range strings.SplitSeq(list.String(), s.Separator) {
			if item = strings.TrimSpace(item); item != "" {
				answers.add(spelled(item), Mark{c.Name, list})
			}
		}
	}
	return Set{Name: c.Name, Text: c.Text, Columns: []string{c.Name}, Boxes: answers.boxes(c.Labels), Origin: Asked}, nil
}

// spelled returns the number that item spells, so that 10 comes after 2. Codes
// such as 01 and 1.10 stay text, and so apart from 1 and 1.1.
func spelled(item string) category.Level {
	if number, ok := category.Number(item); ok && number.String() == item {
		return number
	}
	return category.Text(item)
}

// An answerList gathers the marks of each answer.
type answerList struct {
	levels []category.Level
	marks  map[category.Level][]Mark
}

func (a *answerList) add(answer category.Level, m Mark) {
	if a.marks == nil {
		a.marks = map[category.Level][]Mark{}
	}
	marks := a.marks[answer]
	if len(marks) == 0 {
		a.levels = append(a.levels, answer)
	} else if marks[len(marks)-1] == m { // a list that names the answer twice
		return
	}
	a.marks[answer] = append(marks, m)
}

// boxes follows the codebook if it has every answer, and else the order of levels.
func (a *answerList) boxes(labels []source.Label) []Box {
	category.Sort(a.levels)
	boxes := make([]Box, len(a.levels))
	for i, answer := range (source.Column{Labels: labels}).Answers(a.levels) {
		boxes[i] = Box{Label: answer.Label, Marks: a.marks[a.levels[answer.Index]]}
	}
	return boxes
}

// allAnswers returns the different levels of the columns, each by its label.
func allAnswers(columns []Column) []category.Level {
	var answers answerList
	for _, c := range columns {
		for _, l := range c.Levels {
			answers.add(c.worded(l), Mark{})
		}
	}
	return answers.levels
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
