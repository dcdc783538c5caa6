package catalog

import (
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/prior"
	"github.com/sqlstat/sqlstat/stats"
)

// A param is an argument between a statistic's data and its options.
type param struct {
	name string
	read func(*arguments, category.Level) error
}

// arguments holds the values of a call's params. The stats package checks their ranges.
type arguments struct {
	lambda     stats.Lambda
	a, b       float64
	propTarget float64
	measure    stats.Measure

	prior         *prior.Prior // nil, or the prior whose levels the table is moved onto
	priorAsLambda bool
	binaryPrior   *stats.SharePrior
}

var (
	lambdaParam = param{"lambda", func(args *arguments, l category.Level) (err error) {
		args.lambda, err = parseLambda(l)
		return err
	}}
	aParam      = numberParam("a", func(args *arguments) *float64 { return &args.a })
	bParam      = numberParam("b", func(args *arguments) *float64 { return &args.b })
	targetParam = numberParam("target", func(args *arguments) *float64 { return &args.propTarget })
)

func numberParam(name string, field func(*arguments) *float64) param {
	return param{name, func(args *arguments, l category.Level) error {
		f, ok := category.Finite(l)
		if !ok {
			return fault.Argument.Errorf("%s must be a finite number, got %s", name, l.Quoted())
		}
		*field(args) = f
		return nil
	}}
}

// LambdaValues says in words what lambda takes.
const LambdaValues = "a number between 0 and 1, 'auto', 'laplace', 'jeffreys' or 'beta(a,b)'"

func parseLambda(l category.Level) (stats.Lambda, error) {
	if f, ok := category.Finite(l); ok {
		return stats.FixedLambda(f)
	}
	if isObject(l) {
		return stats.Lambda{}, fault.Argument.Errorf("this function takes no prior as lambda; pass %s, or use pooled_test or prop_pooled", LambdaValues)
	}
	text, _ := l.Text()
	name := strings.ToLower(strings.TrimSpace(text))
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
	return stats.Lambda{}, fault.Argument.Errorf("lambda must be %s, got %s", LambdaValues, l.Quoted())
}

// parseBeta reads "beta(a,b)".
func parseBeta(s string) (a, b float64, ok bool) {
	name, rest, _ := strings.Cut(s, "(")
	rest, closed := strings.CutSuffix(rest, ")")
	first, second, _ := strings.Cut(rest, ",")
	a, aOK := category.Finite(category.Text(first))
	b, bOK := category.Finite(category.Text(second))
	return a, b, strings.TrimSpace(name) == "beta" && closed && aOK && bOK
}
