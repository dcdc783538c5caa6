package main

import (
	"encoding/csv"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
)

// A region's pull is how strongly segment drives the answers there.
var regions = []struct {
	name string
	size int
	pull float64
}{
	{"Capital", 1800, 0.55},
	{"Coast", 1100, 0.9},
	{"Valley", 620, 0.3},
	{"Plains", 310, 0},
	{"Lakes", 120, 0.7},
	{"Highlands", 36, 0.55},
	{"Islands", 14, 0},
}

var (
	header   = []string{"id", "wave", "region", "segment", "age_group", "channel", "answer", "trust", "value", "smoker", "cough", "before", "after", "weight"}
	segments = []string{"basic", "family", "premium"}
	ages     = []string{"18-29", "30-44", "45-64", "65+"}
	channels = []string{"web", "phone", "in person"}
	answers  = []string{"strongly disagree", "disagree", "neutral", "agree", "strongly agree"}
	// The young respond less often, so they weigh more.
	ageWeights = []float64{1.9, 1.1, 0.8, 0.6}
)

// writeSurvey writes a weighted survey whose regions differ in size.
func writeSurvey(w io.Writer) error {
	d := dice{rand.New(rand.NewPCG(2026, 1))}
	var rows [][]string
	for _, r := range regions {
		for range r.size {
			rows = append(rows, d.respondent(r.name, r.pull))
		}
	}
	d.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	for i, row := range rows {
		row[0], row[1] = strconv.Itoa(i+1), strconv.Itoa(1+3*i/len(rows))
	}
	return csv.NewWriter(w).WriteAll(append([][]string{header}, rows...))
}

// respondent draws one row, leaving id and wave blank.
func (d dice) respondent(region string, pull float64) []string {
	segment := d.pick(0.45, 0.35, 0.2)
	age := d.pick(0.14, 0.26, 0.35, 0.25)
	web := 0.8 - 0.17*float64(age)
	channel := d.pick(web, 0.7*(1-web), 0.3*(1-web))
	mood := pull*float64(segment-1) + d.NormFloat64()
	smoker := d.chance(0.22)
	cough := d.chance(0.08) || smoker && d.chance(0.25)
	before := d.chance(0.4)
	after := before && d.chance(0.88) || !before && d.chance(0.22)
	weight := ageWeights[age] * math.Exp(0.25*d.NormFloat64())
	return []string{
		"", "", region, segments[segment], ages[age], channels[channel],
		d.skip(0.04, answers[likert(mood+0.3)]),
		d.skip(0.03, strconv.Itoa(1+likert(0.6*mood+0.8*d.NormFloat64()))),
		d.skip(0.06, strconv.Itoa(1+likert(0.3*mood+d.NormFloat64()))),
		yesNo(smoker), d.skip(0.02, yesNo(cough)), yesNo(before), d.skip(0.05, yesNo(after)),
		strconv.FormatFloat(weight, 'f', 3, 64),
	}
}
