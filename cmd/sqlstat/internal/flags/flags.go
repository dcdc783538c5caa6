// Package flags declares the flags that several commands share: the report, the
// tables and the prompt's .design.
package flags

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
	"github.com/sqlstat/sqlstat/internal/design"
)

// Design adds the flags that describe the sample and select a part of it.
func Design(fs *pflag.FlagSet, o *source.Options) {
	Text(fs, &o.Weight, "weight", "the `COLUMN` of sampling weights")
	Text(fs, &o.Strata, "strata", "the `COLUMN` of strata")
	Text(fs, &o.Cluster, "cluster", "the `COLUMN` of clusters, or primary sampling units")
	Text(fs, &o.Population, "population", "the `COLUMN` with a stratum's clusters in the population")
	fs.Func("lonely", "the `RULE` for a stratum of one cluster: adjust or certainty", func(rule string) error {
		switch o.Lonely = design.Lonely(strings.ToLower(rule)); o.Lonely {
		case design.Fail, design.Adjust, design.Certainty:
			return nil
		}
		return errors.New("use adjust, certainty or fail")
	})
	Text(fs, &o.Replicates, "replicates", "the `PATTERN` of the replicate weights, such as 'repwt*'")
	Text(fs, &o.ReplicateOptions, "replicate-options", "how they were made, as `TEXT` such as 'type=fay, rho=0.5'")
	Text(fs, &o.Where, "where", "count only the rows that meet this SQL `CONDITION`")
}

// Choice adds the flags that choose the questions.
func Choice(fs *pflag.FlagSet, c *source.Choice) {
	List(fs, &c.Columns, "columns", "use only the columns or patterns `A,B,...`")
	List(fs, &c.Exclude, "exclude", "leave out the columns or patterns `A,B,...`")
	fs.IntVar(&c.MaxLevels, "max-levels", 50, "leave out columns with over `N` levels (default 50)")
}

// Text adds a flag that takes one value. An empty one, as from an unset shell
// variable, or a second one would otherwise change the analysis in silence.
func Text(fs *pflag.FlagSet, value *string, name, usage string) {
	fs.Func(name, usage, func(text string) error {
		switch {
		case text == "" && strings.Contains(usage, "`COLUMN`"):
			return errors.New("it needs the name of a column")
		case text == "":
			return errors.New("it needs a value")
		case *value != "" && *value != text:
			return fmt.Errorf("it is already %q; give it once", *value)
		}
		*value = text
		return nil
	})
}

// List adds a flag that takes names with commas between them, and may be repeated.
func List(fs *pflag.FlagSet, names *[]string, name, usage string) {
	fs.Func(name, usage, func(list string) error {
		r := csv.NewReader(strings.NewReader(list))
		r.TrimLeadingSpace, r.LazyQuotes = true, true
		more, err := r.Read()
		if err != nil {
			return errors.New("list the names with commas between them")
		}
		*names = append(*names, more...)
		return nil
	})
}

// Parse is fs.Parse, but rewords the errors that give no way out.
func Parse(fs *pflag.FlagSet, args []string) error {
	err := fs.Parse(args)
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok && bad.GetFlag().Value.Type() == "int" {
		return fmt.Errorf("--%s takes a whole number, not %q", bad.GetFlag().Name, bad.GetValue())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		fs.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return fmt.Errorf("%w; %s", err, suggest.Among(names, "--"+unknown.GetSpecifiedName()))
	}
	return err
}
