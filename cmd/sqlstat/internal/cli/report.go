package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/page"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/loader"
)

// reportCommand, as the first argument that is no flag, asks for a report.
const reportCommand = "report"

func (c *config) reportFlags(fs *pflag.FlagSet) {
	o := &c.reporting
	fs.StringVar(&o.By, "by", "", "measure within each group of `COLUMN`")
	fs.StringVar(&o.Weight, "weight", "", "the `COLUMN` of sampling weights")
	fs.StringVar(&o.Target, "target", "", "pair every column with this `COLUMN` only")
	fs.Func("columns", "measure only the columns `A,B,...`", func(list string) error {
		r := csv.NewReader(strings.NewReader(list))
		r.TrimLeadingSpace, r.LazyQuotes = true, true
		names, err := r.Read()
		if err != nil {
			return errors.New("list the names with commas between them")
		}
		o.Columns = append(o.Columns, names...)
		return nil
	})
	fs.IntVar(&o.MaxLevels, "max-levels", 50, "leave out columns with over `N` levels (default 50)")
	fs.IntVar(&o.Top, "top", 0, "list only the `N` strongest pairs of each group")
}

// checkReport also decides whether the argument is a file or a table of --db.
func (c *config) checkReport(fs *pflag.FlagSet) error {
	if !c.report {
		if name := firstGiven(fs, reportSection); name != "" {
			return fmt.Errorf("--%s goes with 'sqlstat report FILE'", name)
		}
		return nil
	}
	for _, name := range []string{"by", "weight", "target"} {
		if f := fs.Lookup(name); f.Changed && f.Value.String() == "" {
			return fmt.Errorf("--%s needs the name of a column", name)
		}
	}
	switch o := c.reporting; {
	case len(c.scripts) > 0:
		return errors.New("a report runs no SQL; to prepare its data, make a table in a --db file and name that table")
	case len(c.sources) != 1:
		return fmt.Errorf("a report takes one file, or one table of --db, but got %d", len(c.sources))
	case o.MaxLevels < 2:
		return fmt.Errorf("--max-levels must be 2 or more, not %d", o.MaxLevels)
	case o.Top < 1 && fs.Changed("top"):
		return fmt.Errorf("--top must be 1 or more, not %d", o.Top)
	}
	source := c.sources[0]
	if c.table = source.Table; c.table != "" {
		return nil
	}
	if info, err := os.Stat(source.Path); c.dbPath != "" && (err != nil || info.IsDir()) {
		c.table, c.sources = source.Path, nil
	} else {
		c.table = loader.TableName(source.Path)
	}
	return nil
}

// firstGiven returns a flag of the section that is on the command line, or "".
func firstGiven(fs *pflag.FlagSet, s section) (name string) {
	new(config).flags(s).VisitAll(func(f *pflag.Flag) {
		if name == "" && fs.Changed(f.Name) {
			name = f.Name
		}
	})
	return name
}

func (c *config) runReport(ctx context.Context, sh *shell.Shell) error {
	table, err := sh.DB.FindTable(ctx, c.table)
	if err != nil {
		return fmt.Errorf("there is no such file, and %s has %w", c.dbPath, err)
	}
	r, err := report.Build(ctx, sh.DB, table, c.reporting, sh.Log)
	if err != nil {
		return err
	}
	if c.format != format.HTML {
		return r.Print(sh.Out, c.format)
	}
	title := table
	if len(c.sources) > 0 && c.sources[0].Table == "" {
		title = filepath.Base(c.sources[0].Path)
	}
	return page.Write(ctx, sh.Out, r, title)
}
