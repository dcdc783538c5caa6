package database

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/duckdb/duckdb-go/v2"
)

const clock = "15:04:05.999999999"

// timeText spells t as DuckDB does, except that an instant is always in UTC.
func timeText(t time.Time, id duckdb.Type) string {
	if text := infinityText(t); text != "" {
		return text
	}
	switch id {
	case duckdb.TYPE_DATE:
		return dateText(t)
	case duckdb.TYPE_TIME:
		return t.Format(clock)
	case duckdb.TYPE_TIME_TZ:
		return strings.TrimSuffix(t.Format(clock+"-07:00"), ":00")
	case duckdb.TYPE_TIMESTAMP_TZ:
		return dateText(t) + t.Format(" "+clock+"-07")
	}
	return dateText(t) + t.Format(" "+clock)
}

// infinityText returns "" for a finite t. The driver passes the infinities on as
// the extremes of their storage.
func infinityText(t time.Time) string {
	const beyondDates = 5_800_000
	switch {
	case t.Equal(time.UnixMicro(math.MaxInt64)), t.Equal(time.Unix(0, math.MaxInt64)), t.Year() > beyondDates:
		return "infinity"
	case t.Equal(time.UnixMicro(-math.MaxInt64)), t.Equal(time.Unix(0, -math.MaxInt64)), t.Year() < -beyondDates:
		return "-infinity"
	}
	return ""
}

// dateText counts years as DuckDB does, where Go's year 0 is 1 BC.
func dateText(t time.Time) string {
	if t.Year() < 1 {
		return fmt.Sprintf("%04d%s (BC)", 1-t.Year(), t.Format("-01-02"))
	}
	return t.Format(time.DateOnly)
}

// intervalText spells v as DuckDB does: "1 year 2 months 3 days 04:05:06.7".
func intervalText(v duckdb.Interval) string {
	var parts []string
	add := func(n int32, unit string) {
		switch n {
		case 0:
		case 1, -1:
			parts = append(parts, fmt.Sprintf("%d %s", n, unit))
		default:
			parts = append(parts, fmt.Sprintf("%d %ss", n, unit))
		}
	}
	add(v.Months/12, "year")
	add(v.Months%12, "month")
	add(v.Days, "day")
	if v.Micros != 0 || len(parts) == 0 {
		const hour = int64(time.Hour / time.Microsecond)
		sign, micros := "", v.Micros
		if micros < 0 {
			sign, micros = "-", -micros
		}
		rest := time.UnixMicro(micros % hour).UTC().Format("04:05.999999")
		parts = append(parts, fmt.Sprintf("%s%02d:%s", sign, micros/hour, rest))
	}
	return strings.Join(parts, " ")
}
