package parquet

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const daySeconds = 24 * 60 * 60

// add adds a value as its logical type says.
func (f *file) add(row *table.Row, c *column, v parquet.Value) {
	if v.IsNull() {
		row.Null()
		return
	}
	switch t := c.logical.(type) {
	case *format.StringType, *format.EnumType, *format.JsonType:
		row.Add(table.Text, f.text.Bytes(v.ByteArray()))
	case *format.DecimalType:
		row.AddString(table.Number, decimal(v, t.Scale))
	case *format.DateType:
		row.Time(time.Unix(whole(v)*daySeconds, 0), table.DateLayout)
	case *format.TimestampType:
		n := perSecond(t.Unit)
		row.Time(time.Unix(whole(v)/n, whole(v)%n*(1e9/n)), table.DateTimeLayout)
	case *format.TimeType:
		row.Clock(float64(whole(v)) / float64(perSecond(t.Unit)))
	case *format.UUIDType:
		b := v.ByteArray()
		row.AddString(table.Text, fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:]))
	case *format.Float16Type:
		row.Float(float16(binary.LittleEndian.Uint16(v.ByteArray())), 32)
	case *format.IntType:
		switch {
		case t.IsSigned:
			row.Int(whole(v))
		case v.Kind() == parquet.Int32:
			row.Int(int64(v.Uint32()))
		default:
			row.AddString(table.Number, strconv.FormatUint(v.Uint64(), 10))
		}
	default:
		f.addPhysical(row, c, v)
	}
}

func (f *file) addPhysical(row *table.Row, c *column, v parquet.Value) {
	switch v.Kind() {
	case parquet.Boolean:
		row.AddString(table.Text, strconv.FormatBool(v.Boolean()))
	case parquet.Int32, parquet.Int64:
		row.Int(whole(v))
	case parquet.Float:
		row.Float(float64(v.Float()), 32)
	case parquet.Double:
		row.Float(v.Double(), 64)
	case parquet.Int96: // Spark's timestamp: nanoseconds and a Julian day
		const unixEpochDay = 2440588
		t := v.Int96()
		row.Time(time.Unix((int64(t[2])-unixEpochDay)*daySeconds, t.Int64()), table.DateTimeLayout)
	default:
		// Older writers do not mark their strings as such.
		b := v.ByteArray()
		if !utf8.Valid(b) || slices.Contains(b, 0) {
			f.job.NoteOnce("wrote the binary values of column " + table.List(c.Name) + " in hexadecimal")
			b = hex.AppendEncode(nil, b)
		}
		row.Add(table.Text, b)
	}
}

func whole(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func perSecond(unit format.TimeUnit) int64 {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return 1e3
	case *format.MicroSeconds:
		return 1e6
	}
	return 1e9
}

// decimal spells a whole number of 10^-scale.
func decimal(v parquet.Value, scale int32) string {
	n := new(big.Int)
	if kind := v.Kind(); kind == parquet.Int32 || kind == parquet.Int64 {
		n.SetInt64(whole(v))
	} else if b := v.ByteArray(); len(b) > 0 && n.SetBytes(b).Bit(8*len(b)-1) == 1 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b)))) // two's complement
	}
	if scale == 0 {
		return n.String()
	}
	exact := fmt.Sprintf("%de%d", n, -scale)
	if x, err := strconv.ParseFloat(exact, 64); err == nil {
		return table.FormatFloat(x)
	}
	return exact
}

// float16 decodes a sign, 5 bits of exponent and 10 of fraction.
func float16(bits uint16) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}
