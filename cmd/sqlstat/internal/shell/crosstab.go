package shell

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

func (s *Shell) crosstab(ctx context.Context, args []string) error {
	table, err := s.DB.FindTable(ctx, args[0])
	if err != nil {
		return err
	}
	sample, err := s.readCrosstab(ctx, table, args[1:3], args[3])
	if err != nil {
		return err
	}
	x, y := sample.Variables[0].Column, sample.Variables[1].Column
	tables, err := source.Collect(ctx, sample, []source.Request{{X: sample.Variables[0], Y: sample.Variables[1]}})
	if err != nil {
		return err
	}
	counts := tables[0][0]
	if len(counts.Cells) == 0 {
		return fmt.Errorf("no row that counts has a value in both %s and %s", x.Name, y.Name)
	}
	grid, err := crosstab.NewGrid(counts, x, y)
	if err != nil {
		return err
	}
	m, err := crosstab.Measure(ctx, counts)
	if err != nil {
		return err
	}
	if !s.Format.IsForPeople() {
		sample.Note(s.Log)
		return s.printCrosstabData(grid, m)
	}
	for _, q := range []source.Column{x, y} {
		if q.Text != "" {
			if err := s.printParagraph(q.Name + ": " + q.Text); err != nil {
				return err
			}
		}
	}
	stub := []string{x.Name + ` \ ` + y.Name, ""}
	header := slices.Concat(stub, grid.Columns, []string{grid.Margin.Label})
	if err := s.printFitted(format.Fit{AllRows: true, Stub: len(stub)}, header, gridRows(grid)); err != nil {
		return err
	}
	return s.printParagraph(findings(m, sample, s.designs[table] != source.Options{})...)
}

// readCrosstab reads some columns under the table's design. A weight that is
// given here stands in for a design, and may not contradict one.
func (s *Shell) readCrosstab(ctx context.Context, table string, columns []string, weight string) (*source.Sample, error) {
	o := s.designs[table]
	if weight != "" && o.Weight != "" && !strings.EqualFold(weight, o.Weight) {
		return nil, fmt.Errorf("the design of %s is weighted by %s; leave out %s, or change the design with .design", table, o.Weight, weight)
	}
	o.Weight = cmp.Or(o.Weight, weight)
	sample, err := s.readSample(ctx, table, o, columns...)
	if err != nil && weight != "" { // it was given without a flag
		if text, found := strings.CutPrefix(err.Error(), "--weight"); found {
			return nil, errors.New("weight" + text)
		}
	}
	return sample, err
}

// gridRows gives each answer three lines, as SPSS does.
func gridRows(g *crosstab.Grid) (rows [][]result.Value) {
	count := func(c crosstab.Cell) string { return crosstab.Amount(c.Count) + " " }
	percent := func(c crosstab.Cell) string { return crosstab.Fixed(c.Percent, 1) + "%" }
	add := func(label, name string, cells []crosstab.Cell, text func(crosstab.Cell) string, total string) {
		line := []result.Value{result.Text(label), result.Text(name)}
		for _, c := range cells {
			line = append(line, result.Exact(text(c)))
		}
		rows = append(rows, append(line, result.Exact(total)))
	}
	for i, row := range append(g.Rows, g.Margin) {
		add(row.Label, "count", row.Cells, count, count(crosstab.Cell{Count: row.Total}))
		add("", "row %", row.Cells, percent, "100.0%")
		if i < len(g.Rows) {
			add("", "residual", row.Cells, markedResidual, "")
		}
	}
	return rows
}

func markedResidual(c crosstab.Cell) string {
	text := crosstab.Fixed(c.Residual, 1)
	if c.Residual > 0 {
		text = "+" + text
	}
	if math.Abs(c.Residual) > crosstab.Notable {
		return text + "*"
	}
	return text + " "
}

// findings words the test and the effect size, a line each.
func findings(m crosstab.Measures, sample *source.Sample, hasDesign bool) []string {
	lines := []string{"n = " + terminal.Thousands(m.N)}
	if sample.Design.Weight != "" {
		lines[0] += "; the counts above are sums of weights"
	}
	if hasDesign {
		lines = append(lines, "Design: "+sample.Describe())
	}
	if sample.Where != "" {
		lines = append(lines, "Subgroup: "+sample.Subgroup())
	}
	if t := m.Test; !math.IsNaN(t.PValue) {
		test := fmt.Sprintf("Pearson chi-square = %.2f, df = %.0f", t.Statistic, t.DF)
		if !math.IsNaN(t.DF2) {
			test = fmt.Sprintf("Rao–Scott F = %.2f, df = %.2f and %.0f", t.Statistic, t.DF, t.DF2)
		}
		lines = append(lines,
			fmt.Sprintf("%s, p = %.3g", test, t.PValue),
			fmt.Sprintf("Cramér's V = %.3f, regularized V* = %.3f (lambda = %.3f)", m.ClassicalV, m.V, m.Lambda),
			fmt.Sprintf("* marks an adjusted residual beyond ±%v", crosstab.Notable))
	}
	if m.Test.Warning != "" {
		lines = append(lines, "Warning: "+m.Test.Warning)
	}
	return lines
}

// printCrosstabData prints two unrounded results for a program to read: the
// cells, then the test.
func (s *Shell) printCrosstabData(g *crosstab.Grid, m crosstab.Measures) error {
	number := result.FloatOrNull
	var cells [][]result.Value
	for _, row := range g.Rows {
		for j, c := range row.Cells {
			cells = append(cells, []result.Value{
				result.Text(row.Label), result.Text(g.Columns[j]), number(c.Count), number(c.Percent), number(c.Expected), number(c.Residual),
			})
		}
	}
	if err := s.printRows(strings.Fields("x y count row_percent expected residual"), cells); err != nil {
		return err
	}
	t := m.Test
	return s.printRows(strings.Fields("n statistic df df2 p_value cramers_v cramers_v_star lambda_used warning"), [][]result.Value{{
		result.Int(m.N), number(t.Statistic), number(t.DF), number(t.DF2), number(t.PValue),
		number(m.ClassicalV), number(m.V), number(m.Lambda), result.TextOrNull(t.Warning),
	}})
}
