package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// choose finds the columns that the options name, and those to pair.
func (r *Report) choose(ctx context.Context, db *database.DB, table string, opts Options) error {
	all, err := db.Columns(ctx, table)
	if err != nil {
		return err
	}
	codebook, err := db.Codebook(ctx, table)
	if err != nil {
		return err
	}
	roles := map[database.Column]string{}
	role := func(flag, name string, limit int) (*Column, error) {
		if name == "" {
			return nil, nil
		}
		c, err := database.FindColumn(all, name)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s: %w", flag, err)
		case roles[c] != "":
			return nil, fmt.Errorf("%s and %s both name %s; give each a column of its own", roles[c], flag, c.Name)
		case db.IsNested(c):
			return nil, fmt.Errorf("%s: %s %s; choose a plain column", flag, c.Name, nested)
		}
		roles[c] = flag
		return newColumn(c, codebook, limit), nil
	}
	var errs [4]error
	r.By, errs[0] = role("--by", opts.By, mostLevels)
	r.Weight, errs[1] = role("--weight", opts.Weight, 0)
	r.Target, errs[2] = role("--target", opts.Target, opts.MaxLevels)
	all, errs[3] = among(all, opts.Columns)
	for _, c := range all {
		switch {
		case roles[c] == "--target":
		case roles[c] != "":
			r.leaveOut(c.Name, "is the "+roles[c]+" column")
		case db.IsNested(c):
			r.leaveOut(c.Name, nested)
		default:
			r.Columns = append(r.Columns, newColumn(c, codebook, opts.MaxLevels))
		}
	}
	return cmp.Or(errs[:]...)
}

const nested = "holds lists or records"

// among returns the named columns in file order, or all if there are no names.
func among(all []database.Column, names []string) ([]database.Column, error) {
	named := map[database.Column]bool{}
	for _, name := range names {
		c, err := database.FindColumn(all, name)
		if err != nil {
			return nil, fmt.Errorf("--columns: %w", err)
		}
		named[c] = true
	}
	return slices.DeleteFunc(all, func(c database.Column) bool { return len(names) > 0 && !named[c] }), nil
}

func (r *Report) leaveOut(name, reason string) {
	r.LeftOut = append(r.LeftOut, Omission{name, reason})
}

// flaw says why a column that has been read is not categorical, or is empty.
func (c *Column) flaw() string {
	switch {
	case c.over && c.limit == mostLevels:
		return "has more than " + terminal.Count(c.limit, "level")
	case c.over:
		return "has more than " + terminal.Count(c.limit, "level") + " (--max-levels)"
	case c.Levels() == 0:
		return "is empty"
	case c.Levels() == 1:
		return "has only one level"
	}
	return ""
}

// keepCategorical drops the other columns, and fails if no pair is left.
func (r *Report) keepCategorical() error {
	if r.Rows == 0 {
		return errors.New("the table has no rows, so there is nothing to measure")
	}
	if r.By != nil && r.By.over {
		return fmt.Errorf("--by: %s %s; group by a column with fewer", r.By.Name, r.By.flaw())
	}
	if r.Target != nil && r.Target.flaw() != "" {
		return fmt.Errorf("--target: %s %s; the target must be categorical", r.Target.Name, r.Target.flaw())
	}
	r.Columns = slices.DeleteFunc(r.Columns, func(c *Column) bool {
		flaw := c.flaw()
		if flaw != "" {
			r.leaveOut(c.Name, flaw)
		}
		return flaw != ""
	})
	const advice = "a categorical column has from 2 to --max-levels different values"
	switch {
	case len(r.Columns) == 0 && r.Target == nil:
		return errors.New("no categorical columns to pair; " + advice)
	case len(r.Columns) == 0:
		return fmt.Errorf("no categorical column to pair with %s; %s", r.Target.Name, advice)
	case len(r.Columns) == 1 && r.Target == nil:
		return fmt.Errorf("no categorical column to pair with %s; %s", r.Columns[0].Name, advice)
	}
	return nil
}

// noteOmissions writes a line for each reason.
func (r *Report) noteOmissions(log *terminal.Log) {
	var reasons []string
	names := map[string][]string{}
	for _, o := range r.LeftOut {
		if names[o.Reason] == nil {
			reasons = append(reasons, o.Reason)
		}
		names[o.Reason] = append(names[o.Reason], o.Name)
	}
	for _, reason := range reasons {
		subject := "it"
		if len(names[reason]) > 1 {
			subject = "each"
		}
		log.Note(fmt.Sprintf("left out %s: %s %s", strings.Join(names[reason], ", "), subject, reason))
	}
}
