package dta

import (
	"math"
	"strings"
	"time"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

var epoch = time.Date(1960, time.January, 1, 0, 0, 0, 0, time.UTC)

// timeUnit returns the letter that follows %t in a display format, or 0.
func timeUnit(format string) byte {
	format = strings.TrimLeft(format, "%-")
	switch {
	case strings.HasPrefix(format, "d"): // the old spelling of %td
		return 'd'
	case len(format) > 1 && format[0] == 't':
		return format[1]
	}
	return 0
}

var periodsInYear = map[byte]float64{'w': 52, 'm': 12, 'q': 4, 'h': 2}

// add adds a number, or the time that it stands for.
func (v *variable) add(row *table.Row, x float64) {
	const day = 24 * 60 * 60
	switch v.unit {
	case 'c':
		row.Instant(epoch, x/1000, x, table.DateTimeLayout)
	case 'C':
		row.Instant(epoch, withoutLeapSeconds(x/1000), x, table.DateTimeLayout)
	case 'd':
		row.Instant(epoch, x*day, x, table.DateLayout)
	case 'w', 'm', 'q', 'h':
		row.Instant(epoch, periodStart(x, v.unit), x, table.DateLayout)
	default:
		if v.storage == (storage{float, 4}) {
			row.Float(x, 32)
		} else {
			row.Float(x, 64)
		}
	}
}

// periodStart returns the seconds from the epoch to the nth week, month,
// quarter or half-year.
func periodStart(n float64, unit byte) float64 {
	perYear := periodsInYear[unit]
	years := math.Floor(n / perYear)
	if !(math.Abs(years) < 10000) {
		return math.NaN()
	}
	period := int(n - years*perYear)
	start := epoch.AddDate(int(years), period*12/int(perYear), 0)
	if unit == 'w' {
		start = epoch.AddDate(int(years), 0, 7*period)
	}
	return float64(start.Unix() - epoch.Unix())
}

// leapMonths are the months, as YYYYMM, that began after a leap second.
var leapMonths = []int{
	197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
	199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
}

// withoutLeapSeconds converts from %tC, which counts them, to %tc.
func withoutLeapSeconds(seconds float64) float64 {
	for _, m := range leapMonths {
		if seconds < periodStart(float64((m/100-epoch.Year())*12+m%100-1), 'm') {
			break
		}
		seconds--
	}
	return seconds
}
