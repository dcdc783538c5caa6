package xpt

import (
	"bytes"
	"encoding/binary"
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A variable is one column of a data set.
type variable struct {
	table.Variable
	size int
	unit unit
	seen table.MissingSet
}

// A unit is what a display format says that a number counts.
type unit uint8

const (
	plain   unit = iota
	days         // since the epoch
	seconds      // since the epoch
	clock        // seconds since midnight
)

var epoch = time.Date(1960, time.January, 1, 0, 0, 0, 0, time.UTC)

var unitFormats = map[unit]*regexp.Regexp{
	days:    formats(`DATE|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|WEEKDAT[EX]|WORDDAT[EX]|JULIAN|NLDATE|(E|B|IS)8601DA`),
	seconds: formats(`DATETIME|DATEAMPM|DTDATE|MDYAMPM|NLDATM|(E|B|IS)8601D[NTZ]`),
	clock:   formats(`TIME|TIMEAMPM|TOD|HHMM|MMSS|NLTIME|(E|B|IS)8601TM`),
}

// formats matches the names, with or without a width such as the 9. of DATE9.
func formats(names string) *regexp.Regexp { return regexp.MustCompile(`(?i)^(` + names + `)[\d.]*$`) }

func unitOf(format string) unit {
	for u, names := range unitFormats {
		if names.MatchString(strings.TrimRight(format, " \x00")) {
			return u
		}
	}
	return plain
}

func (f *file) add(row *table.Row, v *variable, raw []byte) {
	if !v.Numeric {
		row.Add(table.Text, f.text.Bytes(bytes.TrimRight(field.CString(raw), " ")))
		return
	}
	var padded [8]byte // a short number has lost its last bytes
	copy(padded[:], raw)
	bits := binary.BigEndian.Uint64(padded[:])

	// A missing value is its character, followed by zeros.
	switch first := raw[0]; {
	case bits<<8 != 0 || first != '.' && first != '_' && (first < 'A' || first > 'Z'):
		v.addNumber(row, fromIBM(bits))
	case first == '.':
		row.Null()
	default:
		code := []byte{'.', first}
		if v.seen.Add(code, float64(first)); f.job.KeepMissing {
			row.Add(table.Text, code)
		} else {
			row.Null()
		}
	}
}

func (v *variable) addNumber(row *table.Row, x float64) {
	const day = 24 * 60 * 60
	switch v.unit {
	case days:
		row.Instant(epoch, x*day, x, table.DateLayout)
	case seconds:
		row.Instant(epoch, x, x, table.DateTimeLayout)
	case clock:
		row.Clock(x)
	default:
		row.Float(x, 64)
	}
}

// fromIBM converts the floating point of IBM's System/360: a sign, 7 bits for a
// power of 16 with a bias of 64, and 56 bits of a fraction below 1.
func fromIBM(bits uint64) float64 {
	exponent, fraction := int(bits>>56&0x7f)-64, bits&(1<<56-1)
	x := math.Ldexp(float64(fraction), 4*exponent-56)
	if bits>>63 == 1 {
		return -x
	}
	return x
}
