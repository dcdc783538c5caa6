package shell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/flags"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// noDesign, in place of the flags, forgets a table's design.
const noDesign = "none"

// design sets, forgets or shows the design of a table. A new one is tried on the
// rows at once, and a wrong one leaves the old in force.
func (s *Shell) design(ctx context.Context, args []string) error {
	table, err := s.DB.FindTable(ctx, args[0])
	if err != nil {
		return err
	}
	o, show := s.designs[table], slices.Equal(args[1:], []string{""})
	if !show {
		if o, err = parseDesign(args[1:]); err != nil {
			return err
		}
	}
	lines := []string{table + ": " + new(source.Sample).Describe()}
	if o != (source.Options{}) {
		sample, err := s.readSample(ctx, table, o)
		if err != nil {
			return err
		}
		if lines[0] = table + ": " + sample.Describe(); o.Where != "" {
			lines = append(lines, "Subgroup: "+sample.Subgroup())
		}
	}
	if show {
		return s.printParagraph(lines...)
	}
	if s.designs == nil {
		s.designs = map[string]source.Options{}
	}
	s.designs[table] = o
	for _, line := range lines {
		s.Log.Note(line)
	}
	return nil
}

func designFlags(o *source.Options) *pflag.FlagSet {
	fs := pflag.NewFlagSet(".design", pflag.ContinueOnError)
	fs.SetOutput(io.Discard)
	flags.Design(fs, o)
	return fs
}

func parseDesign(args []string) (o source.Options, err error) {
	if slices.Equal(args, []string{noDesign}) {
		return o, nil
	}
	fs := designFlags(&o)
	switch err := flags.Parse(fs, args); {
	case errors.Is(err, pflag.ErrHelp):
		return o, fmt.Errorf("usage: .design TABLE FLAGS, with any of %s", strings.Join(designFlagNames(), ", "))
	case err != nil:
		return o, err
	case fs.NArg() > 0:
		return o, fmt.Errorf("%q is no flag; write as in .design TABLE --weight w --where \"age >= 18\", or .design TABLE %s", fs.Arg(0), noDesign)
	}
	return o, nil
}

func designFlagNames() (names []string) {
	designFlags(new(source.Options)).VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return names
}

// designChoices offers what may follow .design and a table's name.
func (s *Shell) designChoices(ctx context.Context, before []string, word string) []string {
	switch last := before[len(before)-1]; {
	case last == "--lonely":
		return []string{"adjust", "certainty"}
	case strings.HasPrefix(last, "--"):
		return quoted(s.columnNames(ctx, strings.Trim(before[1], `"`)), word)
	}
	return designFlagNames()
}

// readSample reads some columns of a table. The sample's variables are in their order.
func (s *Shell) readSample(ctx context.Context, table string, o source.Options, columns ...string) (*source.Sample, error) {
	from := s.DB.Source(table, s.Log)
	plan, err := source.NewPlan(ctx, from, o)
	if err != nil {
		return nil, err
	}
	q := plan.Query()
	for _, name := range columns {
		c, err := plan.Find(name)
		if err != nil {
			return nil, err
		}
		q.Fields = append(q.Fields, source.Field{Column: c})
	}
	return from.Read(ctx, q)
}
