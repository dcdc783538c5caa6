// Gensurvey writes the synthetic survey in testdata/survey.csv to standard output.
// The seed is fixed, so every run gives the same file.
package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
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

func main() {
	if err := write(os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "gensurvey:", err)
		os.Exit(1)
	}
}

func write(w io.Writer) error {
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

type dice struct{ *rand.Rand }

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

func (d dice) chance(p float64) bool { return d.Float64() < p }

// pick returns an index with the given probabilities.
func (d dice) pick(shares ...float64) int {
	u := d.Float64()
	for i, share := range shares {
		if u -= share; u < 0 {
			return i
		}
	}
	return len(shares) - 1
}

// skip leaves a question unanswered with probability p.
func (d dice) skip(p float64, answer string) string {
	if d.chance(p) {
		return ""
	}
	return answer
}

// likert cuts a latent score into five steps, 0 to 4.
func likert(score float64) int {
	return int(min(4, max(0, math.Round(score/0.9+2))))
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
