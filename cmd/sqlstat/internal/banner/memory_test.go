package banner

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/local"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A memory is a table without an engine. A condition is the name of a column of 1 and NULL.
type memory struct {
	columns []source.Column
	values  map[string][]category.Level
}

// parse reads lines of cells with commas between them, under a header.
func parse(text string) *memory {
	lines, m := strings.Fields(text), &memory{values: map[string][]category.Level{}}
	for name := range strings.SplitSeq(lines[0], ",") {
		m.columns = append(m.columns, source.Column{Name: name})
	}
	for _, line := range lines[1:] {
		for i, cell := range strings.Split(line, ",") {
			level, isNumber := category.Number(cell)
			if !isNumber && cell != "" {
				level = category.Text(cell)
			}
			m.values[m.columns[i].Name] = append(m.values[m.columns[i].Name], level)
		}
	}
	return m
}

func (m *memory) Columns(context.Context) ([]source.Column, error) { return m.columns, nil }

func (m *memory) Scan(_ context.Context, inputs []local.Input, visit func(int, local.Block) error) error {
	for i, in := range inputs {
		if err := visit(i, local.Block{Levels: m.values[in.Column+in.Where]}); err != nil {
			return err
		}
	}
	return nil
}

func (m *memory) build(t *testing.T, o Options) (book *Book, notes string, err error) {
	var written strings.Builder
	log := terminal.NewLog(&written)
	o.Level, o.Choice.MaxLevels = DefaultLevel, 50
	book, err = Build(t.Context(), local.New(m, log), o, log)
	return book, written.String(), err
}

// fractions writes each table as "name: answer count/base count/base; answer …".
func fractions(b *Book) string {
	var tables []string
	for _, t := range b.Tables {
		var rows []string
		for _, r := range t.Rows {
			text := r.Title()
			for j, c := range r.Cells {
				text += fmt.Sprintf(" %d/%d", c.Count, t.Bases[j].Rows)
			}
			rows = append(rows, text)
		}
		tables = append(tables, t.Name+": "+strings.Join(rows, "; "))
	}
	return strings.Join(tables, "\n")
}
