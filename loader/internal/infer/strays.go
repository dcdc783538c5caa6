package infer

import (
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// warnOfStrays names the columns that load as codes where labels are expected.
// Such a column shares no level with a labelled twin, in this file or in the
// next wave's.
func (p *Plan) warnOfStrays() {
	if p.opts.Codes {
		return
	}
	loadAsLabels := map[string]bool{}
	for _, c := range p.columns {
		if c.labels != nil {
			loadAsLabels[c.labelSet()] = true
		}
	}
	var names []string
	var example string
	for _, c := range p.columns {
		if c.labels != nil || !c.unlabelled {
			continue
		}
		if strays := c.codesWithoutLabel(); len(strays) > 0 && (c.areStrays(strays) || len(c.answers()) > 1 && loadAsLabels[c.labelSet()]) {
			names = append(names, c.Name)
			keepFirst(&example, strays[0])
		}
	}
	if len(names) > 0 {
		p.opts.Notef("loaded %s as codes, which match no labelled column, because %s in %s has no label; "+
			"--labels keeps the labels, and --missing %s makes that code NULL",
			table.Columns(names), table.List(example), table.List(names[0]), shellQuote(names[0]+"="+example))
	}
}

// answers returns the labelled codes that are real answers.
func (c *column) answers() []table.Code {
	return slices.DeleteFunc(slices.Clone(c.Codes), func(code table.Code) bool {
		return code.Missing || code.Label == "" || nonAnswerIn(code.Label) != ""
	})
}

// labelSet returns a key that columns with the same answers share.
func (c *column) labelSet() string { return fmt.Sprint(c.answers()) }

// areStrays tells a few codes beside a list of answers from the values of a
// count that has a label or two, or of a scale that is labelled at its ends.
func (c *column) areStrays(codes []string) bool {
	const rareOneIn = 10
	answers := c.answers()
	if len(answers) < 2 || len(c.used) == 0 || c.manyLevels || isScale(answers, codes) {
		return false
	}
	cells := 0
	for _, code := range codes {
		cells += *c.levels[code]
	}
	return len(codes) <= len(answers) || cells*rareOneIn <= c.numbers+c.words
}

// isScale reports whether the answers are anchors, none next to another, with
// all the other codes between them.
func isScale(answers []table.Code, others []string) bool {
	var anchors []float64
	for _, code := range answers {
		x, ok := numberOf(code.Value, whole|anyPoint)
		if !ok {
			return false
		}
		anchors = append(anchors, x)
	}
	slices.Sort(anchors)
	for i := 1; i < len(anchors); i++ {
		if anchors[i] == anchors[i-1]+1 {
			return false
		}
	}
	return !slices.ContainsFunc(others, func(code string) bool {
		x, ok := numberOf(code, whole|anyPoint)
		return !ok || x < anchors[0] || x > anchors[len(anchors)-1]
	})
}
