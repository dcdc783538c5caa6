package shell

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

// A question is the codebook entries of one column, of which it has at least one.
type question []database.CodebookEntry

func (s *Shell) codebook(ctx context.Context, args []string) error {
	table, err := s.DB.FindTable(ctx, args[0])
	if err != nil {
		return err
	}
	columns, err := s.DB.Columns(ctx, table)
	if err != nil {
		return err
	}
	entries, err := s.DB.Codebook(ctx, table)
	if err != nil {
		return err
	}
	word := args[1]
	if word == "" {
		return s.listCodebook(table, entries)
	}
	column, err := database.FindColumn(columns, word)
	if err == nil {
		return s.showQuestion(table+"."+column.Name, slices.DeleteFunc(entries, func(e database.CodebookEntry) bool { return e.Column != column.Name }))
	}
	found := slices.DeleteFunc(questionsOf(entries), func(q question) bool { return !q.mentions(word) })
	if len(found) == 0 {
		return fmt.Errorf("no question or label has that text, and there is %w", err)
	}
	return s.showMatches(table, found, word)
}

// listCodebook gives a reader a line a question, and a program every entry.
func (s *Shell) listCodebook(table string, entries []database.CodebookEntry) error {
	if !s.onScreen() || len(entries) == 0 {
		return s.printEntries(table, entries)
	}
	var rows [][]result.Value
	for _, q := range questionsOf(entries) {
		rows = append(rows, []result.Value{result.Text(q[0].Column), result.Text(q[0].Question), result.Int(int64(len(q.labelsWith(""))))})
	}
	if err := s.printFitted(format.Fit{AllRows: true, OneLine: true}, []string{"column", "question", "labels"}, rows); err != nil {
		return err
	}
	s.Log.Note("Add a column's name to see its answers, or any other word to search.")
	return nil
}

// showQuestion gives a reader the question once, above its answers.
func (s *Shell) showQuestion(name string, q question) error {
	if !s.onScreen() || len(q) == 0 {
		return s.printEntries(name, q)
	}
	if err := s.printParagraph(strings.TrimSuffix(q[0].Column+": "+q[0].Question, ": ")); err != nil {
		return err
	}
	var rows [][]result.Value
	for _, e := range q {
		if e.Code != nil || e.Label != nil {
			rows = append(rows, []result.Value{nullable(e.Code), nullable(e.Label), result.Bool(e.Missing)})
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return s.printRows([]string{"code", "label", "missing"}, rows)
}

// showMatches gives a reader each question in full, since the word may come late
// in it, with the labels that have the word.
func (s *Shell) showMatches(table string, found []question, word string) error {
	if !s.onScreen() {
		return s.printEntries(table, slices.Concat(found...))
	}
	rows := make([][]result.Value, len(found))
	for i, q := range found {
		text := q[0].Question
		if labels := q.labelsWith(word); len(labels) > 0 {
			text = strings.TrimSpace(text + " [" + strings.Join(labels, "; ") + "]")
		}
		rows[i] = []result.Value{result.Text(q[0].Column), result.Text(text)}
	}
	return s.printRows([]string{"column", "question"}, rows)
}

func (s *Shell) printEntries(subject string, entries []database.CodebookEntry) error {
	if len(entries) == 0 {
		s.Log.Note(subject + " has no question text or value labels")
	}
	rows := make([][]result.Value, len(entries))
	for i, e := range entries {
		rows[i] = []result.Value{result.Text(e.Column), result.TextOrNull(e.Question), nullable(e.Code), nullable(e.Label), result.Bool(e.Missing)}
	}
	return s.printRows([]string{"column_name", "column_label", "code", "label", "missing"}, rows)
}

// questionsOf groups entries by column, in the order of each column's first.
func questionsOf(entries []database.CodebookEntry) (questions []question) {
	places := map[string]int{}
	for _, e := range entries {
		i, seen := places[e.Column]
		if !seen {
			i, places[e.Column] = len(questions), len(questions)
			questions = append(questions, nil)
		}
		questions[i] = append(questions[i], e)
	}
	return questions
}

func (q question) mentions(word string) bool {
	return containsFold(q[0].Column, word) || containsFold(q[0].Question, word) || len(q.labelsWith(word)) > 0
}

func (q question) labelsWith(word string) (labels []string) {
	for _, e := range q {
		if e.Label != nil && containsFold(*e.Label, word) {
			labels = append(labels, *e.Label)
		}
	}
	return labels
}

func containsFold(text, word string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(word))
}

func nullable(s *string) result.Value {
	if s == nil {
		return result.Value{}
	}
	return result.Text(*s)
}
