package ticks

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// What survey tools write for a ticked box and for an empty one.
var (
	yesWords = []string{
		"yes", "y", "true", "t", "x", "on", "checked", "selected", "mentioned", "ticked", "marked", "quoted", "chosen",
		"ja", "oui", "sí", "si", "sì", "sim", "tak", "да", "是", "はい", "genannt", "ausgewählt", "✓", "✔",
	}
	noWords = []string{
		"0", "-99", "no", "n", "false", "f", "off", "unchecked", "unselected", "unticked", "unmarked",
		"nein", "non", "não", "nee", "nej", "nie", "нет", "否", "いいえ",
	}
	negations = []string{"not ", "nicht "}
)

func folded(l category.Level) string { return strings.ToLower(strings.TrimSpace(l.String())) }

func isZero(l category.Level) bool    { return folded(l) == "0" }
func isYesWord(l category.Level) bool { return slices.Contains(yesWords, folded(l)) }
func isYes(l category.Level) bool     { return folded(l) == "1" || isYesWord(l) }

func isNo(l category.Level) bool {
	word := folded(l)
	return slices.Contains(noWords, word) || slices.ContainsFunc(negations, func(not string) bool {
		rest, negated := strings.CutPrefix(word, not)
		return negated && slices.Contains(yesWords, rest)
	})
}

func hasYesAndNo(levels []category.Level) bool {
	return slices.ContainsFunc(levels, isYes) && slices.ContainsFunc(levels, isNo)
}

// label returns the codebook's entry for a level. Without one, the level is its
// own code and text.
func (c Column) label(l category.Level) source.Label {
	if k := source.FindLabel(c.Labels, l); k >= 0 {
		return c.Labels[k]
	}
	return source.Label{Code: l.String(), Text: l.String()}
}

func (c Column) code(l category.Level) string { return c.label(l).Code }

// worded returns a code's label as a level, and any other level as it is.
func (c Column) worded(l category.Level) category.Level { return spelled(c.label(l).Text) }

// meansUnticked goes by a level's label and by its code.
func (c Column) meansUnticked(l category.Level) bool {
	return isNo(c.worded(l)) || c.code(l) == "0" && !isYesWord(c.worded(l))
}

// answers returns the levels that may be ticks, each by its label.
func (c Column) answers() (answers []category.Level) {
	for _, l := range c.Levels {
		if !c.meansUnticked(l) {
			answers = append(answers, c.worded(l))
		}
	}
	return answers
}
