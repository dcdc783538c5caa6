package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// labelsOf returns a variable's labels by code, or nil if it has none. Only
// valid values need a label: a missing code without one stands for itself.
func labelsOf(v table.Variable) map[string]string {
	if !slices.ContainsFunc(v.Codes, func(code table.Code) bool { return code.Value != "" && code.Label != "" }) {
		return nil
	}
	labels := map[string]string{}
	for _, code := range v.Codes {
		if code.Value != "" && (code.Label != "" || code.Missing) {
			labels[code.Value] = cmp.Or(code.Label, code.Value)
		}
	}
	return labels
}

func (c *column) observeLabel(code string) {
	if _, ok := c.labels[code]; !ok {
		c.unlabelled = true
	} else if !c.used[code] {
		c.used[strings.Clone(code)] = true
	}
}

// decideLabels keeps the labels only if they cover every value.
func (c *column) decideLabels() {
	hasAnswers := len(c.used) > 0 || slices.ContainsFunc(c.Codes, func(code table.Code) bool { return !code.Missing })
	if c.unlabelled || !hasAnswers {
		c.labels = nil
	}
}

// separateLabels appends the code to each label that stands for more than one
// value, which would otherwise merge into one level. It returns those labels.
func (c *column) separateLabels() []string {
	if c.labels == nil {
		return nil
	}
	uses := map[string]int{}
	for code := range c.used {
		uses[c.labels[code]]++
	}
	var shared []string
	c.Codes = slices.Clone(c.Codes) // variables may share them
	for i, code := range c.Codes {
		if uses[code.Label] < 2 || code.Value == "" {
			continue
		}
		if !slices.Contains(shared, code.Label) {
			shared = append(shared, code.Label)
		}
		c.Codes[i].Label = fmt.Sprintf("%s (%s)", code.Label, code.Value)
		c.labels[code.Value] = c.Codes[i].Label
	}
	return shared
}
