package local

import (
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A run is neighbouring rows of one group and one unit.
type run struct {
	start, end int
	unit
}

// sample turns the rows that were read into a counter.
func (r *reading) sample() (*source.Sample, error) {
	c := &counter{survey: r.Design.IsSurvey(), columns: map[*source.Variable]*column{}}
	s := &source.Sample{Counter: c, Design: r.Design, Where: r.Where, By: r.By, Rows: r.rows}
	var err error
	if c.finisher, err = source.NewFinisher(s, r.sizes); err != nil {
		return nil, err
	}
	r.arrange(s, c)
	for _, column := range r.columns {
		v := column.variable()
		s.Variables, c.columns[v] = append(s.Variables, v), column
	}
	return s, nil
}

// arrange makes the groups and moves the rows into runs. The rows outside the
// condition come last, and those without weight are dropped.
func (r *reading) arrange(s *source.Sample, c *counter) {
	unitOf := r.units()
	c.keys = r.keys.Levels()
	if r.by == nil && r.where == nil && !c.survey {
		s.Selected, s.Groups = r.rows, []source.Group{{Rows: r.rows}}
		c.rows, c.runs = r.rows, []run{{0, r.rows, unitOf(0)}}
		c.groups = [][]run{c.runs}
		return
	}
	groupOf := r.divide(s)
	order := make([]int, 0, r.rows)
	for row := range r.rows {
		switch g := groupOf(row); {
		case r.weights == nil || r.weights[row] > 0:
			order = append(order, row)
		case g < len(s.Groups):
			s.Weightless++
		}
	}
	for _, codes := range [][]uint32{r.clusters, r.strata} {
		if codes != nil {
			order = sortBy(order, len(c.keys), func(row int) int { return int(codes[row]) })
		}
	}
	order = sortBy(order, len(s.Groups)+1, groupOf)

	groups := make([][]run, len(s.Groups)+1)
	for i, row := range order {
		g, u := groupOf(row), unitOf(row)
		if n := len(groups[g]); n == 0 || groups[g][n-1].unit != u {
			groups[g] = append(groups[g], run{i, i, u})
		}
		if groups[g][len(groups[g])-1].end++; g < len(s.Groups) {
			s.Groups[g].Rows++
		}
	}
	c.rows, c.runs, c.groups = len(order), slices.Concat(groups...), groups[:len(s.Groups)]
	r.move(order, c)
}

// divide fills in the groups that hold a selected row. It returns a function that
// gives a row's group, or the number of groups if the row is not selected.
func (r *reading) divide(s *source.Sample) func(row int) int {
	levels, codeOf := []category.Level{{}}, func(int) code { return 0 }
	if r.by != nil {
		levels, codeOf = slices.Clone(r.by.levels.Levels()), func(row int) code { return r.by.codes[row] }
	}
	selected := func(row int) bool { return r.where == nil || r.where.codes[row] != 0 }
	used := make([]bool, len(levels))
	for row := range r.rows {
		if selected(row) {
			used[codeOf(row)] = true
			s.Selected++
		}
	}
	for k := range levels {
		if !used[k] {
			levels[k] = category.Level{}
		}
	}
	places := s.SetGroups(levels, used[0])
	return func(row int) int {
		if !selected(row) {
			return len(s.Groups)
		}
		return places[codeOf(row)]
	}
}

// move puts the rows in a new order.
func (r *reading) move(order []int, c *counter) {
	for _, column := range r.columns {
		column.codes = gather(column.codes, order)
	}
	c.weights, c.width = gather(r.weights, order), len(r.replicates)
	c.replicates = make([]float64, len(order)*c.width)
	for k, weights := range r.replicates {
		for i, row := range order {
			c.replicates[i*c.width+k] = weights[row]
		}
	}
}

func gather[T any](from []T, order []int) []T {
	if from == nil {
		return nil
	}
	to := make([]T, len(order))
	for i, row := range order {
		to[i] = from[row]
	}
	return to
}

// sortBy is a stable counting sort by a key below keys.
func sortBy(rows []int, keys int, key func(row int) int) []int {
	next := make([]int, keys+1)
	for _, row := range rows {
		next[key(row)+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	sorted := make([]int, len(rows))
	for _, row := range rows {
		k := key(row)
		sorted[next[k]] = row
		next[k]++
	}
	return sorted
}
