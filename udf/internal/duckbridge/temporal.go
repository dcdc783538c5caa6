package duckbridge

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// temporal returns the ISO text of a date, a time or an interval. A space parts date and time,
// as in both engines' own output, and an instant with a zone is in UTC.
func (c *column) temporal(row int) string {
	switch c.id {
	case dateType:
		days := int64(values[int32](c)[row])
		return finite(days, math.MaxInt32, time.Unix(days*24*60*60, 0).UTC().Format(time.DateOnly))
	case intervalType:
		return values[interval](c)[row].String()
	}
	n := values[int64](c)[row]
	switch c.id {
	case timeType:
		return clock(time.Duration(n) * time.Microsecond)
	case timeNanosType:
		return clock(time.Duration(n))
	case timeZoneType: // 40 bits of microseconds, then 24 that count down from the largest offset
		const largestOffset = 16*60*60 - 1
		const day = 24 * time.Hour
		since := time.Duration(n>>24) * time.Microsecond
		if offset := time.Duration(largestOffset-n&(1<<24-1)) * time.Second; offset != 0 {
			since = (since - offset + day) % day
		}
		return clock(since) + utc
	}
	var instant time.Time
	switch c.id {
	case timestampSecondsType:
		instant = time.Unix(n, 0)
	case timestampMillisType:
		instant = time.UnixMilli(n)
	case timestampNanosType, timestampZoneNanosType:
		instant = time.Unix(0, n)
	default:
		instant = time.UnixMicro(n)
	}
	text := instant.UTC().Format(time.DateTime + fraction)
	if c.id == timestampZoneType || c.id == timestampZoneNanosType {
		text += utc
	}
	return finite(n, math.MaxInt64, text)
}

const fraction, utc = ".999999999", "+00"

// finite returns text, unless n is one of the two values that stand for infinities.
func finite(n, infinity int64, text string) string {
	switch n {
	case infinity:
		return "infinity"
	case -infinity:
		return "-infinity"
	}
	return text
}

// clock does not wrap, since 24:00:00 is a time of its own.
func clock(d time.Duration) string {
	return fmt.Sprintf("%02d:%s", d/time.Hour, time.Time{}.Add(d).Format("04:05"+fraction))
}

type interval struct {
	months, days int32
	micros       int64
}

// String spells equal intervals alike: to DuckDB a month is 30 days and a day 24 hours.
func (i interval) String() string {
	const day = 24 * 60 * 60 * 1e6
	days, micros := int64(i.months)*30+int64(i.days)+i.micros/day, i.micros%day
	if micros < 0 {
		days, micros = days-1, micros+day
	}
	return fmt.Sprintf("P%dDT%sS", days, strconv.FormatFloat(float64(micros)/1e6, 'f', -1, 64))
}
