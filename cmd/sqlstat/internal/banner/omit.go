package banner

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// This file says which columns get no table, and tells the user of that and of warnings.

const unanswered = "has no answer among the rows that count"

// flaw says why a column has no table, or is "". A single answer is no flaw.
func (b *builder) flaw(v *source.Variable) string {
	switch {
	case len(v.Levels) == 0:
		return v.Flaw()
	case len(b.totals[v].X) == 0:
		return unanswered
	}
	return ""
}

// leaveOut records why a column has no table, both for the log and for the book. The book's reason
// drops any advice about a flag, which its reader cannot use.
func (b *builder) leaveOut(name, reason string) {
	b.leftOut.Add(name, reason)
	reason, _, _ = strings.Cut(reason, " (--")
	b.LeftOut.Add(name, reason)
}

// isFreeText keeps write-ins, which may name people, out of tables that get passed on.
func isFreeText(v *source.Variable, total *counts.Table) bool {
	const manyAnswers = 10
	var rows int64
	for _, c := range total.Cells {
		rows += c.Count
	}
	_, isText := category.FirstText(total.X)
	return isText && len(v.Labels) == 0 && len(total.X) > manyAnswers && 2*int64(len(total.X)) > rows
}

func (b *builder) noQuestions() error {
	if len(b.leftOut) == 0 {
		return errors.New("there is no question to tabulate; check --columns and --exclude")
	}
	var reasons []string
	for _, o := range b.leftOut[:min(len(b.leftOut), 3)] {
		reasons = append(reasons, o.Name+" "+o.Reason)
	}
	return fmt.Errorf("there is no question to tabulate: %s", strings.Join(reasons, "; "))
}

// noteWarnings writes a line for each warning, with the tables that have it.
func (b *Book) noteWarnings(log *terminal.Log) {
	var warnings []string
	names := map[string][]string{}
	for _, t := range b.Tables {
		for _, w := range t.Warnings {
			if names[w] = append(names[w], t.Name); len(names[w]) == 1 {
				warnings = append(warnings, w)
			}
		}
	}
	for _, w := range warnings {
		where := terminal.Truncate(names[w][0], 40)
		if others := len(names[w]) - 1; others > 0 {
			where += " and " + terminal.Count(others, "other question")
		}
		log.Note("warning: " + where + ": " + w)
	}
}
