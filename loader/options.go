package loader

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/internal/pattern"
	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/csv"
	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/infer"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Options override what the loader detects. The zero value detects everything.
// Messages call the options by the names of the sqlstat command's flags.
type Options struct {
	Delimiter string   // one character, or `\t` or "tab"
	Encoding  string   // a name such as "windows-1250"
	Skip      int      // lines, or rows of a worksheet, above the table
	NoHeader  bool     // the first row is data
	Sheet     string   // a worksheet's name, or its position from 1
	NA        []string // values that are NULL in every column

	Codes       bool // SPSS and Stata: load codes, not their labels
	KeepMissing bool // SPSS, Stata and SAS: load user-missing codes as values
	Replace     bool // overwrite a table of the same name

	// Note, if not nil, receives one line, which names the file, for each
	// thing that was guessed or skipped and for each warning.
	Note func(message string)
	// Progress, if not nil, is called now and then with the rows read so far.
	Progress func(file string, rows int64)

	// In Missing and Text, a pattern is a column's name or a glob such as "q*",
	// in any letter case. One that matches no column of any source is an error.

	Missing    []string // PATTERN=VALUE: a value, a code or a glob of labels that is NULL in those columns
	Text       []string // patterns of columns to keep as written
	Decimal    string   // the decimal mark, "," or "."; the other may part thousands
	HeaderRows int      // the first gives the names; the others go to the codebook
	NoQuotes   bool     // quotation marks are ordinary characters
	Labels     bool     // SPSS and Stata: load labels even if some codes have none
	WithCodes  bool     // SPSS and Stata: add NAME_code beside each column of labels

	// Optional lists the entries of Missing and Text that need not match a column,
	// as when one set of options serves several loads.
	Optional []string
}

// Validate reports an option that no file could be loaded with.
func (o Options) Validate() error {
	switch {
	case o.Skip < 0:
		return fmt.Errorf("--skip must be 0 or more, not %d", o.Skip)
	case o.HeaderRows < 0 || o.HeaderRows > grid.MaxHeaderRows:
		return fmt.Errorf("--header-rows must be from 1 to %d, not %d", grid.MaxHeaderRows, o.HeaderRows)
	case o.HeaderRows > 0 && o.NoHeader:
		return errors.New("--header-rows and --no-header contradict each other; give one")
	case o.Codes && (o.Labels || o.WithCodes):
		return errors.New("--codes loads no labels, so it goes with neither --labels nor --with-codes; give one")
	case o.Decimal != "" && o.Decimal != "," && o.Decimal != ".":
		return fmt.Errorf(`--decimal takes "," or ".", not %q`, o.Decimal)
	}
	for _, argument := range o.Missing {
		if _, _, err := infer.SplitMissing(argument); err != nil {
			return err
		}
	}
	if o.Delimiter != "" {
		if _, err := csv.Delimiter(o.Delimiter); err != nil {
			return err
		}
	}
	if o.Encoding != "" {
		if _, err := charset.Lookup(o.Encoding); err != nil {
			return err
		}
	}
	return nil
}

// checkPatterns reports a pattern that picks none of a load's columns.
func (o Options) checkPatterns(names []string) error {
	check := func(flag, argument, columns string) error {
		if slices.Contains(o.Optional, argument) || len(pattern.Select(names, columns)) > 0 {
			return nil
		}
		return fmt.Errorf("%s: no column matches %q; give a name or a glob, such as 'q*', for one of %s", flag, columns, table.List(names...))
	}
	for _, argument := range o.Missing {
		columns, _, _ := infer.SplitMissing(argument) // Validate has checked it
		if err := check("--missing", argument, columns); err != nil {
			return err
		}
	}
	for _, columns := range o.Text {
		if err := check("--text", columns, columns); err != nil {
			return err
		}
	}
	return nil
}
