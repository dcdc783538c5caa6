package warehouse

import (
	"context"
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// noReplicate stands in for a missing replicate weight. It is beyond any real one.
const noReplicate = 1e300

// takeCensus counts the rows, and checks their weights. It returns the values of
// the By column, and the rows with a weight for each value that a selected row has.
// Without such a column, all rows have the empty value.
func (c *counter) takeCensus(ctx context.Context) (by *field, selected map[string]int, err error) {
	s := c.sample
	by, selected = newField(Column{}, 0), map[string]int{}
	if s.By != nil {
		by.Column = c.column(s.By.Name)
	}
	err = c.ask(ctx, "Counting the rows", c.censusQuery(by), func(r *row) error {
		isSelected, value := s.Where == "" || r.int() == 1, ""
		if s.By != nil {
			value = r.text()
		}
		rows := r.int()
		if rows == 0 { // the sums of an empty table are NULL
			return nil
		}
		weighted, err := c.readWeights(r, rows)
		s.Rows, c.weighted = s.Rows+rows, c.weighted+weighted
		if isSelected {
			s.Selected, s.Weightless = s.Selected+rows, s.Weightless+rows-weighted
			selected[value] += weighted
		}
		if by.rows[value] += rows; len(by.rows) > by.mostValues() {
			return source.TooManyGroups(*s.By)
		}
		return err
	})
	if err == nil && s.Rows == 0 {
		err = source.ErrNoRows
	}
	return by, selected, err
}

func (c *counter) censusQuery(by *field) Select {
	s := c.sample
	q := Select{From: c.from, Values: []Named{named("n", "count(*)")}}
	var let []Named
	if s.Where != "" {
		let = append(let, named("selected", oneIf(ownLines(s.Where))))
	}
	if s.By != nil {
		let = append(let, named("by", c.Text(by.Column)))
	}
	q.Keys = passOn(let)
	if s.Design.Weight != "" {
		w := alias("w")
		let = append(let, Named{w, c.weight()})
		q.Values = append(q.Values, named("weighted", "sum("+oneIf(w+" > 0")+")"),
			named("least", "min(CASE WHEN "+w+" = 0 THEN 1 ELSE "+w+" END)"), named("most", "max("+w+")"))
		for i, name := range s.Design.Replicates {
			r := named(fmt.Sprint("r", i), c.Float(c.column(name), fmt.Sprint(noReplicate)))
			let = append(let, r)
			q.Values = append(q.Values, Named{r.Name + "_most", "max(CASE WHEN " + w + " > 0 THEN abs(" + r.Name + ") ELSE 0 END)"})
		}
	}
	if let != nil {
		q.Let = [][]Named{let}
	}
	return q
}

// weight gives a row's weight, which is 0 if it has none.
func (c *counter) weight() string { return c.Float(c.column(c.sample.Design.Weight), "0") }

// readWeights checks the extreme weights of some rows, and returns how many have a weight.
func (c *counter) readWeights(r *row, rows int) (weighted int, err error) {
	d := c.sample.Design
	if d.Weight == "" {
		return rows, nil
	}
	weighted = r.int()
	for range 2 {
		if _, err := counts.WeightOf(category.Float(r.float())); err != nil {
			return 0, fmt.Errorf("--weight %s: %w", d.Weight, err)
		}
	}
	for _, name := range d.Replicates {
		switch most := r.float(); {
		case most == noReplicate:
			return 0, fmt.Errorf("--replicates: a row has no value in %s; if the survey means 0, fill that in", name)
		case most > cells.MaxWeight:
			return 0, fmt.Errorf("--replicates: a row has ±%g in %s, which is no weight; give a pattern that matches only the replicate weights", most, name)
		}
	}
	return weighted, nil
}

func (c *counter) checkWeightTypes() error {
	d := c.sample.Design
	if w := c.column(d.Weight); d.Weight != "" && w.Kind != Number {
		return fmt.Errorf("--weight: %s has the type %s; in a warehouse, weights must be stored as numbers, so cast them in a view", w.Name, w.Type)
	}
	for _, name := range d.Replicates {
		if r := c.column(name); r.Kind != Number {
			return fmt.Errorf("--replicates: %s has the type %s; give a pattern that matches only the replicate weights, which must be stored as numbers", name, r.Type)
		}
	}
	return nil
}
