package category

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// The levels of the types that DuckDB has and SQLite lacks. The SQL functions and
// the command's own scans both come here, so that they cannot disagree.

// Float32 reads a FLOAT as the number that it prints as, so that 0.1 is 0.1 in every type.
func Float32(f float32) Level {
	exact := float64(f)
	if exact == math.Trunc(exact) || math.IsNaN(exact) {
		return Float(exact)
	}
	l, _ := Number(strconv.FormatFloat(exact, 'e', -1, 32))
	return l
}

// Date returns the ISO text of the day of t in UTC.
func Date(t time.Time) Level { return Text(t.UTC().Format(time.DateOnly)) }

// Timestamp returns the ISO text of t in UTC. A space parts date and time, as in
// both engines' own output.
func Timestamp(t time.Time, withZone bool) Level {
	text := t.UTC().Format(time.DateTime + ".999999999")
	if withZone {
		text += "+00"
	}
	return Text(text)
}

// Interval spells equal intervals alike: to DuckDB a month is 30 days and a day 24 hours.
func Interval(months, days int32, micros int64) Level {
	const day = 24 * 60 * 60 * 1e6
	whole, rest := int64(months)*30+int64(days)+micros/day, micros%day
	if rest < 0 {
		whole, rest = whole-1, rest+day
	}
	return Text(fmt.Sprintf("P%dDT%sS", whole, strconv.FormatFloat(float64(rest)/1e6, 'f', -1, 64)))
}
