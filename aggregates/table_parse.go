package aggregates

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/stats"
)

func parseTable(text string) (*Table, error) {
	p := tableParser{reader: reader{jsontext.NewDecoder(strings.NewReader(text))}}
	var err error
	switch p.PeekKind() {
	case '[':
		err = p.bare()
	case '{':
		err = p.object()
	default:
		return nil, notATable(Text(text))
	}
	if err == nil {
		err = p.end()
	}
	var t *Table
	if err == nil {
		t, err = p.table()
	}
	if err != nil {
		return nil, fmt.Errorf("bad table value: %w", err)
	}
	return t, nil
}

// TableOf reads a table value: what [Table.JSON] writes, or a bare array such as
// [[20,30],[35,15]] or [3,7], whose levels are 0, 1, … A missing one gives nil.
func TableOf(l Level) (*Table, error) {
	switch l.kind {
	case missingLevel:
		return nil, nil
	case textLevel:
		return parseTable(l.text)
	}
	return nil, notATable(l)
}

func notATable(l Level) error {
	return fmt.Errorf("expected a table, got %s; pass crosstab(x, y), freqtab(x) or JSON text such as '[[20,30],[35,15]]'", l.Quoted())
}

// A tableParser collects the fields of a table value, which may come in any order.
type tableParser struct {
	reader
	x, y             []Level
	counts           []int64
	weights, squares []float64
	// The shapes of counts, weights and squares.
	shapes [3]gridShape
}

func (p *tableParser) bare() error {
	if err := p.field("counts"); err != nil {
		return err
	}
	p.x = numbered(p.shapes[0].rows)
	if !p.shapes[0].flat {
		p.y = numbered(p.shapes[0].cols)
	}
	return nil
}

func numbered(n int) []Level {
	levels := make([]Level, n)
	for i := range levels {
		levels[i] = Int(int64(i))
	}
	return levels
}

var errUnknownField = errors.New("no such field; a table has format, x, y, counts, weights and squares")

func (p *tableParser) object() error {
	if _, err := p.token(); err != nil {
		return err
	}
	// An unknown field may belong to a newer format, which is the better thing to report.
	var unknown error
	hasFormat := false
	for {
		t, err := p.token()
		if err != nil {
			return err
		}
		if t.Kind() == '}' {
			break
		}
		name := t.String()
		hasFormat = hasFormat || name == "format"
		if err = p.field(name); errors.Is(err, errUnknownField) {
			unknown = cmp.Or(unknown, fmt.Errorf("%s: %w", Text(name).Quoted(), err))
			err = p.explain(p.SkipValue())
		}
		if err != nil {
			return fmt.Errorf("%s: %w", Text(name).Quoted(), err)
		}
	}
	if !hasFormat {
		return fmt.Errorf(`it has no "format"; add "format":%d`, tableFormat)
	}
	return unknown
}

func (p *tableParser) field(name string) (err error) {
	switch name {
	case "format":
		err = p.format()
	case "x":
		p.x, err = p.levels()
	case "y":
		p.y, err = p.levels()
	case "counts":
		p.shapes[0], err = p.grid(func(l Level) error {
			a, err := countOf(l)
			p.counts = append(p.counts, a.Count)
			return err
		})
	case "weights":
		p.weights, p.shapes[1], err = p.sizes()
	case "squares":
		p.squares, p.shapes[2], err = p.sizes()
	default:
		err = errUnknownField
	}
	return err
}

func (p *tableParser) format() error {
	t, err := p.token()
	if err != nil {
		return err
	}
	if l, err := numberOf(t); err != nil || l != Int(tableFormat) {
		return fmt.Errorf("this version reads format %d, got %s; upgrade sqlstat to read a newer one", tableFormat, describe(t))
	}
	return nil
}

// sizes reads a grid of finite numbers that are not negative.
func (r reader) sizes() ([]float64, gridShape, error) {
	var sizes []float64
	shape, err := r.grid(func(l Level) error {
		f := l.float()
		if f < 0 || math.IsInf(f, 0) {
			return fmt.Errorf("expected a finite number, 0 or more, got %s", l.Quoted())
		}
		sizes = append(sizes, f)
		return nil
	})
	return sizes, shape, err
}

// table checks the fields against each other.
func (p *tableParser) table() (*Table, error) {
	t := &Table{Kind: Kind{OneColumn: p.y == nil, Survey: p.weights != nil}, X: p.x, Y: p.y}
	if t.OneColumn {
		t.Y = []Level{Only()}
	}
	if p.x == nil || p.counts == nil {
		return nil, errors.New(`it needs both "x" and "counts"`)
	}
	if t.Survey != (p.squares != nil) {
		return nil, errors.New(`a survey table needs both "weights" and "squares"`)
	}
	for i, name := range []string{"counts", "weights", "squares"} {
		if got := p.shapes[i]; got.rows > 0 && got != t.shape() {
			return nil, fmt.Errorf("%q is %v, but the levels call for %v", name, got, t.shape())
		}
	}
	for i, count := range p.counts {
		c := stats.Cell{Row: i / len(t.Y), Col: i % len(t.Y), Count: count}
		if t.Survey {
			if c.Weight, c.Square = p.weights[i], p.squares[i]; !possible(c) {
				return nil, fmt.Errorf("in row %d, column %d, no %d weights sum to %g with squares that sum to %g; a cell holds count(*), sum(w) and sum(w*w) of its rows with w > 0", c.Row+1, c.Col+1, count, c.Weight, c.Square)
			}
		}
		if count > 0 {
			t.Cells = append(t.Cells, c)
		}
	}
	return t, nil
}

// possible checks (Σw)²/n ≤ Σw² ≤ (Σw)², with room for sums that were rounded when printed.
func possible(c stats.Cell) bool {
	if c.Count == 0 || c.Weight == 0 {
		return c.Count == 0 && c.Weight == 0 && c.Square == 0
	}
	const slack = 1.01
	effective := c.Weight / c.Square * c.Weight
	return effective*slack >= 1 && effective <= float64(c.Count)*slack
}
