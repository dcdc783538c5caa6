package banner

import (
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A question is a table that has yet to be filled.
//
// Its rows come in parts, each from one variable. A plain question is one part
// with a row for each answer. A tick box or a net is a part of its own: a derived
// variable of yes and no, of which only the yes is shown.
type question struct {
	*Table
	parts []part
	// net returns the variable for some answers together, or nil if the question lacks any.
	net func(answers []string) *source.Variable
}

// A part is one variable's rows in a question. They start at the row first, and are the first shown
// of its levels.
type part struct {
	variable     *source.Variable
	levels       []category.Level
	first, shown int
}

// plainQuestion shows the given levels of v, which are those of the subgroup.
func plainQuestion(v *source.Variable, given []category.Level) *question {
	q := &question{Table: &Table{Name: v.Name, Text: v.Text}}
	levels, labels := inOrder(v, given)
	for _, label := range labels {
		q.Rows = append(q.Rows, Row{Label: label})
	}
	q.parts = []part{{variable: v, levels: levels, shown: len(levels)}}
	q.net = func(answers []string) *source.Variable {
		in := source.Match{Of: v}
		for _, answer := range answers {
			levels, offered := levelsOf(v, answer)
			if !offered {
				return nil
			}
			in.Levels = append(in.Levels, levels...)
		}
		return source.Derive(v.Column,
			source.Case{Any: []source.Match{in}, Then: ticks.Yes},
			source.Case{Any: []source.Match{{Of: v, Levels: v.Levels}}, Then: ticks.No})
	}
	return q
}

// inOrder labels some levels of v, and puts them in the order that they have in the whole sample.
func inOrder(v *source.Variable, some []category.Level) (levels []category.Level, labels []string) {
	kept := category.Positions(some)
	for _, a := range v.Answers(v.Levels) {
		if _, ok := kept[v.Levels[a.Index]]; ok {
			levels, labels = append(levels, v.Levels[a.Index]), append(labels, a.Label)
		}
	}
	return levels, labels
}

// levelsOf finds an answer by its value or its label. The codebook may offer one that nobody gave.
func levelsOf(v *source.Variable, answer string) (levels []category.Level, offered bool) {
	spelled := func(text string) []category.Level {
		return slices.DeleteFunc(slices.Clone(v.Levels), func(l category.Level) bool { return l.String() != text })
	}
	if levels = spelled(answer); len(levels) > 0 {
		return levels, true
	}
	holdsCodes := slices.ContainsFunc(v.Labels, func(l source.Label) bool { return len(spelled(l.Code)) > 0 })
	for _, l := range v.Labels {
		if !l.Missing && (answer == l.Text || holdsCodes && answer == l.Code) {
			levels, offered = append(levels, spelled(l.Code)...), true
		}
	}
	return levels, offered
}

// tickQuestion shows each box of a set.
func tickQuestion(set ticks.Set) *question {
	q, column := &question{Table: &Table{Name: set.Name, Text: set.Text, Ticks: true}}, source.Column{Name: set.Name}
	for _, box := range set.Boxes {
		q.addYesOrNo(Row{Label: box.Label}, set.Variable(column, box))
	}
	q.net = func(answers []string) *source.Variable {
		var boxes []ticks.Box
		for _, answer := range answers {
			i := slices.IndexFunc(set.Boxes, func(b ticks.Box) bool { return b.Label == answer })
			if i < 0 {
				return nil
			}
			boxes = append(boxes, set.Boxes[i])
		}
		return set.Variable(column, boxes...)
	}
	return q
}

func (q *question) addYesOrNo(row Row, v *source.Variable) {
	q.parts = append(q.parts, part{variable: v, levels: []category.Level{ticks.Yes, ticks.No}, first: len(q.Rows), shown: 1})
	q.Rows = append(q.Rows, row)
}
