package aggregates

import (
	"fmt"
	"math"
	"strings"

	"github.com/sqlstat/sqlstat/stats"
)

// A param is an argument between a statistic's data and its options.
type param struct {
	name string
	read func(*arguments, Level) error
}

// arguments holds the values of a call's params. The stats package checks their ranges.
type arguments struct {
	lambda     stats.Lambda
	a, b       float64
	propTarget float64
}

var (
	lambdaParam = param{"lambda", func(args *arguments, l Level) (err error) {
		args.lambda, err = parseLambda(l)
		return err
	}}
	aParam      = numberParam("a", func(args *arguments) *float64 { return &args.a })
	bParam      = numberParam("b", func(args *arguments) *float64 { return &args.b })
	targetParam = numberParam("target", func(args *arguments) *float64 { return &args.propTarget })
)

func numberParam(name string, field func(*arguments) *float64) param {
	return param{name, func(args *arguments, l Level) error {
		f, ok := finite(l)
		if !ok {
			return fmt.Errorf("%s must be a finite number, got %s", name, l.Quoted())
		}
		*field(args) = f
		return nil
	}}
}

// finite returns the number that l is or spells.
func finite(l Level) (float64, bool) {
	number, ok := l.asNumber()
	return number.float(), ok && !math.IsInf(number.float(), 0)
}

func parseLambda(l Level) (stats.Lambda, error) {
	if f, ok := finite(l); ok {
		return stats.FixedLambda(f)
	}
	name := strings.ToLower(strings.TrimSpace(l.text))
	switch name {
	case "auto":
		return stats.AutoLambda(), nil
	case "laplace":
		return stats.BetaLambda(1, 1)
	case "jeffreys":
		return stats.BetaLambda(0.5, 0.5)
	}
	if a, b, ok := parseBeta(name); ok {
		return stats.BetaLambda(a, b)
	}
	return stats.Lambda{}, fmt.Errorf("lambda must be a number between 0 and 1, 'auto', 'laplace', 'jeffreys' or 'beta(a,b)', got %s", l.Quoted())
}

// parseBeta reads "beta(a,b)".
func parseBeta(s string) (a, b float64, ok bool) {
	name, rest, _ := strings.Cut(s, "(")
	rest, closed := strings.CutSuffix(rest, ")")
	first, second, _ := strings.Cut(rest, ",")
	a, aOK := finite(Text(first))
	b, bOK := finite(Text(second))
	return a, b, strings.TrimSpace(name) == "beta" && closed && aOK && bOK
}
