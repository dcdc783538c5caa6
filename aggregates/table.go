package aggregates

import (
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A Level is one SQL scalar: a number or a text. Two levels are the same category exactly
// when they are ==, so Int(1) == Float(1). The zero Level is a missing value.
// Its methods are IsMissing, Int, Text, String and Quoted.
type Level = category.Level

// Int returns the level of an integer. A boolean is 0 or 1.
func Int(n int64) Level { return category.Int(n) }

// Float returns the level of a float. NaN is missing.
func Float(f float64) Level { return category.Float(f) }

// Number returns the level of a number in decimal notation, with every digit kept.
// It reports false if s does not spell a number.
func Number(s string) (Level, bool) { return category.Number(s) }

// Text returns the level of a text, which is compared by its bytes.
func Text(s string) Level { return category.Text(s) }

// Blob returns the level of a blob: its upper-case hex text, as SQL's hex() gives it.
func Blob(b []byte) Level { return category.Blob(b) }

// Only returns the y level of every row of a one-column table.
func Only() Level { return counts.Only() }

// SortLevels puts the distinct levels of one column in their natural order: numbers by value,
// then text by bytes, but failure before success where the column holds just two binary words.
func SortLevels(levels []Level) { category.Sort(levels) }

// An Amount is what a row adds to its cell: Count observations and, in a survey table, their Σw
// as Weight and Σw² as Square. The zero Amount skips the row.
type Amount = counts.Amount

// WeightOf returns the amount of a row with a sampling weight.
func WeightOf(l Level) (Amount, error) { return counts.WeightOf(l) }

// A Kind says what a table counts: OneColumn or two, with Survey weights or without.
// Only tables of one kind can be added.
type Kind = counts.Kind

// A Counter counts rows into a table, with Add(x, y, amount) for each row and Table at the end.
// Merge adds a whole table. Its memory follows the non-empty cells.
type Counter = counts.Counter

// NewCounter returns a Counter with no rows.
func NewCounter(kind Kind) *Counter { return counts.NewCounter(kind) }

// A Table is a count table: its [Kind], the levels X of its rows and Y of its columns, and its
// non-empty Cells. JSON returns its table value, and Stats the table that the stats package takes.
type Table = counts.Table

// TableOf reads a table value of any format, or a bare array such as [[20,30],[35,15]] or [3,7],
// whose levels are 0, 1, … A missing one gives nil.
func TableOf(l Level) (*Table, error) { return counts.TableOf(l) }
