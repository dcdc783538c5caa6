package csv

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A dialect is one way of writing delimited text.
type dialect struct {
	delimiter string
	escape    byte // stands before a quote within a quoted cell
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

// candidates are in order of preference. The comma is last because it is the
// likeliest to stand within cells, as in "1,5;2,5".
var candidates = []string{"\t", ";", "|", ","}

// spacedHeader matches what R's write.table writes. Without the quotes, spaces
// are too common within cells to be taken for a delimiter.
var spacedHeader = regexp.MustCompile(`^"[^"]*"( "[^"]*")+[\r\n]`)

// commaColumn matches a name over a single column of numbers, some of them
// with a decimal comma. The sample may end within the last.
var commaColumn = regexp.MustCompile(`^[^,;|\t\r\n]+(?:[\r\n]+(?:-?\d+|NA))*[\r\n]+-?\d+,\d+(?:[\r\n]+(?:-?\d+(?:,\d+)?|NA))*[\r\n,N-]*$`)

// guessDelimiter returns the candidate that cuts a sample most regularly.
func guessDelimiter(sample, ext string) string {
	if spacedHeader.MatchString(sample) {
		return " "
	}
	if commaColumn.MatchString(sample[:min(len(sample), 16<<10)]) {
		return ";" // as its writer would have parted more columns
	}
	best, bestScore := ",", 0
	if ext == ".tsv" || ext == ".tab" {
		best = "\t"
	}
	for _, delimiter := range candidates {
		if score := regularity(sample, dialect{delimiter, guessEscape(sample, delimiter)}); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// regularity scores how well a dialect fits a sample. It is 0 if the sample is
// a single column.
func regularity(sample string, d dialect) int {
	const records = 100
	s := newScanner(strings.NewReader(sample), d, 1)
	widths := map[int]int{}
	first, commonest := 0, 0
	run, longestRun := 0, 0 // of successive records that hold the delimiter
	for n := 0; n < records; {
		record, err := s.next()
		if err != nil {
			break // the sample may end within a quote
		}
		width := len(record.Cells)
		if width == 1 && record.Cells[0].Blank() {
			continue
		}
		n++
		if first == 0 {
			first = width
		}
		if widths[width]++; width > 1 && widths[width] >= widths[commonest] {
			commonest = width
		}
		if run++; width == 1 {
			run = 0
		}
		longestRun = max(longestRun, run)
	}
	if first > 1 && widths[1] == 0 {
		// The likely header outweighs any regularity of the answers alone. Over
		// lines without the delimiter, it may instead be a title that holds one.
		return 2*(widths[commonest]+records) + min(1, widths[first]-1)
	}
	if first == 1 && widths[commonest] < widths[1] {
		return 0
	}
	return 2 * longestRun
}

// guessEscape recognises the \" that R's write.table and MySQL write for "".
func guessEscape(sample, delimiter string) byte {
	// Followed by the end of a cell or a quote, \" may be a path's last backslash.
	if strings.Contains(sample, `\"`) &&
		regexp.MustCompile(`\\"[^"\r\n `+regexp.QuoteMeta(delimiter)+`]`).MatchString(sample) &&
		!regexp.MustCompile(`[^\\"\r\n`+regexp.QuoteMeta(delimiter)+`]""`).MatchString(sample) {
		return '\\'
	}
	return '"'
}

// sepLine matches the first line by which Excel declares a delimiter.
var sepLine = regexp.MustCompile(`^(?i)"?sep=([^"\r\n])"?[,;\t| ]*(?:\r\n|\r|\n|$)`)

// chooseDialect settles the dialect: the user's word goes before the file's,
// and that before a guess.
func chooseDialect(job *table.Job, declared, sample string) (dialect, error) {
	delimiter := declared
	switch {
	case job.Delimiter != "":
		var err error
		if delimiter, err = Delimiter(job.Delimiter); err != nil {
			return dialect{}, err
		}
	case declared != "":
		job.Notef("skipped the sep= line, which sets the delimiter to %q", delimiter)
	default:
		delimiter = guessDelimiter(sample, job.Ext)
		if delimiter != "," && (delimiter != "\t" || job.Ext != ".tsv") {
			job.Notef("took %q as the delimiter; --delimiter sets another", delimiter)
		}
	}
	d := dialect{delimiter, guessEscape(sample, delimiter)}
	if d.escape != '"' {
		job.Notef(`read \" within quotes as a quote`)
	}
	return d, nil
}
