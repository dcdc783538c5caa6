package cli

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
)

// config is a command line that has been parsed and found consistent.
type config struct {
	help, version bool

	files   []string
	scripts []scriptArg
	engine  database.Engine
	dbPath  string
	format  format.Format
	output  string
}

// A scriptArg is one -c or -f. They share a list to keep their order.
type scriptArg struct {
	text   string
	isPath bool
}

func (c *config) flags() *pflag.FlagSet {
	fs := pflag.NewFlagSet("sqlstat", pflag.ContinueOnError)
	fs.SetOutput(io.Discard)
	fs.FuncP("command", "c", "run `SQL` and exit; may be repeated", func(sql string) error {
		c.scripts = append(c.scripts, scriptArg{text: sql})
		return nil
	})
	fs.FuncP("file", "f", "run the `SCRIPT` and exit; may be repeated", func(path string) error {
		c.scripts = append(c.scripts, scriptArg{text: path, isPath: true})
		return nil
	})
	fs.Func("engine", "the `ENGINE`: duckdb (the default) or sqlite", func(name string) (err error) {
		c.engine, err = database.ParseEngine(name)
		return err
	})
	fs.StringVar(&c.dbPath, "db", "", "keep the tables in the database file at `PATH`")
	fs.Func("format", "the `FORMAT`: table, csv, tsv, json, jsonl or markdown", func(name string) (err error) {
		c.format, err = format.Parse(name)
		return err
	})
	fs.StringVarP(&c.output, "output", "o", "", "write results to `FILE`; its extension sets the format")
	fs.BoolVar(&c.version, "version", false, "print the version")
	fs.BoolVarP(&c.help, "help", "h", false, "print this help")
	return fs
}

func parse(args []string) (*config, error) {
	c := &config{}
	fs := c.flags()
	if err := fs.Parse(args); err != nil {
		return nil, err
	}
	c.files = fs.Args()
	if c.format == "" {
		var err error
		if c.format, err = format.ForFile(c.output); err != nil {
			return nil, err
		}
	}
	return c, nil
}
