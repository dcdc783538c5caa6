package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"
)

func (c *config) loadingFlags(fs *pflag.FlagSet) {
	fs.StringVar(&c.loading.Delimiter, "delimiter", "", "the `CHAR` between cells, or tab")
	fs.StringVar(&c.loading.Encoding, "encoding", "", "the `NAME` of the text encoding, such as windows-1250")
	fs.BoolVar(&c.loading.NoQuotes, "no-quotes", false, "quotation marks are ordinary characters")
	fs.IntVar(&c.loading.Skip, "skip", 0, "skip `N` lines above the table")
	fs.Func("header-rows", "the header has `N` rows, of which the first gives the names", c.setHeaderRows)
	fs.BoolVar(&c.loading.NoHeader, "no-header", false, "the first row is data")
	fs.StringVar(&c.loading.Sheet, "sheet", "", "the worksheet's `NAME`, or its position from 1")
	fs.StringVar(&c.loading.Decimal, "decimal", "", "the decimal `MARK`: , or .")
	fs.StringArrayVar(&c.loading.Text, "text", nil, "keep the columns of a `PATTERN`, such as 'q*', as written")
	fs.StringArrayVar(&c.loading.NA, "na", nil, "a `VALUE` that means no answer; may be repeated")
	fs.StringArrayVar(&c.loading.Missing, "missing", nil, "a `RULE` for no answer, such as 'q*=9' or '*=*Refused*'")
	fs.BoolVar(&c.loading.Labels, "labels", false, "SPSS and Stata: load labels even if some codes have none")
	fs.BoolVar(&c.loading.Codes, "codes", false, "SPSS and Stata: load codes instead of labels")
	fs.BoolVar(&c.loading.WithCodes, "with-codes", false, "SPSS and Stata: add NAME_code beside each column of labels")
	fs.BoolVar(&c.loading.KeepMissing, "keep-missing", false, "SPSS, Stata and SAS: load user-missing codes as values")
}

// setHeaderRows refuses 0, which a user means as none and the loader as unset.
func (c *config) setHeaderRows(argument string) error {
	n, err := strconv.Atoi(argument)
	if err != nil || n < 1 {
		return errors.New("give a whole number from 1, or use --no-header")
	}
	c.loading.HeaderRows = n
	return nil
}
