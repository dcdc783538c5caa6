// Package sourcetest gives tests a source that needs no database.
package sourcetest

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/local"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Grid is a table written as lines of words, the first of which names the
// columns. A dot is NULL, and a condition is the name of a column.
type Grid string

func (g Grid) lines() []string { return strings.Split(strings.TrimSpace(string(g)), "\n") }

// Source returns the local source of g.
func (g Grid) Source() source.Source { return local.New(g, terminal.NewLog(io.Discard)) }

// Columns implements [local.Table].
func (g Grid) Columns(context.Context) (columns []source.Column, _ error) {
	for name := range strings.FieldsSeq(g.lines()[0]) {
		columns = append(columns, source.Column{Name: name})
	}
	return columns, nil
}

// Scan implements [local.Table].
func (g Grid) Scan(_ context.Context, inputs []local.Input, visit func(int, local.Block) error) error {
	names := strings.Fields(g.lines()[0])
	for rows := range slices.Chunk(g.lines()[1:], 1000) {
		for i, in := range inputs {
			var b local.Block
			for _, row := range rows {
				word := strings.Fields(row)[slices.Index(names, in.Column+in.Where)]
				level, isNumber := category.Number(word)
				if !isNumber && word != "." {
					level = category.Text(word)
				}
				b.Levels = append(b.Levels, level)
			}
			if err := visit(i, b); err != nil {
				return err
			}
		}
	}
	return nil
}
