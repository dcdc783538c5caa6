package counts

import (
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// JSON returns the table value of t: format 1, or format 2 if its sample has a design.
func (t *Table) JSON() (string, error) {
	b, err := AppendJSON(nil, t)
	return string(b), err
}

// AppendJSON appends the table value of t.
func AppendJSON(b []byte, t *Table) ([]byte, error) {
	if err := checkDense(len(t.X), len(t.Y)); err != nil {
		return nil, err
	}
	if t.variance == nil {
		b = stored.AppendWhole(append(b, `{"format":`...), stored.Format1)
	} else {
		b = append(b, stored.Begin(t.variance.kind)...)
	}
	b, err := stored.AppendLevels(append(b, `,"x":`...), t.X)
	if err == nil && !t.OneColumn {
		b, err = stored.AppendLevels(append(b, `,"y":`...), t.Y)
	}
	if err != nil {
		return nil, err
	}
	t.sortCells()
	b = t.appendGrid(append(b, `,"counts":`...), func(b []byte, c stats.Cell) []byte { return stored.AppendWhole(b, c.Count) })
	if t.Survey {
		b = t.appendGrid(append(b, `,"weights":`...), func(b []byte, c stats.Cell) []byte { return stored.AppendFloat(b, c.Weight) })
		b = t.appendGrid(append(b, `,"squares":`...), func(b []byte, c stats.Cell) []byte { return stored.AppendFloat(b, c.Square) })
	}
	if t.variance != nil {
		b = t.variance.appendFields(b)
	}
	return append(b, '}'), nil
}

// appendGrid writes one number per cell, empty ones too: a flat array, or an array of rows.
func (t *Table) appendGrid(b []byte, number func([]byte, stats.Cell) []byte) []byte {
	rest := t.Cells
	b = append(b, '[')
	for i := range t.X {
		if i > 0 {
			b = append(b, ',')
		}
		if !t.OneColumn {
			b = append(b, '[')
		}
		for j := range t.Y {
			if j > 0 {
				b = append(b, ',')
			}
			if len(rest) > 0 && rest[0].Row == i && rest[0].Col == j {
				b, rest = number(b, rest[0]), rest[1:]
			} else {
				b = append(b, '0')
			}
		}
		if !t.OneColumn {
			b = append(b, ']')
		}
	}
	return append(b, ']')
}
