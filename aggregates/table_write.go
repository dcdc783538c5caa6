package aggregates

import (
	"fmt"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/stats"
)

// tableFormat is the version of the JSON form. Users store it, so every later release must read it.
const tableFormat = 1

// JSON returns the table value of t.
func (t *Table) JSON() (string, error) {
	if err := checkDense(len(t.X), len(t.Y)); err != nil {
		return "", err
	}
	b := strconv.AppendInt([]byte(`{"format":`), tableFormat, 10)
	b, err := appendLevels(append(b, `,"x":`...), t.X)
	if err == nil && !t.OneColumn {
		b, err = appendLevels(append(b, `,"y":`...), t.Y)
	}
	if err != nil {
		return "", err
	}
	t.sortCells()
	b = t.appendGrid(append(b, `,"counts":`...), func(b []byte, c stats.Cell) []byte { return strconv.AppendInt(b, c.Count, 10) })
	if t.Survey {
		b = t.appendGrid(append(b, `,"weights":`...), func(b []byte, c stats.Cell) []byte { return jsontext.AppendFloat(b, c.Weight, 64) })
		b = t.appendGrid(append(b, `,"squares":`...), func(b []byte, c stats.Cell) []byte { return jsontext.AppendFloat(b, c.Square, 64) })
	}
	return string(append(b, '}')), nil
}

func appendLevels(b []byte, levels []Level) ([]byte, error) {
	b = append(b, '[')
	for i, l := range levels {
		if i > 0 {
			b = append(b, ',')
		}
		if l.kind != textLevel {
			b = append(b, l.String()...)
			continue
		}
		var err error
		if b, err = jsontext.AppendQuote(b, l.text); err != nil {
			return nil, fmt.Errorf("level %s is not UTF-8, so a table value cannot hold it; convert the column or cast it to BLOB", l.Quoted())
		}
	}
	return append(b, ']'), nil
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
