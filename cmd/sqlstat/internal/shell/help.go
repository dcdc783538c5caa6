package shell

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/catalog"
)

// tableForm ends the name of a statistic's scalar form.
const tableForm = "_of"

func (s *Shell) help(_ context.Context, args []string) error {
	topic := strings.TrimSuffix(strings.ToLower(args[0]), "()")
	if f := catalog.Lookup(topic); f != nil {
		const widest = 100
		return s.printText(describe(f, min(cmp.Or(terminal.ScreenOf(s.out()).Width, 80), widest)))
	}
	var b strings.Builder
	for _, c := range commands() {
		if topic == "" || c.name == "."+strings.TrimPrefix(topic, ".") {
			fmt.Fprintf(&b, "%-30s %s\n", c.usage(), c.summary)
		}
	}
	if b.Len() == 0 {
		return fmt.Errorf("no function named %q; %s", args[0], suggest.Among(functionNames(), topic))
	}
	return s.printText(b.String())
}

// describe lays out a function's entry in the catalog, within width columns.
func describe(f *catalog.Function, width int) string {
	var b strings.Builder
	paragraph := func(indent, text string) {
		for _, line := range terminal.Wrap(text, width-len(indent)) {
			b.WriteString(indent + line + "\n")
		}
	}
	b.WriteString(f.Signature() + "\n")
	if other := catalog.Lookup(f.Name + tableForm); other != nil {
		b.WriteString(other.Signature() + "\n")
	}
	b.WriteString("\n")
	paragraph("", f.Summary)
	if slices.Contains(f.Args, "lambda") {
		b.WriteString("\nLambda:\n")
		paragraph("  ", "The weight on the data: "+catalog.LambdaValues+". The measures also take a prior: see .help association_prior.")
	}
	if len(f.Options) > 0 {
		b.WriteString("\nOptions, as in 'key=value, key=value':\n")
	}
	for _, o := range f.Options {
		paragraph("  ", o.Name+": "+o.Summary)
		if o.Default != "" {
			o.Values += " (default " + o.Default + ")"
		}
		paragraph("      ", o.Values)
	}
	if len(f.Fields) > 0 {
		names := make([]string, len(f.Fields))
		for i, field := range f.Fields {
			names[i] = field.Name
		}
		b.WriteString("\nFields of the result:\n")
		paragraph("  ", strings.Join(names, ", "))
	}
	b.WriteString("\nExample:\n  " + f.Example + ";\n")
	return b.String()
}

func (s *Shell) functions(context.Context, []string) error {
	var rows [][]result.Value
	for _, f := range catalog.Functions() {
		if !strings.HasSuffix(f.Name, tableForm) {
			rows = append(rows, []result.Value{result.Text(f.Signature()), result.Text(f.Summary)})
		}
	}
	if err := s.printRows([]string{"function", "summary"}, rows); err != nil {
		return err
	}
	s.Log.Note("Each statistic also has a form NAME_of(table, …). Type .help NAME for more.")
	return nil
}

func functionNames() (names []string) {
	for _, f := range catalog.Functions() {
		names = append(names, f.Name)
	}
	return names
}
