package cli

import "github.com/spf13/pflag"

func (c *config) loadingFlags(fs *pflag.FlagSet) {
	fs.StringVar(&c.loading.Delimiter, "delimiter", "", "the `CHAR` between cells, or tab")
	fs.StringVar(&c.loading.Encoding, "encoding", "", "the `NAME` of the text encoding, such as windows-1250")
	fs.IntVar(&c.loading.Skip, "skip", 0, "skip `N` lines above the table")
	fs.BoolVar(&c.loading.NoHeader, "no-header", false, "the first row is data")
	fs.StringVar(&c.loading.Sheet, "sheet", "", "the worksheet's `NAME`, or its position from 1")
	fs.StringArrayVar(&c.loading.NA, "na", nil, "a `VALUE` that means no answer; may be repeated")
	fs.BoolVar(&c.loading.Codes, "codes", false, "SPSS and Stata: load codes instead of labels")
	fs.BoolVar(&c.loading.KeepMissing, "keep-missing", false, "SPSS and Stata: load user-missing codes as values")
}
