package banner

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// This file holds the words that every layout shares.

// A Note is a paragraph of the method.
type Note struct{ Title, Text string }

// EffectiveLabel names the row of effective bases.
const EffectiveLabel = "Effective base"

// Kind says what b is, as a title.
func (b *Book) Kind() string {
	if b.IsTopline() {
		return "Topline"
	}
	return "Banner tables"
}

// Letters returns the range of a heading's letters, as in "C–F".
func (b *Book) Letters(h Heading) string {
	if h.Count == 1 {
		return b.Columns[h.First].Letter
	}
	return b.Columns[h.First].Letter + "–" + b.Columns[h.First+h.Count-1].Letter
}

// IntervalLabel names a topline's column of intervals.
func (b *Book) IntervalLabel() string { return b.Confidence() + " interval" }

// CountLabel names a topline's column of counts.
func (b *Book) CountLabel() string {
	if b.IsSurvey {
		return "Unweighted count"
	}
	return "Count"
}

// Confidence returns the level as in "95%".
func (b *Book) Confidence() string { return strconv.FormatFloat(100*b.Level, 'g', 12, 64) + "%" }

// LetterKey explains the letters in one line.
func (b *Book) LetterKey() string {
	adjusted := "adjusted by Holm’s method"
	if b.Adjust == None {
		adjusted = "not adjusted for multiple tests"
	}
	return fmt.Sprintf("A letter marks a percentage that is significantly higher than in that column (%s confidence, %s).", b.Confidence(), adjusted)
}

// BaseLabel names the row of bases.
func (b *Book) BaseLabel() string {
	if b.IsSurvey {
		return "Unweighted base"
	}
	return "Base"
}

// Footnotes returns what a reader of t must know.
func (b *Book) Footnotes(t *Table) []string {
	notes := []string{b.whoAnswered(t)}
	if !t.Ticks && len(t.Rows) == 1 && t.Bases[0].Rows < int64(b.Rows-b.Weightless) {
		notes = append(notes, "Only this answer was recorded; the others left it blank or were not asked.")
	}
	if slices.ContainsFunc(t.Bases, func(b Base) bool { return b.Mark() != "" }) {
		notes = append(notes, smallMark+" Small base: under 30 people, or in under 8 clusters. Not tested.")
	}
	for _, w := range t.Warnings {
		notes = append(notes, "Warning: "+w+".")
	}
	return notes
}

func (b *Book) whoAnswered(t *Table) string {
	who, all := "answered", int64(b.Rows-b.Weightless)
	if t.Ticks {
		who = "ticked at least one box"
	}
	text := fmt.Sprintf("Base: the %s of %s who %s.", terminal.Thousands(t.Bases[0].Rows), terminal.Thousands(all), who)
	if t.Bases[0].Rows == all {
		text = fmt.Sprintf("Base: all %s.", terminal.Thousands(all))
	}
	if t.Ticks {
		text += " Several answers are possible."
	}
	return text
}

// Method says how the figures were made.
func (b *Book) Method() []Note {
	sample := terminal.Count(b.Rows, "row") + ", " + b.Design + "."
	if b.Subgroup != "" {
		sample += " Only the subgroup " + b.Subgroup + " is counted; its errors follow the whole sample’s design."
	}
	if b.Weightless > 0 {
		sample += " Left out for a missing or zero weight: " + terminal.Count(b.Weightless, "row") + "."
	}
	notes := []Note{{"Sample", sample}, {"Percentages", b.percentages()}, {"Bases", b.bases()}}
	if b.IsTopline() {
		notes = append(notes, Note{"Intervals", "Each is Wilson’s " + b.Confidence() +
			" confidence interval, from the variance that the design implies. It covers sampling error only."})
	} else {
		notes = append(notes, Note{"Letters", b.letters()})
	}
	for _, net := range b.Nets {
		notes = append(notes, Note{"Net: " + net.Name, "Everyone who gave any of these answers: " + strings.Join(net.Answers, "; ") + "."})
	}
	return notes
}

func (b *Book) percentages() string {
	text := "Each is a share of the people in its column who answered the question. " +
		"With tick boxes, those are the people who ticked at least one, and a column can add to over 100%."
	if !b.IsTopline() {
		text += " Total also counts the people who have no value of a banner variable."
	}
	return text
}

func (b *Book) bases() string {
	text := "The base is the number of people under a percentage."
	if b.IsSurvey {
		text = "The unweighted base is the number of people under a percentage. " +
			"The effective base is the size of a simple random sample that would be as precise, on average over the answers."
	}
	return text + " A base under 30, or in under 8 clusters, is marked " + smallMark + " and is not tested."
}

func (b *Book) letters() string {
	text := "A cell lists the columns of its own banner variable that it is higher than, with " + b.Confidence() + " confidence. " +
		"A difference must pass two two-sided t tests: one on its standard error under the design, and the pooled test of two proportions on Kish’s effective sizes. "
	if b.HasDesign {
		text += "Two columns that lie in only some of the clusters must also pass Welch’s test on those. "
	}
	if b.Adjust == None {
		return text + "The tests are not adjusted for their number, so a row with many columns will often have a letter by chance."
	}
	return text + "Holm’s method adjusts for the number of pairs in that row and variable. It does not adjust for the number of rows, so a few letters among many tables are due to chance."
}
