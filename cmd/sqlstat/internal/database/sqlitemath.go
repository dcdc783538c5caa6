package database

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/mattn/go-sqlite3"
)

// registerMath supplies the functions of https://sqlite.org/lang_mathfunc.html,
// which the driver compiles in only under a build tag that "go install" does
// not set. Arguments and results are `any` because SQLite's are untyped.
func registerMath(conn *sqlite3.SQLiteConn) error {
	var errs []error
	for _, f := range []struct {
		name string
		impl any
	}{
		{"acos", unary(math.Acos)}, {"acosh", unary(math.Acosh)},
		{"asin", unary(math.Asin)}, {"asinh", unary(math.Asinh)},
		{"atan", unary(math.Atan)}, {"atanh", unary(math.Atanh)}, {"atan2", binary(math.Atan2)},
		{"cos", unary(math.Cos)}, {"cosh", unary(math.Cosh)},
		{"sin", unary(math.Sin)}, {"sinh", unary(math.Sinh)},
		{"tan", unary(math.Tan)}, {"tanh", unary(math.Tanh)},
		{"degrees", unary(func(x float64) float64 { return x * (180 / math.Pi) })},
		{"radians", unary(func(x float64) float64 { return x * (math.Pi / 180) })},
		{"pi", func() float64 { return math.Pi }},
		{"exp", unary(math.Exp)}, {"sqrt", unary(math.Sqrt)},
		{"pow", binary(math.Pow)}, {"power", binary(math.Pow)}, {"mod", binary(math.Mod)},
		{"ln", unary(positive(math.Log))}, {"log2", unary(positive(math.Log2))},
		{"log10", unary(positive(log10))}, {"log", unary(positive(log10))}, {"log", binary(logBase)},
		{"ceil", rounding(math.Ceil)}, {"ceiling", rounding(math.Ceil)},
		{"floor", rounding(math.Floor)}, {"trunc", rounding(math.Trunc)},
	} {
		errs = append(errs, conn.RegisterFunc(f.name, f.impl, true))
	}
	return errors.Join(errs...)
}

// SQLite turns a NaN result into NULL, so domain errors need no further care.

func unary(f func(float64) float64) func(any) float64 {
	return func(x any) float64 { return f(toFloat(x)) }
}

func binary(f func(x, y float64) float64) func(x, y any) float64 {
	return func(x, y any) float64 {
		a, b := toFloat(x), toFloat(y)
		if math.IsNaN(a) || math.IsNaN(b) {
			return math.NaN() // Pow(NaN, 0) would be 1
		}
		return f(a, b)
	}
}

// rounding leaves integers as they are, every digit and their type included.
func rounding(f func(float64) float64) func(any) any {
	return func(x any) any {
		if s, isText := x.(string); isText {
			if n, err := strconv.ParseInt(strings.TrimSpace(s), 10, 64); err == nil {
				return n
			}
		}
		if n, isInt := x.(int64); isInt {
			return n
		}
		return f(toFloat(x))
	}
}

func positive(log func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if x <= 0 {
			return math.NaN()
		}
		return log(x)
	}
}

// log10 is exact for powers of ten. math.Log10(1000) is not, and flooring it
// would give 2.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

func logBase(base, x float64) float64 {
	if base <= 1 || x <= 0 {
		return math.NaN()
	}
	return math.Log(x) / math.Log(base)
}

// toFloat returns NaN for NULL, blobs and text that is not a decimal number.
func toFloat(v any) float64 {
	switch v := v.(type) {
	case int64:
		return float64(v)
	case float64:
		return v
	case string:
		s := strings.TrimSpace(v)
		if f, err := strconv.ParseFloat(s, 64); err == nil && strings.Trim(s, "0123456789+-.eE") == "" {
			return f
		}
	}
	return math.NaN()
}
