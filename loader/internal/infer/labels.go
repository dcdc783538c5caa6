package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/store"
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

// decideLabels keeps the labels if they cover every value or the user asks.
func (c *column) decideLabels(opts Options) {
	hasAnswers := len(c.used) > 0 || slices.ContainsFunc(c.Codes, func(code table.Code) bool { return !code.Missing })
	if opts.Codes || c.unlabelled && !opts.Labels || !hasAnswers {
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
	for _, code := range c.codesWithoutLabel() {
		uses[code]++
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

// codesWithoutLabel returns the sorted values that occur and have no label.
func (c *column) codesWithoutLabel() []string {
	var codes []string
	for code := range c.levels {
		if !c.used[code] {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return codes
}

// typeOfLabels returns a numeric type if the labels all spell numbers, as where
// a scale from 0 to 10 is coded 1 to 11. Labels that nobody chose count too, so
// that columns with one set of labels get one type.
func (c *column) typeOfLabels() store.Type {
	var shapes shape
	if c.unlabelled {
		shapes = c.shapes
	}
	spellings := map[float64]string{}
	for _, code := range c.Codes {
		label := c.labels[code.Value]
		if label == "" || !c.used[code.Value] && (code.Missing || nonAnswerIn(label) != "") {
			continue
		}
		x, ok := numberOf(label, whole|point)
		if !ok || cmp.Or(spellings[x], label) != label {
			return store.Text
		}
		spellings[x] = label
		shapes |= shapeOf(label)
	}
	switch {
	case shapes == whole:
		return store.Integer
	case shapes != 0 && shapes&^(whole|point|exponent) == 0:
		return store.Float
	}
	return store.Text
}

// renumbered reports whether the column holds numbers other than its codes.
func (c *column) renumbered() bool {
	return !slices.Equal(c.variable().Codes, c.Codes)
}

// variable returns the column as the codebook describes it. Where labels load
// as numbers, those take the place of the codes, or else a join of the column
// to the codebook would find the label of another value.
func (c *column) variable() table.Variable {
	v := c.Variable
	if c.labels == nil || c.typ == store.Text {
		return v
	}
	v.Codes, v.Sets = slices.Clone(v.Codes), slices.Clone(v.Sets)
	for i, code := range v.Codes {
		if x, ok := numberOf(code.Label, whole|point); ok && code.Value != "" {
			v.Codes[i].Value = table.FormatFloat(x)
			for k, s := range c.Sets {
				if s.Counted == code.Value {
					v.Sets[k].Counted = v.Codes[i].Value
				}
			}
		}
	}
	return v
}

// addCodeColumns puts its codes beside each column that loads as labels.
func (p *Plan) addCodeColumns() {
	var all, added []*column
	for _, c := range p.columns {
		all = append(all, c)
		if c.labels == nil {
			continue
		}
		codes := &column{Variable: c.Variable, index: c.index, added: true, filters: c.filters, profile: c.profile}
		codes.Name, codes.Sets = c.Name+"_code", nil
		codes.decide(convention{})
		all, added = append(all, codes), append(added, codes)
	}
	if len(added) == 0 {
		p.opts.Notef("--with-codes added nothing, as no column loads as labels")
	}
	makeNamesUnique(slices.Concat(p.columns, added)) // the file's own names win
	p.columns = all
	p.noteColumns("put codes in %s, as the usual name was taken", func(c *column) bool { return c.added && c.renamed })
}
