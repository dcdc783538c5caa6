package infer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// report notes what was guessed, and warns of what may spoil an analysis.
func (p *Plan) report() {
	if renamed := p.namesOf(func(c *column) bool { return c.renamed }); len(renamed) > 0 {
		p.opts.Notef("made repeated or empty column names unique by renaming them to %s", table.List(renamed...))
	}
	if p.rows == 0 {
		p.opts.Notef("found no rows, so the table is empty")
	}
	p.reportRules()
	p.reportNumbers()
	p.reportMarkers()
	p.warnOfStrays()
	p.noteNonAnswers()
	p.noteColumns("merged levels that differ only in their spaces or in how an accent is encoded, in %s; --text keeps them apart",
		func(c *column) bool { return len(c.respelled) > 0 })
	p.warnEach("have levels that differ only in letter case", caseWarning)
	p.warnEach("hold numbers but were kept as text", numberWarning)
}

func (p *Plan) reportNumbers() {
	p.noteColumns("read decimal commas in %s", func(c *column) bool {
		return c.typ != store.Text && (c.decimalComma || c.marked && c.mark == ",")
	})
	p.noteColumns("read the commas in %s as parting thousands", func(c *column) bool { return c.typ != store.Text && c.marked && c.mark == "." })
	p.noteColumns("read the points in %s as decimal points; if they part thousands, use --decimal ,",
		func(c *column) bool { return c.typ != store.Text && c.mayBeGrouped })
	p.noteColumns("read the labels of %s as the numbers that they spell; --codes gives the codes", (*column).renumbered)
	p.noteColumns("kept %s as text: the file gives the numbers there as strings", func(c *column) bool {
		return c.typ == store.Text && c.labels == nil && !c.verbatim && c.declared.text && c.finite && c.shapes&word == 0
	})
	p.noteExample("kept %s as text because %s need not be a decimal; --decimal , or --decimal . reads numbers, and --text keeps lists", func(c *column) []string {
		return exampleIf(c.ambiguous && c.shapes&point == 0, cmp.Or(c.example, c.firstComma))
	})
	p.noteExample("kept %s as text because %s does not fit --decimal; if it is no number, use --text", func(c *column) []string {
		return exampleIf(!c.verbatim && !c.declared.text && c.misfit == c.firstWord, c.misfit)
	})
	p.noteExample("kept %s as text because codes such as %s would merge as numbers", func(c *column) []string {
		return exampleIf(c.typ == store.Text, c.merging...)
	})
	p.noteExample("read %s as numbers, which merges %s; if they are codes, use --text", func(c *column) []string {
		return exampleIf(c.typ != store.Text, c.merging...)
	})
}

func (p *Plan) namesOf(applies func(*column) bool) []string {
	var names []string
	for _, c := range p.columns {
		if applies(c) {
			names = append(names, c.Name)
		}
	}
	return names
}

// noteColumns gives one line for all the columns to which something applies.
func (p *Plan) noteColumns(format string, applies func(*column) bool) {
	if names := p.namesOf(applies); len(names) > 0 {
		p.opts.Notef(format, table.Columns(names))
	}
}

// noteExample gives one line for the columns that have an example, with the first.
func (p *Plan) noteExample(format string, example func(*column) []string) {
	has := func(c *column) bool { return len(example(c)) > 0 }
	if i := slices.IndexFunc(p.columns, has); i >= 0 {
		p.opts.Notef(format, table.Columns(p.namesOf(has)), table.List(example(p.columns[i])...))
	}
}

func exampleIf(applies bool, cells ...string) []string {
	if !applies || slices.Contains(cells, "") {
		return nil
	}
	return cells
}

func (p *Plan) reportMarkers() {
	p.noteExample("read error cells in %s, such as %s, as NULL", func(c *column) []string { return exampleIf(true, c.firstFailure) })
	for _, marker := range table.Markers {
		has := func(c *column, null bool) bool {
			for _, m := range c.markers {
				if m.Text == marker && c.labels[marker] == "" && c.isNull(m) == null {
					return true
				}
			}
			return false
		}
		p.noteColumns(fmt.Sprintf("read %q as NULL in %%s", marker), func(c *column) bool { return has(c, true) })
		p.noteColumns(fmt.Sprintf("kept %q as an answer in %%s; if it means missing, use --na '%s'", marker, marker),
			func(c *column) bool { return has(c, false) })
	}
}
