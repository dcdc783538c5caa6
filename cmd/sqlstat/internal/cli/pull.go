package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"

	"github.com/spf13/pflag"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
	"github.com/sqlstat/sqlstat/loader"
)

// A pull is a query for the warehouse, and the table that its result becomes.
type pull struct{ table, sql string }

var pullForm = regexp.MustCompile(`(?s)^\s*([^\s=]+)\s*=\s*(\S.*)`)

func parsePull(text string) (pull, error) {
	parts := pullForm.FindStringSubmatch(text)
	if parts == nil {
		return pull{}, errors.New("give a table's name and its query, as in 't=SELECT x, count(*) AS n FROM answers GROUP BY x'")
	}
	return pull{parts[1], parts[2]}, nil
}

func (c *config) checkPulls(fs *pflag.FlagSet) error {
	if c.from.pulls == nil {
		return errors.New("--from goes with 'sqlstat report TABLE', 'sqlstat tables TABLE' or --pull NAME=SQL")
	}
	// The loader would apply these to the pulled rows too.
	if i := slices.IndexFunc(textFlags, fs.Changed); i >= 0 {
		return fmt.Errorf("--%s cannot go with --pull; load the file into a --db first", textFlags[i])
	}
	return nil
}

var textFlags = []string{"delimiter", "encoding", "no-quotes", "skip", "header-rows", "no-header", "sheet"}

// load loads the files and the results of the pulls, all or nothing.
func (c *config) load(ctx context.Context, sh *shell.Shell) error {
	if c.from.pulls == nil {
		return sh.Load(ctx, c.sources...)
	}
	results, err := os.CreateTemp("", "sqlstat-pull")
	if err != nil {
		return fmt.Errorf("--pull: %w", err)
	}
	// Where an open file can be removed, not even a kill leaves the rows behind.
	if os.Remove(results.Name()) != nil {
		defer os.Remove(results.Name())
	}
	defer results.Close()
	sources := slices.Clone(c.sources)
	err = c.from.use(ctx, sh.Log, func(w warehouse.Warehouse) error {
		var start int64
		for _, p := range c.from.pulls {
			pullErr := w.Pull(ctx, p.sql, results)
			end, seekErr := results.Seek(0, io.SeekCurrent)
			if err := cmp.Or(pullErr, seekErr); err != nil {
				return fmt.Errorf("--pull %s: %w", p.table, err)
			}
			sources = append(sources, loader.Source{Table: p.table, Path: "--pull " + p.table, Reader: io.NewSectionReader(results, start, end-start)})
			start = end
		}
		return nil
	})
	if err != nil {
		return err
	}
	return sh.Load(ctx, sources...)
}
