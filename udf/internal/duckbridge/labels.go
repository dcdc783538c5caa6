package duckbridge

import (
	"strings"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// DuckDB is slow to give an ENUM's labels, and cannot say whether two chunks have the same ENUM.
// But a state belongs to one call in one query, so all its chunks do. The states therefore keep
// the labels as their memo: those of every short ENUM among the arguments, in one text.

// endOfLabel follows each label in that text. No label holds it; see [column.label].
const endOfLabel = "\x00"

// To code all labels pays only if they are few, and the rows many.
const maxLabels, rowsPerLabel = 32, 64

func (c *column) isShortEnum() bool { return c.enumSize > 0 && c.enumSize <= maxLabels }

// findLabels gives the short ENUMs among args their labels, unless the chunk is too small for that.
func findLabels(b *tally.Batch, args []column, states []*tally.State) {
	most := 0
	for i := range args {
		if args[i].isShortEnum() {
			most = max(most, args[i].enumSize)
		}
	}
	if most == 0 || most*rowsPerLabel > len(states) {
		return
	}
	shareLabels(args, b.Memo(states[:rowsPerLabel], func() string { return askLabels(args) }))
}

// askLabels gets the text from DuckDB.
func askLabels(args []column) string {
	var all strings.Builder
	for i := range args {
		if c := &args[i]; c.isShortEnum() {
			for index := range uint64(c.enumSize) {
				all.WriteString(c.label(index).String() + endOfLabel)
			}
		}
	}
	return all.String()
}

// shareLabels gives each short ENUM its part of the text.
func shareLabels(args []column, all string) {
	for i := range args {
		if c := &args[i]; c.isShortEnum() {
			end := 0
			for range c.enumSize {
				end += strings.Index(all[end:], endOfLabel) + len(endOfLabel)
			}
			c.labels, all = all[:end], all[end:]
		}
	}
}
