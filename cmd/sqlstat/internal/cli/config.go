package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/flags"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/outfile"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/loader"
)

// config is a command line that has been parsed and found consistent.
type config struct {
	help, version bool

	sources []loader.Source
	loading loader.Options
	scripts []scriptArg
	engine  database.Engine
	dbPath  string
	format  format.Format
	output  string
	safeCSV bool
	from    remote

	design source.Options
	choice source.Choice

	// counting is set for 'sqlstat report' and 'sqlstat tables', which count one table and run no SQL.
	counting bool
	tables   bool   // it is 'sqlstat tables'
	table    string // the one to count

	reportOptions report.Options
	listing       report.Listing
	listAll       bool
	tablesOptions banner.Options
}

// A scriptArg is one -c or -f. They share a list to keep their order.
type scriptArg struct {
	text   string
	isPath bool
}

const stdinPath = "-"

var stdinScript = scriptArg{text: stdinPath, isPath: true}

func parse(args []string) (*config, error) {
	c := &config{}
	fs := c.flags(sections...)
	if err := cmp.Or(checkStrayURL(args), flags.Parse(fs, args)); err != nil {
		return nil, err
	}
	if c.help || c.version {
		return c, nil
	}
	if c.dbPath == ":memory:" { // as in both engines' own shells
		c.dbPath = ""
	}
	files := fs.Args()
	c.tables = fs.Arg(0) == tablesCommand
	if c.counting = c.tables || fs.Arg(0) == reportCommand; c.counting {
		files = files[1:]
	}
	if c.counting && c.from.given != nil {
		files = nil // the argument is a table there
	}
	for _, arg := range files {
		file, err := parseSource(arg)
		if err != nil {
			return nil, err
		}
		c.sources = append(c.sources, file)
	}
	return c, cmp.Or(c.checkFrom(fs), c.checkTables(fs), c.checkReport(fs), c.loading.Validate(), c.checkStdin(), c.checkOutput())
}

// parseSource reads FILE or NAME=FILE. A file that exists may have = in its path.
func parseSource(arg string) (loader.Source, error) {
	if arg == stdinPath {
		return loader.Source{Table: "stdin", Path: stdinPath}, nil
	}
	name, path, named := strings.Cut(arg, "=")
	if _, err := os.Stat(arg); err == nil || !named || strings.ContainsAny(name, `/\`) {
		return loader.Source{Path: arg}, nil
	}
	if name == "" || path == "" {
		return loader.Source{}, fmt.Errorf("%q is neither a file nor NAME=FILE", arg)
	}
	return loader.Source{Table: name, Path: path}, nil
}

func (c *config) loadsStdin() bool {
	return slices.ContainsFunc(c.sources, func(s loader.Source) bool { return s.Path == stdinPath })
}

// inputs returns the paths of the database, the data files and the scripts.
func (c *config) inputs() []string {
	var paths []string
	if c.dbPath != "" {
		paths = append(paths, c.dbPath)
	}
	for _, s := range c.sources {
		paths = append(paths, s.Path)
	}
	for _, s := range c.scripts {
		if s.isPath {
			paths = append(paths, s.text)
		}
	}
	return paths
}

func (c *config) checkStdin() error {
	inputs := c.inputs()
	if i := slices.Index(inputs, stdinPath); i >= 0 && slices.Contains(inputs[i+1:], stdinPath) {
		return errors.New("standard input can be read only once, but - is given twice")
	}
	if c.loadsStdin() && len(c.scripts) == 0 && c.dbPath == "" && !c.counting {
		return errors.New("standard input holds the data, so give the SQL with -c or -f")
	}
	return nil
}

// checkOutput settles the format, and keeps the output off the user's data.
func (c *config) checkOutput() (err error) {
	if c.output == "-" {
		c.output = ""
	}
	if c.format == "" {
		if c.format, err = format.ForFile(c.output); err != nil {
			return err
		}
	}
	if c.format == format.HTML && !c.counting {
		return errors.New("only 'sqlstat report' and 'sqlstat tables' write HTML; use another format, such as markdown")
	}
	if c.output == "" {
		return nil
	}
	return outfile.CheckDistinct(c.output, c.inputs())
}
