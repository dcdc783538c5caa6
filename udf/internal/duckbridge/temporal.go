package duckbridge

import (
	"fmt"
	"math"
	"time"

	"github.com/sqlstat/sqlstat/internal/category"
)

// temporal returns the ISO text of a date, a time or an interval.
func (c *column) temporal(row int) category.Level {
	switch c.id {
	case dateType:
		days := int64(values[int32](c)[row])
		return finite(days, math.MaxInt32, category.Date(time.Unix(days*24*60*60, 0)))
	case intervalType:
		i := values[interval](c)[row]
		return category.Interval(i.months, i.days, i.micros)
	}
	n := values[int64](c)[row]
	switch c.id {
	case timeType:
		return category.Text(clock(time.Duration(n) * time.Microsecond))
	case timeNanosType:
		return category.Text(clock(time.Duration(n)))
	case timeZoneType: // 40 bits of microseconds, then 24 that count down from the largest offset
		const largestOffset = 16*60*60 - 1
		const day = 24 * time.Hour
		since := time.Duration(n>>24) * time.Microsecond
		if offset := time.Duration(largestOffset-n&(1<<24-1)) * time.Second; offset != 0 {
			since = (since - offset + day) % day
		}
		return category.Text(clock(since) + "+00")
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
	return finite(n, math.MaxInt64, category.Timestamp(instant, c.id == timestampZoneType || c.id == timestampZoneNanosType))
}

// finite returns level, unless n is one of the two values that stand for infinities.
func finite(n, infinity int64, level category.Level) category.Level {
	switch n {
	case infinity:
		return category.Text("infinity")
	case -infinity:
		return category.Text("-infinity")
	}
	return level
}

// clock formats a time of day. It keeps 24:00:00, which DuckDB tells apart from 00:00:00.
func clock(d time.Duration) string {
	return fmt.Sprintf("%02d:%s", d/time.Hour, time.Time{}.Add(d).Format("04:05.999999999"))
}

type interval struct {
	months, days int32
	micros       int64
}
