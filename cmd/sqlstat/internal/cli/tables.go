package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner/excel"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner/text"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner/web"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/flags"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// tablesCommand, as the first argument that is no flag, asks for banner tables.
const tablesCommand = "tables"

var tablesSection = section{"Tables", (*config).tablesFlags}

func (c *config) tablesFlags(fs *pflag.FlagSet) {
	o := &c.tablesOptions
	flags.List(fs, &o.Banner, "banner", "a column of figures for each level of `A,B,...`")
	repeated(fs, &o.Multi, banner.ParseMulti, "multi", "the `NAME=GLOB` of one question's tick boxes; may be repeated")
	repeated(fs, &o.Split, banner.ParseSplit, "split", "a `COLUMN=SEP` that lists ticked answers; may be repeated")
	repeated(fs, &o.Nets, banner.ParseNet, "net", "a row `NAME=A|B` for some answers together; may be repeated")
	fs.Func("adjust", "the `METHOD` for many letters: holm (the default) or none", func(name string) (err error) {
		o.Adjust, err = banner.ParseAdjust(name)
		return err
	})
	o.Level = banner.DefaultLevel
	fs.Func("level", "the confidence `LEVEL` (default 0.95)", func(level string) (err error) {
		o.Level, err = banner.ParseLevel(level)
		return err
	})
}

// repeated adds a flag whose values are parsed and collected.
func repeated[T any](fs *pflag.FlagSet, list *[]T, parse func(string) (T, error), name, usage string) {
	fs.Func(name, usage, func(text string) error {
		value, err := parse(text)
		*list = append(*list, value)
		return err
	})
}

// checkTables keeps the flags of the tables and those of the report apart.
func (c *config) checkTables(fs *pflag.FlagSet) error {
	switch ours, theirs := firstGiven(fs, tablesSection), firstGiven(fs, reportSection); {
	case !c.tables && ours != "":
		return fmt.Errorf("--%s goes with 'sqlstat tables FILE'", ours)
	case !c.tables:
	case theirs == "by":
		return errors.New("--by goes with 'sqlstat report FILE'; tables take their subgroups from --banner")
	case theirs != "":
		return fmt.Errorf("--%s goes with 'sqlstat report FILE'", theirs)
	case len(c.scripts) > 0:
		return errors.New("'sqlstat tables' runs no SQL; select rows with --where, or make a table in a --db file and name that table")
	case len(c.sources) != 1:
		return fmt.Errorf("'sqlstat tables' takes one file, or one table of --db, but got %d", len(c.sources))
	}
	for _, s := range c.tablesOptions.Split {
		// Read as a number, the list 1,10 would become 1,1.
		if s.Separator == "," || s.Separator == "." {
			c.loading.Text = append(c.loading.Text, s.Column)
			c.loading.Optional = append(c.loading.Optional, s.Column) // a misspelling is for --split to report
		}
	}
	return nil
}

func (c *config) writeTables(ctx context.Context, sh *shell.Shell, from source.Source, title string) error {
	c.tablesOptions.Sample, c.tablesOptions.Choice = c.design, c.choice
	book, err := banner.Build(ctx, from, c.tablesOptions, sh.Log)
	switch {
	case err != nil:
		return err
	case c.format == format.HTML:
		return web.Write(sh.Out, book, title)
	case c.format == format.XLSX:
		return excel.Write(sh.Out, book, title)
	}
	return text.Print(sh.Out, c.format, book)
}
