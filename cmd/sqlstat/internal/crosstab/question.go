package crosstab

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Question is a column with what the codebook says about it.
type Question struct {
	Name string
	Text string // may be empty

	answers []database.CodebookEntry
}

// NewQuestion picks a column's entries from the codebook of its table.
func NewQuestion(name string, codebook []database.CodebookEntry) Question {
	q := Question{Name: name}
	for _, e := range codebook {
		if e.Column != name {
			continue
		}
		q.Text = e.Question
		if e.Code != nil && e.Label != nil {
			q.answers = append(q.answers, e)
		}
	}
	return q
}

// An Answer is a level as a reader should see it.
type Answer struct {
	Index int // among the levels given to [Question.Answers]
	Label string
}

// Answers labels the levels and puts them in the codebook's order. If it lacks
// any, as with a scale that is labelled only at its ends, they keep their own.
func (q Question) Answers(levels []category.Level) []Answer {
	answers, places := make([]Answer, len(levels)), make([]int, len(levels))
	for i, level := range levels {
		answers[i].Index = i
		answers[i].Label, places[i] = q.label(level)
	}
	if !slices.Contains(places, -1) {
		slices.SortStableFunc(answers, func(a, b Answer) int { return cmp.Compare(places[a.Index], places[b.Index]) })
	}
	return answers
}

// label also returns the level's place in the codebook, or -1. A column holds
// either labels, which are text, or codes.
func (q Question) label(level category.Level) (string, int) {
	value := level.String()
	if _, isText := level.Text(); isText {
		if i := slices.IndexFunc(q.answers, func(e database.CodebookEntry) bool { return *e.Label == value }); i >= 0 {
			return value, i
		}
	}
	i := slices.IndexFunc(q.answers, func(e database.CodebookEntry) bool { return *e.Code == value })
	if i < 0 || *q.answers[i].Label == value {
		return value, i
	}
	return value + " = " + *q.answers[i].Label, i
}
