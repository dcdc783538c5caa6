package source

import (
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A Choice is the flags that say which columns are questions.
type Choice struct {
	Columns   []string // patterns; all columns if there are none
	Exclude   []string // patterns
	MaxLevels int
}

// Check returns an error if no column could be chosen.
func (c Choice) Check() error {
	if c.MaxLevels < 2 {
		return fmt.Errorf("--max-levels must be 2 or more, not %d", c.MaxLevels)
	}
	return nil
}

// Choose returns the questions in file order. Of the columns that the patterns
// pick, it leaves out those that are nested or have been taken.
func (p *Plan) Choose(choice Choice) (fields []Field, leftOut Omissions, err error) {
	wanted, err := p.matchAll("--columns", choice.Columns)
	if err != nil {
		return nil, nil, err
	}
	unwanted, err := p.matchAll("--exclude", choice.Exclude)
	if err != nil {
		return nil, nil, err
	}
	for _, c := range p.Columns {
		switch role := p.roles[c.Name]; {
		case len(wanted) > 0 && !wanted[c.Name], unwanted[c.Name]:
		case role == "--replicates", role == "--target": // too many to list, and not left out
		case role != "":
			leftOut.Add(c.Name, "is the "+role+" column")
		case c.Nested:
			leftOut.Add(c.Name, nested)
		default:
			fields = append(fields, Field{c, choice.MaxLevels})
		}
	}
	return fields, leftOut, nil
}

func (p *Plan) matchAll(flag string, patterns []string) (map[string]bool, error) {
	names := map[string]bool{}
	for _, glob := range patterns {
		columns, err := p.Match(flag, glob)
		if err != nil {
			return nil, err
		}
		for _, c := range columns {
			names[c.Name] = true
		}
	}
	return names, nil
}

// An Omission is a column that is not a question. Its reason reads on from "it".
type Omission struct{ Name, Reason string }

// Omissions are the columns that a user may have expected to see.
type Omissions []Omission

// Add adds one.
func (all *Omissions) Add(name, reason string) { *all = append(*all, Omission{name, reason}) }

// Note writes a line for each reason.
func (all *Omissions) Note(log *terminal.Log) {
	var reasons []string
	names := map[string][]string{}
	for _, o := range *all {
		if names[o.Reason] == nil {
			reasons = append(reasons, o.Reason)
		}
		names[o.Reason] = append(names[o.Reason], o.Name)
	}
	for _, reason := range reasons {
		subject := "it"
		if len(names[reason]) > 1 {
			subject = "each"
		}
		log.Note(fmt.Sprintf("left out %s: %s %s", strings.Join(names[reason], ", "), subject, reason))
	}
}
