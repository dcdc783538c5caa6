package catalog

import "github.com/sqlstat/sqlstat/stats"

var posteriorRecord = recordOf[stats.Posterior]{
	fields: []field[stats.Posterior]{
		numberField("mle", func(p stats.Posterior) float64 { return p.MLE }),
		numberField("mean", func(p stats.Posterior) float64 { return p.Mean }),
		numberField("map", func(p stats.Posterior) float64 { return p.MAP }),
		numberField("sd", func(p stats.Posterior) float64 { return p.SD }),
		numberField("lower", func(p stats.Posterior) float64 { return p.Lower }),
		numberField("upper", func(p stats.Posterior) float64 { return p.Upper }),
		numberField("lambda_used", func(p stats.Posterior) float64 { return p.Lambda }),
		numberField("prior_mean", func(p stats.Posterior) float64 { return p.PriorMean }),
	},
	warning: func(p stats.Posterior) string { return p.Warning },
}

var starTestRecord = recordOf[stats.StarTest]{
	fields: []field[stats.StarTest]{
		numberField("statistic", func(t stats.StarTest) float64 { return t.Statistic }),
		numberField("statistic_star", func(t stats.StarTest) float64 { return t.StatisticStar }),
		numberField("lambda_used", func(t stats.StarTest) float64 { return t.Lambda }),
		numberField("estimate", func(t stats.StarTest) float64 { return t.Estimate }),
		numberField("p_value", func(t stats.StarTest) float64 { return t.PValue }),
		numberField("size", func(t stats.StarTest) float64 { return t.Size }),
		textField("method", func(t stats.StarTest) string { return string(t.Method) }),
	},
	warning: func(t stats.StarTest) string { return t.Warning },
}

var testRecord = recordOf[stats.Test]{
	fields: []field[stats.Test]{
		numberField("statistic", func(t stats.Test) float64 { return t.Statistic }),
		numberField("df", func(t stats.Test) float64 { return t.DF }),
		numberField("df2", func(t stats.Test) float64 { return t.DF2 }),
		numberField("p_value", func(t stats.Test) float64 { return t.PValue }),
		textField("method", func(t stats.Test) string { return string(t.Method) }),
	},
	warning: func(t stats.Test) string { return t.Warning },
}

var intervalRecord = recordOf[stats.Interval]{
	fields: []field[stats.Interval]{
		numberField("estimate", func(i stats.Interval) float64 { return i.Estimate }),
		numberField("lower", func(i stats.Interval) float64 { return i.Lower }),
		numberField("upper", func(i stats.Interval) float64 { return i.Upper }),
	},
	warning: func(i stats.Interval) string { return i.Warning },
}

var associationRecord = recordOf[stats.Association]{
	fields: []field[stats.Association]{
		numberField("estimate", func(a stats.Association) float64 { return a.Estimate }),
		numberField("se", func(a stats.Association) float64 { return a.SE }),
		numberField("lower", func(a stats.Association) float64 { return a.Lower }),
		numberField("upper", func(a stats.Association) float64 { return a.Upper }),
		numberField("p_value", func(a stats.Association) float64 { return a.PValue }),
	},
	warning: func(a stats.Association) string { return a.Warning },
}

type pooledTest struct {
	Test   stats.Test
	Pooled *stats.Pooled
}

var pooledTestRecord = recordOf[pooledTest]{
	fields: append(fieldsOf(testRecord.fields, func(t pooledTest) stats.Test { return t.Test }),
		numberField("lambda_used", func(t pooledTest) float64 { return t.Pooled.Lambda }),
		numberField("v_common", func(t pooledTest) float64 { return t.Pooled.CommonV }),
	),
	warning: func(t pooledTest) string { return t.Test.Warning },
}
