package page

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A question has a short wording for places with little room.
type question struct {
	*report.Question
	Number int    // from 1
	Brief  string // may be empty
}

func (p *page) addQuestions() {
	p.questions = map[*report.Question]*question{}
	var texts []string
	for i, q := range p.Paired() {
		p.Questions, texts = append(p.Questions, &question{Question: q, Number: i + 1}), append(texts, withoutNumber(q.Text, q.Name))
		p.questions[q] = p.Questions[i]
	}
	for i, q := range p.Questions {
		if q.Brief = texts[i]; q.Boxes == "" {
			q.Brief = abridge(texts[i], texts[max(i-1, 0)], texts[min(i+1, len(texts)-1)])
		}
	}
}

// HasBoxes reports whether any question is a tick box.
func (p *page) HasBoxes() bool {
	return slices.ContainsFunc(p.Questions, func(q *question) bool { return q.Boxes != "" })
}

// withoutNumber takes the "Q.10a." off the text of the column q10a.
func withoutNumber(text, name string) string {
	first, rest, found := strings.Cut(text, " ")
	plain := func(s string) string {
		return strings.Map(func(r rune) rune {
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
				return -1
			}
			return unicode.ToLower(r)
		}, s)
	}
	// "Age at first marriage" starts with its name too, but as a word.
	if found && plain(first) == plain(name) && strings.ContainsAny(first, ".:)0123456789") {
		return strings.TrimSpace(rest)
	}
	return text
}

// abridge shortens the introduction that the items of a grid share, so that the
// item itself, which comes last, is not what gets cut.
func abridge(text string, neighbours ...string) string {
	const longIntroduction, kept = 70, 48
	shared := 0
	for _, other := range neighbours {
		n := 0
		for n < min(len(text), len(other)) && text[n] == other[n] {
			n++
		}
		if n < len(text) {
			shared = max(shared, n)
		}
	}
	// Go back to the end of a sentence, since neighbouring items may start alike.
	end := 0
	for _, stop := range []string{"? ", ". ", ": ", "] ", " - ", "？", "。"} {
		if i := strings.LastIndex(text[:shared], stop); i >= 0 {
			end = max(end, i+len(stop))
		}
	}
	if terminal.Width(text[:end]) < longIntroduction {
		end = strings.LastIndex(text[:shared], " ") + 1
	}
	if terminal.Width(text[:end]) < longIntroduction {
		return text
	}
	return terminal.Wrap(text[:end], kept)[0] + " … " + text[end:]
}
