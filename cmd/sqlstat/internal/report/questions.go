package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Question is a column or a tick box. A box is [ticks.Yes] or [ticks.No] for
// everyone who ticked any of its set, and its Text is the set's question.
type Question struct {
	*source.Variable
	Title string // the column's name, or the box's label
	Boxes string // the name of a box's set; empty for a plain column
}

// addQuestions lists the picked columns, with boxes in place of the columns of a set.
func (r *Report) addQuestions(s *selection, sets []ticks.Set) {
	setOf := ticks.ByColumn(sets)
	listed := map[*ticks.Set]bool{}
	for _, v := range r.Variables {
		questions := []*Question{{Variable: v, Title: v.Name}}
		switch set := setOf[v.Name]; {
		case !s.picked[v.Name]:
			continue
		case set == nil:
		case hasBoxPerColumn(set):
			questions[0] = newBox(set, set.Boxes[slices.Index(set.Columns, v.Name)], v.Name)
		case v.Name == s.target: // the user asks about this one mention
		case listed[set]:
			continue
		default: // each column holds one of a person's answers
			listed[set], questions = true, nil
			for _, box := range set.Boxes {
				questions = append(questions, newBox(set, box, set.Name+": "+box.Label))
			}
		}
		if v.Name == s.target {
			r.Target = questions[0]
		} else {
			r.Columns = append(r.Columns, questions...)
		}
	}
}

func hasBoxPerColumn(set *ticks.Set) bool {
	return slices.EqualFunc(set.Boxes, set.Columns, func(box ticks.Box, column string) bool {
		return !slices.ContainsFunc(box.Marks, func(m ticks.Mark) bool { return m.Column != column })
	})
}

func newBox(set *ticks.Set, box ticks.Box, name string) *Question {
	return &Question{set.Variable(source.Column{Name: name, Text: cmp.Or(set.Text, set.Name)}, box), box.Label, set.Name}
}

// flaws maps each question to the reason why it is not categorical, or to "". A variable lists the
// levels of the whole table, so it takes a count to learn whether a subgroup or a box varies.
func (r *Report) flaws(ctx context.Context) (map[*Question]string, error) {
	flaws := map[*Question]string{}
	var doubtful []*Question
	var requests []source.Request
	for _, q := range r.Paired() {
		if flaws[q] = q.Flaw(); flaws[q] == "" && (r.Where != "" || q.Boxes != "") {
			doubtful, requests = append(doubtful, q), append(requests, source.Request{X: q.Variable})
		}
	}
	tables, err := source.Collect(ctx, r, requests)
	for i, q := range doubtful {
		seen := map[category.Level]bool{}
		for _, t := range tables[i] {
			for _, level := range t.X {
				seen[level] = true
			}
		}
		switch {
		case len(seen) > 1:
		case r.Where != "":
			flaws[q] = "does not vary in the --where subgroup"
		default:
			flaws[q] = "is a box that nobody or everybody ticked"
		}
	}
	return flaws, err
}
