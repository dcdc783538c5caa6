package ticks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
)

// breaks stand between a question and one of its answers, in a column's name or label.
var breaks = []string{" - ", " – ", " [", ": ", "? ", "：", "？"}

// lastBreak returns the end of the last break in s, or 0.
func lastBreak(s string) (end int) {
	for _, b := range breaks {
		if i := strings.LastIndex(s, b); i > 0 {
			end = max(end, i+len(b))
		}
	}
	return end
}

// wordings returns each column's text, or its name if it has none.
func wordings(columns []Column) []string {
	texts := make([]string, len(columns))
	for i, c := range columns {
		texts[i] = cmp.Or(c.Text, c.Name)
	}
	return texts
}

// sharedStart returns what all texts start with, up to a break.
func sharedStart(texts []string) string {
	start := texts[0]
	for _, text := range texts[1:] {
		n := 0
		for n < min(len(start), len(text)) && start[n] == text[n] {
			n++
		}
		start = start[:n]
	}
	return start[:lastBreak(start)]
}

// sharedQuestion returns the question that the columns' texts have in common, if any.
func sharedQuestion(columns []Column) string {
	texts := wordings(columns)
	switch {
	case columns[0].Text == "":
		return ""
	case len(slices.Compact(slices.Clone(texts))) == 1:
		return texts[0]
	}
	return strings.TrimSuffix(trimStem(sharedStart(texts)), " - Selected Choice") // which Qualtrics adds
}

// trimStem takes off the separator that a stem ends with.
func trimStem(stem string) string {
	trimmed := strings.TrimRight(stem, " _/-–[(:：")
	if strings.HasSuffix(stem, ".") { // a separator, unlike the full stop of "apply. - "
		return strings.TrimRight(trimmed, ".")
	}
	return trimmed
}

// nameBoxes names the box of each column by its answer, or else by its wording.
// An answer is no name if it only says "ticked", or if another box has it too.
func nameBoxes(boxes []Box, columns []Column) {
	texts := wordings(columns)
	start := sharedStart(texts)
	answers := make([]string, len(boxes))
	for i, box := range boxes {
		if len(box.Marks) == 1 {
			answers[i] = columns[i].label(box.Marks[0].Level).Text
		}
	}
	given := slices.DeleteFunc(slices.Clone(answers), func(a string) bool { return a == "" })
	onlyTicks := every(given, func(a string) bool { return isYes(category.Text(a)) })
	for i, answer := range answers {
		_, isCode := category.Number(answer)
		if answer != "" && !onlyTicks && count(answers, answer) == 1 && (!isCode || columns[i].Text == "") {
			boxes[i].Label = answer
			continue
		}
		own := strings.TrimSpace(texts[i][len(start):])
		if strings.HasSuffix(start, "[") {
			own = strings.TrimSuffix(own, "]")
		}
		if boxes[i].Label = own; own == "" || count(texts, texts[i]) > 1 {
			boxes[i].Label = columns[i].Name
		}
	}
}

func count(list []string, s string) (n int) {
	for _, other := range list {
		if other == s {
			n++
		}
	}
	return n
}
