package csv

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A dialect is one way of writing delimited text.
type dialect struct {
	delimiter string
	quote     byte // 0 for none: text has no zero byte
}

// Delimiter returns the character that the user means by name.
func Delimiter(name string) (string, error) {
	switch {
	case name == `\t` || strings.EqualFold(name, "tab"):
		return "\t", nil
	case utf8.RuneCountInString(name) != 1 || !utf8.ValidString(name) || strings.ContainsAny(name, "\"\r\n"):
		return "", fmt.Errorf(`cannot split cells at %q; give --delimiter one character, such as ";", or the word tab`, name)
	}
	return name, nil
}

// sepLine matches the first line by which Excel declares a delimiter.
var sepLine = regexp.MustCompile(`^(?i)"?sep=([^"\r\n])"?[,;\t| ]*(?:\r\n|\r|\n|$)`)

// A guesser completes a dialect from a sample of the file.
type guesser struct {
	delimiter string // empty if neither the user nor the file names one
	noQuotes  bool
	ext       string
}

// newGuesser puts the user's word before the file's.
func newGuesser(job *table.Job, declared string) (g guesser, err error) {
	g = guesser{delimiter: declared, noQuotes: job.NoQuotes, ext: job.Ext}
	if job.Delimiter != "" {
		g.delimiter, err = Delimiter(job.Delimiter)
	}
	return g, err
}

// candidates are in order of preference. The comma is last because it is the
// likeliest to stand within cells, as in "1,5;2,5".
var candidates = []string{"\t", ";", "|", ","}

// spacedHeader matches what R's write.table writes. Without the quotes, spaces
// are too common within cells to be taken for a delimiter.
var spacedHeader = regexp.MustCompile(`^"[^"]*"( "[^"]*")+[\r\n]`)

// commaColumn matches a name over a single column of numbers, some of them
// with a comma. The sample may end within the last.
var commaColumn = regexp.MustCompile(`^[^,;|\t\r\n]+(?:[\r\n]+(?:-?\d+|NA))*[\r\n]+-?\d+,\d+(?:[\r\n]+(?:-?\d+(?:,\d+)?|NA))*[\r\n,N-]*$`)

// dialect returns the candidate that cuts a sample most regularly.
func (g guesser) dialect(sample string) dialect {
	switch {
	case g.delimiter != "":
		return g.withQuote(sample, g.delimiter)
	case spacedHeader.MatchString(sample):
		return g.withQuote(sample, " ")
	case commaColumn.MatchString(sample[:min(len(sample), 16<<10)]):
		return g.withQuote(sample, ";") // as its writer would have parted more columns
	}
	best, bestScore := g.withQuote(sample, ","), 0
	if g.ext == ".tsv" || g.ext == ".tab" {
		best = g.withQuote(sample, "\t")
	}
	for _, delimiter := range candidates {
		d := g.withQuote(sample, delimiter)
		if score := regularity(sample, d); score > bestScore && !isListColumn(sample, d) {
			best, bestScore = d, score
		}
	}
	return best
}

func (g guesser) withQuote(sample, delimiter string) dialect {
	switch {
	case g.noQuotes:
		return dialect{delimiter, 0}
	case strings.Contains(sample, "'") && hasSingleQuotes(sample, delimiter):
		return dialect{delimiter, '\''}
	}
	return dialect{delimiter, '"'}
}

// hasSingleQuotes looks for more than an answer that happens to be in single
// quotes: a header or a column of them, or one that guards a delimiter in a
// table whose rows then all have one width.
func hasSingleQuotes(sample, delimiter string) bool {
	var quoted, bare []int // counts under the header, by column
	names, guards, regular := false, false, true
	for cells := range sampleRows(sample, dialect{delimiter, '\''}) {
		if slices.ContainsFunc(cells, startsWithStrayQuote) {
			return false
		}
		if quoted == nil {
			quoted, bare = make([]int, len(cells)), make([]int, len(cells))
			names = !slices.ContainsFunc(cells, isBareValue)
			continue
		}
		regular = regular && len(cells) == len(quoted)
		for i, c := range cells[:min(len(cells), len(quoted))] {
			switch {
			case c.Kind == table.Quoted:
				quoted[i]++
				guards = guards || strings.Contains(string(c.Text), delimiter)
			case isBareValue(c):
				bare[i]++
			}
		}
	}
	for i := range quoted {
		if quoted[i] > 1 && bare[i] == 0 && regular {
			return true
		}
	}
	return names && strings.HasPrefix(strings.TrimLeft(sample, delimiter+" \r\n"), "'") || guards && regular
}

func isBareValue(c table.Cell) bool {
	return c.Kind == table.Bare && !c.Blank() && !table.IsMarker(c.String())
}

func startsWithStrayQuote(c table.Cell) bool {
	return c.Kind == table.Bare && len(c.Text) > 0 && (c.Text[0] == '"' || c.Text[0] == '\'')
}
