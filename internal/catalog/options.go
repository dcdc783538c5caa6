package catalog

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// An Option is one key of a function's options argument.
type Option struct {
	Name string
	// Values says in words what it takes.
	Values string
	// Default is empty where there is none.
	Default string
	Summary string

	// set returns errBadValue if it has nothing to add to Values.
	set func(s *settings, value string) error
}

// settings holds the values of a call's options. It is shared between calls and never changed.
type settings struct {
	given map[string]bool // the options that are not defaults

	x, y        *declared
	target      target
	logBase     float64
	p0, tau     float64
	level, add  float64
	test        stats.TestOptions
	weights     stats.KappaWeights
	within      stats.Base
	design      design.Options
	replication design.Replication
}

const maxReps = limits.Reps

var (
	levelsOption  = listOption("levels", "the levels, in order", func(s *settings, d *declared) { s.x = d })
	xLevelsOption = listOption("x_levels", "the levels of the first column, in order", func(s *settings, d *declared) { s.x = d })
	yLevelsOption = listOption("y_levels", "the levels of the second column, in order", func(s *settings, d *declared) { s.y = d })

	baseOption = Option{"base", "e or a number over 1", "e", "the base of the logarithm", func(s *settings, value string) error {
		if strings.EqualFold(value, "e") {
			s.logBase = 1
			return nil
		}
		base, ok := category.Finite(category.Text(value))
		s.logBase = math.Log(base)
		return require(ok && base > 1)
	}}

	p0Option    = shareOption("p0", "0.5", "the null value, which is also the target", func(s *settings, f float64) { s.p0 = f })
	levelOption = shareOption("level", "0.95", "the coverage of the interval", func(s *settings, f float64) { s.level = f })
	alphaOption = shareOption("alpha", "0.05", "the level at which the bootstrap measures size", func(s *settings, f float64) { s.test.Alpha = f })

	tauOption = Option{"tau", "a number from 0 to 0.5", "0.25", "the target of each discordant cell", func(s *settings, value string) error {
		var ok bool
		s.tau, ok = category.Finite(category.Text(value))
		return require(ok && s.tau >= 0 && s.tau <= 0.5)
	}}
	addOption = Option{"add", "a number, 0 or more", "0", "what to add to all four cells", func(s *settings, value string) error {
		var ok bool
		s.add, ok = category.Finite(category.Text(value))
		return require(ok && s.add >= 0)
	}}
	repsOption = Option{"reps", fmt.Sprint("a whole number from 1 to ", maxReps), "9999", "how many tables to draw", func(s *settings, value string) error {
		reps, ok := whole(value)
		s.test.Reps = int(reps)
		return require(ok && reps >= 1 && reps <= maxReps)
	}}
	seedOption = Option{"seed", "a whole number", "1", "the seed of the draws", func(s *settings, value string) error {
		seed, ok := whole(value)
		s.test.Seed = uint64(seed)
		return require(ok)
	}}

	alternativeOption = wordOption("alternative", "which side counts as extreme",
		func(s *settings, a stats.Alternative) { s.test.Alternative = a }, stats.TwoSided, stats.Greater, stats.Less)
	correctionOption = wordOption("correction", "the continuity correction",
		func(s *settings, word string) { s.test.Continuity = word == "continuity" }, "none", "continuity")
	weightsOption = wordOption("weights", "how disagreement grows with distance",
		func(s *settings, w stats.KappaWeights) { s.weights = w }, stats.Unweighted, stats.Linear, stats.Quadratic)
)

var shareMethodOption = methodOption(stats.Wilson, stats.Exact, stats.Logit, stats.Beta)

// noDefault returns an option that is unset unless it is given.
func noDefault(o Option) Option {
	o.Default = ""
	return o
}

// methodOption offers the given methods; the first is the default.
func methodOption(methods ...stats.Method) Option {
	return wordOption("method", "how the result is computed", func(s *settings, m stats.Method) { s.test.Method = m }, methods...)
}

// wordOption takes one of some words; the first is the default.
func wordOption[W ~string](name, summary string, set func(*settings, W), words ...W) Option {
	return Option{name, either(words), string(words[0]), summary, func(s *settings, value string) error {
		word := W(strings.ToLower(value))
		set(s, word)
		return require(slices.Contains(words, word))
	}}
}

func shareOption(name, standard, summary string, set func(*settings, float64)) Option {
	return Option{name, "a number strictly between 0 and 1", standard, summary, func(s *settings, value string) error {
		f, ok := category.Finite(category.Text(value))
		set(s, f)
		return require(ok && f > 0 && f < 1)
	}}
}

func listOption(name, summary string, set func(*settings, *declared)) Option {
	return Option{name, "a JSON array", "", summary, func(s *settings, value string) error {
		levels, err := stored.NewReader(value).Levels()
		set(s, &declared{name, levels, category.Positions(levels)})
		return err
	}}
}

func whole(value string) (int64, bool) {
	number, _ := category.Number(value)
	return number.Int()
}

// either lists choices as "a, b or c".
func either[W ~string](words []W) string {
	list := string(words[0])
	for i, word := range words[1:] {
		if i == len(words)-2 {
			list += " or " + string(word)
		} else {
			list += ", " + string(word)
		}
	}
	return list
}
