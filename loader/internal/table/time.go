package table

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// Dates load as ISO 8601 text, which both engines sort, compare and print alike.
const (
	DateLayout     = time.DateOnly
	DateTimeLayout = "2006-01-02 15:04:05.999999999"
)

// Instant adds the time that lies so many seconds after epoch, rounded to the
// millisecond, below which a float's digits are noise. A time outside the
// years 1 to 9999 is more likely a code than a date, and stays the number raw.
// A date that hides a time of day keeps it.
func (r *Row) Instant(epoch time.Time, seconds, raw float64, layout string) {
	if math.Abs(seconds) < 1e12 {
		t := time.UnixMilli(epoch.UnixMilli() + int64(math.Round(seconds*1000))).UTC()
		if !t.Equal(t.Truncate(24 * time.Hour)) {
			layout = DateTimeLayout
		}
		if t.Year() >= 1 && t.Year() <= 9999 {
			r.Time(t, layout)
			return
		}
	}
	r.Float(raw, 64)
}

// Clock adds a time of day or a duration as hours, minutes and seconds.
func (r *Row) Clock(seconds float64) {
	if !(math.Abs(seconds) < 1e12) {
		r.Float(seconds, 64)
		return
	}
	sign := ""
	if seconds < 0 {
		sign = "-"
	}
	us := int64(math.Round(math.Abs(seconds) * 1e6))
	s := us / 1e6
	fraction := strings.TrimRight(fmt.Sprintf(".%06d", us%1e6), ".0")
	r.take(Text, fmt.Appendf(r.text, "%s%02d:%02d:%02d%s", sign, s/3600, s/60%60, s%60, fraction))
}
