package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// A target is the value of the option of that name: a word, an array of shares, or an object of shares by label.
type target struct {
	stats.Target
	shape      stored.Shape // of an array or an object
	rows, cols []string     // the labels of an object
}

func (t target) isArray() bool { return t.shape.Rows > 0 && t.rows == nil }

var namedTargets = map[string]stats.Target{
	"independence": stats.IndependenceTarget(),
	"uniform":      stats.UniformTarget(),
	"observed":     stats.ObservedTarget(),
}

// targetOption offers the named targets, the first as the default, an array and an object.
func targetOption(summary string, names ...string) Option {
	values := either(append(slices.Clone(names), "shares as a JSON object or array"))
	return Option{"target", values, names[0], summary, func(s *settings, value string) (err error) {
		var shares []float64
		switch r := stored.NewReader(value); r.Peek() {
		case '[':
			shares, s.target.shape, err = r.NonNegativeGrid()
		case '{':
			shares, err = s.target.readObject(r)
		default:
			name := strings.ToLower(value)
			s.target.Target = namedTargets[name]
			return require(slices.Contains(names, name))
		}
		if err == nil {
			s.target.Target, err = stats.CustomTarget(shares)
		}
		return err
	}}
}

// readObject reads {"low":5,"high":2}, or for two columns {"low":{"a":1,"b":4},"high":{"a":2,"b":0}}.
func (t *target) readObject(r stored.Reader) (shares []float64, err error) {
	err = r.Object(func(label string) error {
		if t.rows = append(t.rows, label); len(t.rows) == 1 {
			t.shape.Flat = r.Peek() != '{'
		}
		if t.shape.Flat {
			share, err := r.NonNegative()
			shares = append(shares, share)
			return err
		}
		row := map[string]float64{}
		err := r.Object(func(label string) (err error) {
			if len(t.rows) == 1 {
				t.cols = append(t.cols, label)
			}
			row[label], err = r.NonNegative()
			return err
		})
		for _, label := range t.cols {
			if share, ok := row[label]; ok {
				shares = append(shares, share)
			}
		}
		if err == nil && (len(row) != len(t.cols) || len(shares) != len(t.rows)*len(t.cols)) {
			return errors.New("every row needs the labels of the first; write empty cells as 0")
		}
		return err
	})
	t.shape.Rows, t.shape.Cols = len(t.rows), max(len(t.cols), 1)
	return shares, err
}

// cover returns the table with one cell for each of the target's shares.
func (t target) cover(table *counts.Table) (_ *counts.Table, err error) {
	if t.rows != nil && t.shape.Flat == table.OneColumn {
		var y *declared
		if !table.OneColumn {
			y = labelledLevels(t.cols, table.Y)
		}
		if table, err = relevel(table, labelledLevels(t.rows, table.X), y); err != nil {
			return nil, err
		}
	}
	if t.shape.Rows > 0 && t.shape != counts.ShapeOf(table) {
		return nil, fault.Argument.Errorf("target is %v, but the levels call for %v", t.shape, counts.ShapeOf(table))
	}
	return table, nil
}

// labelledLevels returns the levels that an object's labels stand for. JSON makes every label a
// text, so one that spells a number or a boolean is that, if the table has it and not the text.
func labelledLevels(labels []string, seen []category.Level) *declared {
	free := category.Positions(seen)
	d := &declared{option: "target"}
	for _, label := range labels {
		level := category.Text(label)
		if _, isText := free[level]; !isText {
			number, _ := stored.NewReader(label).Level()
			_, isNumber := category.AsNumber(level)
			if _, has := free[number]; has && (isNumber || label == "true" || label == "false") {
				level = number
			}
		}
		delete(free, level)
		d.levels = append(d.levels, level)
	}
	return d
}

// orderWarning warns when an array of shares was matched to text levels in their sorted order,
// which the user may not have meant.
func (t target) orderWarning(table *counts.Table, x *declared) string {
	if _, hasText := category.FirstText(table.X); !t.isArray() || x != nil || !hasText {
		return ""
	}
	return fmt.Sprintf(`the target's shares went to the levels in the order %s; to be sure, name them, as in 'target={"a":1,"b":3}'`, category.List(table.X))
}
