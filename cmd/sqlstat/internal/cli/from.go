package cli

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse/clickhouse"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse/postgres"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/loader"
)

// A remote is the flags that name a warehouse. No message may repeat its URL,
// which can hold a password.
type remote struct {
	given []string
	url   *url.URL // nil without --from
	pulls []pull
}

var connectors = map[string]func(context.Context, *url.URL) (warehouse.Server, error){
	"postgres": postgres.Connect, "postgresql": postgres.Connect,
	"clickhouse": clickhouse.Connect, "clickhouses": clickhouse.Connect,
}

var warehouseSection = section{"Warehouse", func(c *config, fs *pflag.FlagSet) {
	fs.StringArrayVar(&c.from.given, "from", nil, "count in the PostgreSQL or ClickHouse at this `URL`")
	repeated(fs, &c.from.pulls, parsePull, "pull", "load the result of a query there: `NAME=SQL`")
}}

var warehouseURL = regexp.MustCompile(`(?i)^([^\s=]*=)?(postgres(ql)?|clickhouses?)://`)

// checkStrayURL runs before the flags are parsed, since an error about a file or
// about another flag would repeat the argument.
func checkStrayURL(args []string) error {
	for i, arg := range args {
		if warehouseURL.MatchString(arg) && !strings.HasPrefix(arg, "--from=") && (i == 0 || args[i-1] != "--from" || i > 1 && takesValue(args[i-2])) {
			return errors.New("give a warehouse's URL after --from, as in 'sqlstat report TABLE --from URL'")
		}
	}
	return nil
}

// takesValue reports whether arg is a flag that takes the next argument, even "--from".
func takesValue(arg string) bool {
	fs := new(config).flags(sections...)
	f := fs.Lookup(strings.TrimPrefix(arg, "--"))
	if len(arg) == 2 && arg[0] == '-' {
		f = fs.ShorthandLookup(arg[1:])
	}
	return arg == "--" || strings.HasPrefix(arg, "-") && f != nil && f.NoOptDefVal == ""
}

// checkFrom takes the argument of a report for a table of the warehouse.
func (c *config) checkFrom(fs *pflag.FlagSet) (err error) {
	r := &c.from
	switch {
	case r.given == nil && r.pulls == nil:
		return nil
	case r.given == nil:
		return errors.New("--pull goes with --from URL, which names the warehouse")
	case len(r.given) > 1:
		return errors.New("--from names one warehouse; give it once")
	}
	if r.url, err = warehouse.ParseURL(r.given[0]); err != nil {
		return fmt.Errorf("--from: %w", err)
	}
	if connectors[r.url.Scheme] == nil {
		return errors.New("--from: the URL must start with postgres:// or clickhouse://, or with clickhouses:// for ClickHouse over TLS")
	}
	if !c.counting {
		return c.checkPulls(fs)
	}
	switch name := firstGiven(fs, section{add: (*config).loadingFlags}); {
	case r.pulls != nil:
		return errors.New("--pull loads a table for SQL, and a report has the warehouse count its own; drop --pull and name a table or view there")
	case fs.NArg() != 2:
		return fmt.Errorf("with --from, name one table or view of the warehouse, as in 'sqlstat %s answers --from URL'", fs.Arg(0))
	case c.dbPath != "":
		return errors.New("--db and --from both say where the table is; keep one")
	case name != "":
		return fmt.Errorf("--%s is for loading a file; with --from, select rows with --where, and change values in a view", name)
	}
	c.sources = []loader.Source{{Table: fs.Arg(1)}}
	return nil
}

// use connects for the time of some work.
func (r remote) use(ctx context.Context, log *terminal.Log, work func(warehouse.Warehouse) error) error {
	defer log.Done()
	log.Progress("Connecting")
	server, err := connectors[r.url.Scheme](ctx, r.url)
	if err != nil {
		return err
	}
	defer server.Close()
	return work(warehouse.Warehouse{Server: server, Log: log})
}

// runRemoteReport needs no database of its own.
func (c *config) runRemoteReport(ctx context.Context, sh *shell.Shell) error {
	return c.from.use(ctx, sh.Log, func(w warehouse.Warehouse) error {
		from, err := w.Source(ctx, c.table)
		if err != nil {
			return err
		}
		return c.writeReport(ctx, sh, from, c.table)
	})
}
