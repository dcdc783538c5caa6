package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/flags"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/page"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/loader"
)

// reportCommand, as the first argument that is no flag, asks for a report.
const reportCommand = "report"

func (c *config) reportFlags(fs *pflag.FlagSet) {
	o := &c.reportOptions
	flags.Text(fs, &o.By, "by", "measure within each group of `COLUMN`")
	flags.Text(fs, &o.Target, "target", "pair every column with this `COLUMN` only")
	fs.BoolVar(&c.listing.Findings, "findings", false, "list only the solid pairs, as a terminal does by default")
	fs.BoolVar(&c.listAll, "all", false, "list every pair, on a terminal too")
	fs.IntVar(&c.listing.Top, "top", 0, "list only the `N` strongest pairs of each group")
}

// checkReport checks the flags of a report, and those that it shares with the tables. It also
// decides whether their argument is a file or a table of --db.
func (c *config) checkReport(fs *pflag.FlagSet) error {
	if !c.counting {
		if name := firstGiven(fs, designSection); name != "" {
			return fmt.Errorf("--%s goes with 'sqlstat report FILE' or 'sqlstat tables FILE', or with .design TABLE at the prompt", name)
		}
		if name := firstGiven(fs, choiceSection); name != "" {
			return fmt.Errorf("--%s goes with 'sqlstat report FILE' or 'sqlstat tables FILE'", name)
		}
		if name := firstGiven(fs, reportSection); name != "" {
			return fmt.Errorf("--%s goes with 'sqlstat report FILE'", name)
		}
		return nil
	}
	if err := cmp.Or(c.design.Check(), c.choice.Check()); err != nil {
		return err
	}
	c.reportOptions.Options, c.reportOptions.Choice = c.design, c.choice
	switch o := c.listing; {
	case len(c.scripts) > 0:
		return errors.New("a report runs no SQL; to prepare its data, make a table in a --db file and name that table")
	case len(c.sources) != 1:
		return fmt.Errorf("a report takes one file, or one table of --db, but got %d", len(c.sources))
	case o.Findings && c.listAll:
		return errors.New("--findings lists only the solid pairs and --all every pair; keep one")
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

// firstGiven returns a flag of the sections that is on the command line, or "".
func firstGiven(fs *pflag.FlagSet, sections ...section) (name string) {
	new(config).flags(sections...).VisitAll(func(f *pflag.Flag) {
		if name == "" && fs.Changed(f.Name) {
			name = f.Name
		}
	})
	return name
}

// runReport runs 'sqlstat report' or 'sqlstat tables' on the table that was loaded or named.
func (c *config) runReport(ctx context.Context, sh *shell.Shell) error {
	table, err := sh.DB.FindTable(ctx, c.table)
	if err != nil {
		return fmt.Errorf("there is no such file, and %s has %w", c.dbPath, err)
	}
	return c.writeReport(ctx, sh, sh.DB.Source(table, sh.Log), table)
}

func (c *config) writeReport(ctx context.Context, sh *shell.Shell, from source.Source, table string) error {
	if c.tables {
		return c.writeTables(ctx, sh, from, c.title(table))
	}
	r, err := report.Build(ctx, from, c.reportOptions, sh.Log)
	if err != nil {
		return err
	}
	if c.format != format.HTML {
		return c.listPairs(r, sh)
	}
	headlines, perGroup, err := page.Room(r)
	if err != nil {
		return err
	}
	summary, err := r.Summarize(ctx, headlines, perGroup)
	if err != nil {
		return err
	}
	return page.Write(sh.Out, r, summary, c.listing, c.title(table))
}

// listPairs gives a person the findings, and a program every pair, unless a flag says otherwise.
func (c *config) listPairs(r *report.Report, sh *shell.Shell) error {
	onScreen, l := c.format == format.Table && terminal.ScreenOf(sh.Out).IsTerminal(), c.listing
	l.Findings = l.Findings || onScreen && !c.listAll
	if err := r.Print(sh.Out, c.format, l); err != nil || !l.Findings {
		return err
	}
	if onScreen {
		return c.format.Paragraph(sh.Out, r.Footer())
	}
	sh.Log.Note(r.Footer())
	return nil
}

// title names what was counted: the file, unless the user named the table.
func (c *config) title(table string) string {
	if len(c.sources) > 0 && c.sources[0].Table == "" {
		return filepath.Base(c.sources[0].Path)
	}
	return table
}
