package banner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A builder takes a sample to a book in three rounds of counting: one to find the
// tick boxes, one for the answers that the subgroup gave, and one for the cells.
type builder struct {
	*Book
	*selection
	opts   Options
	sample *source.Sample
	totals map[*source.Variable]*counts.Table // of the banner and the picked columns
}

// Build makes the tables of a source. It notes in log what it found and left out.
func Build(ctx context.Context, src source.Source, o Options, log *terminal.Log) (*Book, error) {
	chosen, err := choose(ctx, src, o)
	if err != nil {
		return nil, err
	}
	sample, err := src.Read(ctx, chosen.query)
	if err != nil {
		return nil, err
	}
	sample.Note(log)
	log.Progress("Counting")
	defer log.Done()
	b := &builder{selection: chosen, opts: o, sample: sample, Book: &Book{
		Rows: sample.Selected, Weightless: sample.Weightless, Design: sample.Describe(), Subgroup: sample.Subgroup(),
		IsSurvey: sample.Design.IsSurvey(), Level: o.Level, Adjust: o.Adjust, Nets: o.Nets,
	}}
	if err := b.build(ctx, log); err != nil {
		return nil, err
	}
	b.noteWarnings(log)
	return b.Book, nil
}

func (b *builder) build(ctx context.Context, log *terminal.Log) error {
	variables := b.sample.Variables[b.banner:]
	sets, err := ticks.InSample(ctx, b.sample, variables, b.multi, b.splits)
	if err != nil {
		return err
	}
	sets = slices.DeleteFunc(sets, func(s ticks.Set) bool {
		return !slices.ContainsFunc(s.Columns, func(name string) bool { return b.picked[name] })
	})
	if err := b.countTotals(ctx, sets); err != nil {
		return err
	}
	spans, err := b.layOutBanner()
	if err != nil {
		return err
	}
	questions := b.questions(variables, sets, log)
	if err := b.addNets(questions); err != nil {
		return err
	}
	if err := b.fill(ctx, b.sample, questions, spans); err != nil {
		return err
	}
	for _, q := range questions {
		if q.Bases[0].Rows == 0 {
			b.leaveOut(q.Name, unanswered)
		} else {
			b.Tables = append(b.Tables, q.Table)
		}
	}
	if len(b.Tables) == 0 {
		return b.noQuestions()
	}
	b.leftOut.Note(log)
	return nil
}

// countTotals counts the columns that are in the banner or are plain questions.
func (b *builder) countTotals(ctx context.Context, sets []ticks.Set) error {
	var requests []source.Request
	for i, v := range b.sample.Variables {
		if v.Over == 0 && (i < b.banner || b.picked[v.Name] && setOf(sets, v.Name) == nil) {
			requests = append(requests, source.Request{X: v})
		}
	}
	tables, err := source.Collect(ctx, b.sample, requests)
	if err != nil {
		return err
	}
	b.totals = map[*source.Variable]*counts.Table{}
	for i, r := range requests {
		b.totals[r.X] = tables[i][0]
	}
	return nil
}

func setOf(sets []ticks.Set, column string) *ticks.Set {
	if i := slices.IndexFunc(sets, func(s ticks.Set) bool { return slices.Contains(s.Columns, column) }); i >= 0 {
		return &sets[i]
	}
	return nil
}

func (b *builder) layOutBanner() ([]span, error) {
	b.Columns = []Column{{Label: "Total"}}
	spans := []span{{levels: []category.Level{counts.Only()}}}
	for _, v := range b.sample.Variables[:b.banner] {
		if flaw := b.flaw(v); flaw != "" {
			return nil, fmt.Errorf("--banner: %s %s; choose a column that divides the sample into groups", v.Name, flaw)
		}
		levels, labels := inOrder(v, b.totals[v].X)
		spans = append(spans, span{v, levels, len(b.Columns)})
		b.Banner = append(b.Banner, Heading{v.Name, v.Text, len(b.Columns), len(levels)})
		for _, label := range labels {
			b.Columns = append(b.Columns, Column{v.Name, label, letter(len(b.Columns) - 1)})
		}
	}
	return spans, nil
}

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

// questions returns them in file order. A set stands at its first column.
func (b *builder) questions(variables []*source.Variable, sets []ticks.Set, log *terminal.Log) (questions []*question) {
	for _, v := range variables {
		switch set := setOf(sets, v.Name); {
		case set != nil && set.Columns[0] == v.Name:
			log.Note(set.Note())
			questions = append(questions, tickQuestion(*set))
		case set != nil, !b.picked[v.Name]:
		case b.flaw(v) != "":
			b.leaveOut(v.Name, b.flaw(v))
		case len(b.opts.Choice.Columns) == 0 && isFreeText(v, b.totals[v]):
			b.leaveOut(v.Name, "looks like free text, as most answers differ (--columns brings it in)")
		default:
			questions = append(questions, plainQuestion(v, b.totals[v].X))
		}
	}
	return questions
}

// leaveOut tells the user, and also the book's reader, who has no use for a flag.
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
