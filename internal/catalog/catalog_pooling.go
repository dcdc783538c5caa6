package catalog

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/prior"
	"github.com/sqlstat/sqlstat/internal/warn"
	"github.com/sqlstat/sqlstat/stats"
)

// The functions that fit a prior to many groups, and those that need one.

var pooling = []*statistic{{
	name: "association_prior", columns: twoColumns, layered: true, makesPrior: true,
	summary: "The association that the layers share and how far they stray from it, as JSON. Pass it as lambda, or to pooled_test.",
	example: []string{"cough", "smoker", "region"},
	result:  fittedPrior,
}, {
	name: "share_prior", columns: oneColumn, layered: true, makesPrior: true,
	summary: "The shares that the layers have in common and how far they stray from them, as JSON. Pass it to prop_pooled or pooled_shares, or as the lambda of reg_entropy.",
	example: []string{"smoker", "region"},
	result:  fittedPrior,
}, {
	name: "pooled_test", columns: twoColumns, params: []param{associationPriorParam},
	summary: "Tests whether a group's association differs from the shared one of a prior. The field v_common is Cramér's V of the shared association at the group's margins.",
	example: []string{"answer", "segment", "(SELECT association_prior(answer, segment, region) FROM survey)"}, exampleRows: "survey WHERE region = 'Coast'",
	result: pooledTestRecord.from(func(in input) (result pooledTest, err error) {
		if result.Pooled, err = in.prior.Association.Pool(in.table); err == nil {
			result.Test, err = result.Pooled.Test(in.ctx)
		}
		return result, err
	}),
}, {
	name: "prop_pooled", columns: oneColumn, params: []param{binaryPriorParam}, layout: binaryColumn,
	options: []Option{levelOption},
	summary: "The posterior of a group's share of successes under a share prior, with an equal-tailed credible interval.",
	example: []string{"smoker", "(SELECT share_prior(smoker, region) FROM survey)"}, exampleRows: "survey WHERE region = 'Islands'",
	result: posteriorRecord.from(func(in input) (stats.Posterior, error) {
		both, err := in.binaryPrior.Posteriors(in.table, in.level)
		if err != nil {
			return stats.Posterior{}, err
		}
		return both[1], nil
	}),
}}

var fittedPrior = result{
	kind:   TextType,
	fields: func(layout) []Field { return nil },
	compute: func(in input, _ layout) (Value, error) {
		p, err := prior.Fit(in.ctx, in.labelled, in.layers)
		if err != nil {
			return Value{}, err
		}
		text, err := p.JSON()
		return textValue(text), err
	},
}

var pooledSharesFunction = &Function{
	Name: "pooled_shares", Args: []string{"table", "prior", "options"}, Optional: 1, Input: OneTable, Options: pooledShareOptions.valid,
	Summary: "The shares of a group's table of one column under a share prior, with credible intervals. It lists the prior's levels and then any new ones. Count is rows, and plain the group's own share.",
	Example: "SELECT pooled_shares(freqtab(segment), (SELECT share_prior(segment, region) FROM survey)) FROM survey WHERE region = 'Islands'",
	Result:  ListType, Fields: appendFields(nil, pooledShareFields), bind: bindPooledShares,
}

var pooledShareOptions = optionSet{valid: []Option{levelOption}}

type pooledShare struct {
	stats.Posterior
	count int64
}

var pooledShareFields = []field[labelled[pooledShare]]{
	xField[pooledShare](),
	numberField("count", func(s labelled[pooledShare]) float64 { return float64(s.cell.count) }),
	numberField("plain", func(s labelled[pooledShare]) float64 { return s.cell.MLE }),
	numberField("share", func(s labelled[pooledShare]) float64 { return s.cell.Mean }),
	numberField("lower", func(s labelled[pooledShare]) float64 { return s.cell.Lower }),
	numberField("upper", func(s labelled[pooledShare]) float64 { return s.cell.Upper }),
	numberField("lambda_used", func(s labelled[pooledShare]) float64 { return s.cell.Lambda }),
	textField("warning", func(s labelled[pooledShare]) string { return s.cell.Warning }),
}

func bindPooledShares(params []category.Level) (Call, error) {
	p, err := sharePrior(params[0])
	if err != nil {
		return nil, err
	}
	set, err := pooledShareOptions.read(params[1:])
	if err != nil {
		return nil, err
	}
	return func(_ context.Context, data Data) (Value, error) {
		if data.Table == nil || len(data.Table.Cells) == 0 {
			return Value{}, nil
		}
		return pooledShares(data.Table, p, set.level)
	}, nil
}

func pooledShares(t *counts.Table, p *prior.Prior, level float64) (Value, error) {
	if err := counts.CheckColumns(t, 1); err != nil {
		return Value{}, err
	}
	t, err := p.Align(t)
	if err != nil {
		return Value{}, err
	}
	numbers, err := t.Stats()
	if err != nil {
		return Value{}, err
	}
	posteriors, err := p.Shares.Posteriors(numbers, level)
	if err != nil {
		return Value{}, err
	}
	shares := make([]pooledShare, len(posteriors))
	for i, posterior := range posteriors {
		if i >= len(p.X) {
			posterior.Warning = warn.Join("the prior does not know this level, and takes it to be rare; check its spelling, or fit the prior to data that have it", posterior.Warning)
		}
		shares[i].Posterior = posterior
	}
	for _, c := range t.Cells {
		shares[c.Row].count = c.Count
	}
	return listOf(t, pooledShareFields, shares), nil
}
