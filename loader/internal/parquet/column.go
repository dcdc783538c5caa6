package parquet

import (
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A column is a leaf of the schema.
type column struct {
	table.Variable
	leaf    *parquet.Column
	logical format.LogicalTypeValue
	lists   []int // the definition level of each list around it, outermost first
}

// addColumns adds the leaves under a node. As in JSON, the fields of a struct
// become columns called outer.inner.
func (f *file) addColumns(node *parquet.Column, name string, lists []int) {
	if node.Repeated() {
		lists = append(slices.Clip(lists), node.MaxDefinitionLevel())
	}
	children := node.Columns()
	for _, child := range children {
		// A list is a group around a repeated group around its element.
		if len(children) == 1 && (child.Repeated() || node.Repeated()) {
			f.addColumns(child, name, lists)
		} else {
			f.addColumns(child, name+"."+child.Name(), lists)
		}
	}
	if !node.Leaf() {
		return
	}
	c := column{Variable: table.Variable{Name: f.text.String([]byte(name))}, leaf: node, lists: lists}
	if logical := node.Type().LogicalType(); logical != nil {
		c.logical = logical.Value
	}
	if kind := node.Type().Kind(); len(lists) == 0 {
		_, sized := c.logical.(*format.IntType)
		_, half := c.logical.(*format.Float16Type)
		c.Float = half || kind == parquet.Float || kind == parquet.Double
		c.Numeric = c.Float || (kind == parquet.Int32 || kind == parquet.Int64) && (sized || c.logical == nil)
	}
	f.columns = append(f.columns, c)
}

// addList adds a row's values of a repeated column as one JSON array. A value's
// repetition level says how many lists stay open before it, and its definition
// level how many are open around it.
func (f *file) addList(c *column, values []parquet.Value) {
	if values[0].DefinitionLevel() < c.lists[0]-1 {
		f.row.Null()
		return
	}
	var text []byte
	open := 0
	for i, v := range values {
		if i > 0 {
			text = append(append(text, strings.Repeat("]", open-v.RepetitionLevel())...), ',')
			open = v.RepetitionLevel()
		}
		for ; open < len(c.lists) && c.lists[open] <= v.DefinitionLevel(); open++ {
			text = append(text, '[')
		}
		f.item.Reset()
		f.add(&f.item, c, v)
		switch item := f.item.Cells[0]; {
		case open < len(c.lists) && v.DefinitionLevel() == c.lists[open]-1:
			text = append(text, "[]"...)
		case item.Kind == table.Null:
			text = append(text, "null"...)
		case item.Kind == table.Number || v.Kind() == parquet.Boolean:
			text = append(text, item.Text...)
		default:
			text = table.AppendJSONString(text, item.Text)
		}
		if len(text) > table.MaxCellBytes {
			break // the job refuses it
		}
	}
	f.row.Add(table.Text, append(text, strings.Repeat("]", open)...))
}
