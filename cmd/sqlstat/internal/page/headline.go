package page

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A headline is one of the findings that lead the page.
type headline struct {
	story
	In     *section // the group whose percentages it quotes
	Groups comparison
}

func (p *page) addHeadlines(summary *report.Summary) {
	for _, from := range summary.Headlines {
		h := headline{story: p.newStory(from.Story)}
		h.In = p.Sections[slices.IndexFunc(p.Sections, func(s *section) bool { return s.Index == from.Group })]
		if p.By != nil {
			h.Groups = p.compare(from.Pairs)
		}
		p.Headlines = append(p.Headlines, h)
	}
	for _, pairs := range summary.Differences {
		p.Differences = append(p.Differences, p.compare(pairs))
	}
}

// A story holds the parts of the sentence that gives a pair's largest contrast:
// "Of those who answered High, 90% gave Answer. Of those who answered Low, 6% did."
type story struct {
	entry
	Down, Across *question
	Answer       answer
	High, Low    side
}

// An answer is a level of a question.
type answer struct {
	Of     *question
	Label  string
	Ticked bool // if Of is a box
}

// EndsSentence reports whether the question's name, which comes last, brings its own stop.
func (a answer) EndsSentence() bool {
	return a.Of.Boxes == "" && strings.TrimRight(a.Of.Title, ".?!。？！؟") != a.Of.Title
}

type side struct {
	answer
	Percent string
}

func (p *page) newStory(from *report.Story) story {
	s := story{entry: p.newNotedEntry(from.Pair), Down: p.questions[from.Down], Across: p.questions[from.Across]}
	newAnswer := func(q *question, level category.Level) answer {
		return answer{q, q.Answers([]category.Level{level})[0].Label, level == ticks.Yes}
	}
	newSide := func(from finding.Side) side {
		return side{newAnswer(s.Down, from.Level), crosstab.Fixed(100*from.Share, 0) + "%"}
	}
	c := from.Contrast
	s.Answer, s.High, s.Low = newAnswer(s.Across, c.Answer), newSide(c.High), newSide(c.Low)
	return s
}
