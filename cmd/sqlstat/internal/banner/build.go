package banner

import (
	"context"
	"fmt"
	"slices"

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
		IsSurvey: sample.Design.IsSurvey(), HasDesign: sample.Design.IsLayered() || len(sample.Design.Replicates) > 0,
		Level: o.Level, Adjust: o.Adjust, Nets: o.Nets,
	}}
	if err := b.build(ctx, log); err != nil {
		return nil, err
	}
	b.noteWarnings(log)
	return b.Book, nil
}

func (b *builder) build(ctx context.Context, log *terminal.Log) error {
	variables := b.sample.Variables[b.banner:]
	sets, err := b.findSets(ctx, variables)
	if err != nil {
		return err
	}
	setOf := ticks.ByColumn(sets)
	if err := b.countTotals(ctx, setOf); err != nil {
		return err
	}
	spans, err := b.layOutBanner()
	if err != nil {
		return err
	}
	questions := b.questions(variables, setOf, log)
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

// findSets returns the sets of tick boxes that have a picked column.
func (b *builder) findSets(ctx context.Context, variables []*source.Variable) ([]ticks.Set, error) {
	sets, err := ticks.InSample(ctx, b.sample, variables, b.multi, b.splits)
	for _, s := range sets {
		if most := b.opts.Choice.MaxLevels; s.Origin == ticks.Asked && len(s.Boxes) > max(most, len(s.Columns)) {
			return nil, fmt.Errorf("%s would have %s different answers, which is more than %d; check its --multi or --split, or raise --max-levels",
				s.Name, terminal.Thousands(len(s.Boxes)), most)
		}
	}
	return slices.DeleteFunc(sets, func(s ticks.Set) bool {
		return !slices.ContainsFunc(s.Columns, func(name string) bool { return b.picked[name] })
	}), err
}

// countTotals counts the columns that are in the banner or are plain questions.
func (b *builder) countTotals(ctx context.Context, setOf map[string]*ticks.Set) error {
	var requests []source.Request
	for i, v := range b.sample.Variables {
		if v.Over == 0 && (i < b.banner || b.picked[v.Name] && setOf[v.Name] == nil) {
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

func (b *builder) layOutBanner() ([]span, error) {
	b.Columns = []Column{{Label: "Total"}}
	spans := []span{{variable: b.everyone(), levels: []category.Level{counts.Only()}}}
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

// everyone returns a variable that has the same level in every row, to be the y of the Total
// column. A two-way table records how many clusters each column lies in, which marks a small base,
// and a table of one column does not. Without clusters it returns nil.
func (b *builder) everyone() *source.Variable {
	i := slices.IndexFunc(b.sample.Variables, func(v *source.Variable) bool { return v.Over == 0 })
	if i < 0 || b.sample.Design.Cluster == "" {
		return nil
	}
	v := b.sample.Variables[i]
	anything := source.Match{Of: v, Levels: append([]category.Level{{}}, v.Levels...)}
	return source.Derive(source.Column{Name: "Total"}, source.Case{Any: []source.Match{anything}, Then: counts.Only()})
}

// questions returns the questions in file order. A set of tick boxes stands at its first column.
func (b *builder) questions(variables []*source.Variable, setOf map[string]*ticks.Set, log *terminal.Log) (questions []*question) {
	for _, v := range variables {
		switch set := setOf[v.Name]; {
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
