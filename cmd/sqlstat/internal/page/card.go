package page

import (
	"math"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
)

const (
	// A larger table would not fit on paper. Its most common answers stand for it.
	cardRows, cardColumns = 16, 10
	// narrowColumns is the most that fit when two cards stand side by side.
	narrowColumns = 5
	// strongResidual is where a cell gets the darker shade.
	strongResidual = 4
)

// A card is the cross-tab of one pair.
type card struct {
	story
	*crosstab.Grid
	Hidden int  // answers that are not shown
	Told   bool // it shows its own sentence, which no headline gives
}

func (p *page) addCard(s *section, from *report.Story) (err error) {
	if len(from.Table.X)*len(from.Table.Y) > crosstab.MostCells {
		return nil
	}
	c := card{story: p.newStory(from), Told: p.By != nil}
	if c.Grid, err = crosstab.NewGrid(from.Table, c.Down.Column, c.Across.Column); err != nil {
		return err
	}
	c.trim()
	s.Crosstabs = append(s.Crosstabs, c)
	return nil
}

// trim hides the rarest answers, except those that the sentence quotes. Totals
// and percentages still count them.
func (c *card) trim() {
	size := func(amount float64, quoted bool) float64 {
		if quoted {
			return math.Inf(1)
		}
		return amount
	}
	rows := largest(len(c.Rows), cardRows, func(i int) float64 {
		return size(c.Rows[i].Total, c.Rows[i].Label == c.High.Label || c.Rows[i].Label == c.Low.Label)
	})
	columns := largest(len(c.Columns), cardColumns, func(j int) float64 { return size(c.Margin.Cells[j].Count, c.Columns[j] == c.Answer.Label) })
	c.Hidden = len(c.Rows) - len(rows) + len(c.Columns) - len(columns)
	c.Rows, c.Columns, c.Margin.Cells = pick(c.Rows, rows), pick(c.Columns, columns), pick(c.Margin.Cells, columns)
	for i := range c.Rows {
		c.Rows[i].Cells = pick(c.Rows[i].Cells, columns)
	}
}

// IsWide reports whether the card needs the width of the page.
func (c card) IsWide() bool { return len(c.Columns) > narrowColumns }

// Shading returns the CSS classes that shade a cell.
func (card) Shading(cell crosstab.Cell) string {
	class := "more"
	if cell.Residual < 0 {
		class = "fewer"
	}
	switch size := math.Abs(cell.Residual); {
	case size > strongResidual:
		return class + " far"
	case size > crosstab.Notable:
		return class
	}
	return ""
}
