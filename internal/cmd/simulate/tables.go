package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

type markdown struct{ strings.Builder }

func newMarkdown(header ...string) *markdown {
	m := new(markdown)
	m.row(header...)
	m.WriteString("|---" + strings.Repeat("|--:", len(header)-1) + "|\n")
	return m
}

func (m *markdown) row(cells ...string) { m.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

func (r result) shape() string { return fmt.Sprintf("%d×%d", r.rows, r.cols) }

// summaryTable gives each estimator's error as a multiple of the plug-in's: the
// geometric mean over all settings, then over those that share a value.
func summaryTable(results []result) string {
	columns := []estimator{autoMI, millerMadow, hausserStrimmer, autoV, bergsma}
	header := []string{"Settings"}
	for _, e := range columns {
		header = append(header, e.String())
	}
	out := newMarkdown(header...)
	for _, label := range []func(result) string{
		func(result) string { return "all" },
		func(r result) string { return fmt.Sprint("V = ", r.v) },
		func(r result) string { return fmt.Sprint("n = ", r.n) },
		result.shape,
	} {
		for _, group := range groupBy(results, label) {
			row := []string{label(group[0])}
			for _, e := range columns {
				row = append(row, fmt.Sprintf("%.2f", meanRatio(group, e)))
			}
			out.row(row...)
		}
	}
	return out.String()
}

// groupBy keeps the groups in the order of their first results.
func groupBy(results []result, label func(result) string) [][]result {
	var groups [][]result
	for _, r := range results {
		i := slices.IndexFunc(groups, func(g []result) bool { return label(g[0]) == label(r) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}

func meanRatio(results []result, e estimator) float64 {
	sum := 0.0
	for _, r := range results {
		sum += math.Log(r.rmse[e] / r.rmse[e.plugIn()])
	}
	return math.Exp(sum / float64(len(results)))
}

// lossTable counts the settings in which the automatic rule loses to each rival,
// and names the worst.
func lossTable(results []result) string {
	out := newMarkdown("Comparison", "Settings lost", "Worst ratio", "Where")
	for _, pair := range [][2]estimator{{autoMI, plugInMI}, {autoMI, millerMadow}, {autoMI, hausserStrimmer}, {autoV, plugInV}, {autoV, bergsma}} {
		ratio := func(r result) float64 { return r.rmse[pair[0]] / r.rmse[pair[1]] }
		lost, worst := 0, results[0]
		for _, r := range results {
			if ratio(r) > 1 {
				lost++
			}
			if ratio(r) > ratio(worst) {
				worst = r
			}
		}
		out.row(fmt.Sprintf("%v against %v", pair[0], pair[1]), fmt.Sprintf("%d of %d", lost, len(results)),
			fmt.Sprintf("%.2f", ratio(worst)), fmt.Sprintf("%s, V = %v, n = %d", worst.shape(), worst.v, worst.n))
	}
	return out.String()
}

func detailTable(results []result) string {
	header := []string{"Table", "V", "n"}
	for e := range estimators {
		header = append(header, e.String())
	}
	out := newMarkdown(header...)
	for _, r := range results {
		row := []string{r.shape(), fmt.Sprint(r.v), fmt.Sprint(r.n)}
		for _, rmse := range r.rmse {
			row = append(row, fmt.Sprintf("%.4f", rmse))
		}
		out.row(row...)
	}
	return out.String()
}
