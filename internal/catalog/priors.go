package catalog

import (
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/prior"
	"github.com/sqlstat/sqlstat/stats"
)

// The arguments that take a prior.

var associationPriors, sharePriors cache[*prior.Prior]

func associationPrior(l category.Level) (*prior.Prior, error) {
	return associationPriors.get(l, prior.ParseAssociation)
}

func sharePrior(l category.Level) (*prior.Prior, error) { return sharePriors.get(l, prior.ParseShares) }

var (
	lambdaOrAssociation = []param{lambdaOr(associationPrior)}
	lambdaOrShares      = []param{lambdaOr(sharePrior)}

	associationPriorParam = param{"prior", func(args *arguments, l category.Level) (err error) {
		args.prior, err = associationPrior(l)
		return err
	}}
	binaryPriorParam = param{"prior", func(args *arguments, l category.Level) error {
		p, err := sharePrior(l)
		if err == nil {
			args.binaryPrior, err = p.Binary()
		}
		return err
	}}
)

// lambdaOr is a lambda that may also be a prior. The statistic then sees the pooled table, at λ = 1.
func lambdaOr(parse func(category.Level) (*prior.Prior, error)) param {
	return param{lambdaParam.name, func(args *arguments, l category.Level) (err error) {
		if !isObject(l) {
			return lambdaParam.read(args, l)
		}
		if args.prior, err = parse(l); err == nil {
			args.priorAsLambda = true
			args.lambda, err = stats.FixedLambda(1)
		}
		return err
	}}
}

func isObject(l category.Level) bool {
	text, _ := l.Text()
	return strings.HasPrefix(strings.TrimSpace(text), "{")
}

// pool returns the table that a statistic with a lambda is computed from.
func (args *arguments) pool(t *stats.Table) (*stats.Table, error) {
	if !args.priorAsLambda {
		return t, nil
	}
	return args.prior.Estimate(t)
}
