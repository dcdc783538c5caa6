package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/flags"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
)

// A section is a heading of the help and the flags under it.
type section struct {
	title string
	add   func(*config, *pflag.FlagSet)
}

var (
	designSection = section{"Survey design", func(c *config, fs *pflag.FlagSet) { flags.Design(fs, &c.design) }}
	choiceSection = section{"Choosing columns", func(c *config, fs *pflag.FlagSet) { flags.Choice(fs, &c.choice) }}
	reportSection = section{"Report", (*config).reportFlags}
	sections      = []section{
		{"SQL", (*config).scriptFlags},
		{"Database and output", (*config).generalFlags},
		{"Loading", (*config).loadingFlags},
		warehouseSection,
		designSection,
		choiceSection,
		reportSection,
		tablesSection,
	}
)

// flags returns the flags of some sections, which store their values in c.
func (c *config) flags(sections ...section) *pflag.FlagSet {
	fs := pflag.NewFlagSet("sqlstat", pflag.ContinueOnError)
	fs.SetOutput(io.Discard)
	fs.SortFlags = false
	for _, s := range sections {
		s.add(c, fs)
	}
	return fs
}

func (c *config) scriptFlags(fs *pflag.FlagSet) {
	fs.FuncP("command", "c", "run `SQL` and exit; may be repeated", func(sql string) error {
		c.scripts = append(c.scripts, scriptArg{text: sql})
		return nil
	})
	fs.FuncP("file", "f", "run the `SCRIPT` and exit; may be repeated", func(path string) error {
		c.scripts = append(c.scripts, scriptArg{text: path, isPath: true})
		return nil
	})
}

func (c *config) generalFlags(fs *pflag.FlagSet) {
	fs.Func("engine", "the `ENGINE`: duckdb (the default) or sqlite", func(name string) (err error) {
		c.engine, err = database.ParseEngine(name)
		return err
	})
	fs.StringVar(&c.dbPath, "db", "", "keep the tables in the database file at `PATH`")
	fs.BoolVar(&c.loading.Replace, "replace", false, "let a file overwrite the table of its name")
	fs.Func("format", "the `FORMAT`: table, csv, tsv, json, jsonl, markdown, xlsx, html", func(name string) (err error) {
		if strings.EqualFold(name, string(format.HTML)) {
			c.format = format.HTML
			return nil
		}
		c.format, err = format.Parse(name)
		return err
	})
	fs.StringVarP(&c.output, "output", "o", "", "write results to `FILE`; its extension sets the format")
	fs.BoolVar(&c.safeCSV, "safe-csv", false, "CSV and TSV: keep a spreadsheet from running text")
	fs.BoolVar(&c.version, "version", false, "print the version")
	fs.BoolVarP(&c.help, "help", "h", false, "print this help")
}

func usage() string {
	text := `sqlstat runs SQL, with statistics for categorical data, on survey files.

Usage:
  sqlstat [flags] [FILE | NAME=FILE]...
  sqlstat report [flags] FILE
  sqlstat tables [flags] FILE

Each FILE becomes a table: CSV, TSV, Parquet, JSON, JSON Lines, xlsx, xpt, SPSS
or Stata; - is standard input. Without -c or -f, standard input is the script,
or the prompt on a terminal. A report ranks the pairs of categorical columns by
how strongly they go together. Tables give each question's percentages, for
everyone and by subgroup.

Examples:
  sqlstat survey.csv
  sqlstat survey.sav -c "SELECT wave, reg_mi(q1, q2, 'auto') FROM survey GROUP BY wave"
  sqlstat -c .functions -c ".help reg_mi"
  sqlstat report survey.csv --by region --weight w -o report.html
  sqlstat tables survey.sav --banner sex,region --weight w -o tables.xlsx
  sqlstat report answers --from postgres://user@host/db --by region
`
	for _, s := range sections {
		text += "\n" + s.title + ":\n"
		new(config).flags(s).VisitAll(func(f *pflag.Flag) {
			value, help := pflag.UnquoteUsage(f)
			if f.NoOptDefVal != "" {
				value = ""
			}
			short := ""
			if f.Shorthand != "" {
				short = "-" + f.Shorthand + ","
			}
			text += fmt.Sprintf("  %3s %-18s %s\n", short, "--"+f.Name+" "+value, help)
		})
	}
	return text
}
