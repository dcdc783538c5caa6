package catalog

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
)

// The functions for samples with strata, clusters or replicate weights.

const sampleDesign = "(SELECT survey_design(stratum, cluster) FROM sample)"

var designFunctions = []*Function{{
	Name: "survey_design", Args: []string{"stratum", "cluster", "population", "options"}, Optional: 2,
	Input: LayeredRows, Roles: []Role{Stratum, Cluster, Population}, Kind: counts.Kind{OneColumn: true}, Options: designOptions.valid,
	Summary: "The design of a whole sample, as JSON: how many clusters each stratum has. Population is the number of the stratum's clusters in the population, or NULL for no correction.",
	Example: "SELECT survey_design(stratum, cluster) FROM sample",
	Result:  TextType, Reused: true, bind: bindDesign,
}, {
	Name: "design_crosstab", Args: []string{"x", "y", "weight", "stratum", "cluster", "design"},
	Input: LayeredRows, Roles: []Role{X, Y, Weight, Stratum, Cluster}, Kind: counts.Kind{Survey: true},
	Summary: "The weighted table of two columns with the variance of a stratified, clustered sample, as JSON.",
	Example: "SELECT chi2_test_of(design_crosstab(vote, sex, weight, stratum, cluster, " + sampleDesign + ")) FROM sample",
	Result:  TextType, bind: bindDesignTable,
}, {
	Name: "design_freqtab", Args: []string{"x", "weight", "stratum", "cluster", "design"},
	Input: LayeredRows, Roles: []Role{X, Weight, Stratum, Cluster}, Kind: counts.Kind{OneColumn: true, Survey: true},
	Summary: "The weighted table of one column with the variance of a stratified, clustered sample, as JSON.",
	Example: "SELECT prop_interval_of(design_freqtab(insured, weight, stratum, cluster, " + sampleDesign + ")) FROM sample WHERE sex = 'female'",
	Result:  TextType, bind: bindDesignTable,
}, {
	Name: "replicate_crosstab", Args: []string{"x", "y", "weight", "replicates", "options"},
	Input: LayeredRows, Roles: []Role{X, Y, Weight, Replicates}, Kind: counts.Kind{Survey: true}, Options: replicateOptions.valid,
	Summary: "The weighted table of two columns with the variance of its replicate weights, as JSON. Replicates is a JSON array of a row's full weights, or in DuckDB also a list.",
	Example: "SELECT chi2_test_of(replicate_crosstab(vote, sex, weight, replicates, 'type=fay, rho=0.5')) FROM sample",
	Result:  TextType, bind: bindReplicateTable,
}, {
	Name: "replicate_freqtab", Args: []string{"x", "weight", "replicates", "options"},
	Input: LayeredRows, Roles: []Role{X, Weight, Replicates}, Kind: counts.Kind{OneColumn: true, Survey: true}, Options: replicateOptions.valid,
	Summary: "The weighted table of one column with the variance of its replicate weights, as JSON.",
	Example: "SELECT prop_interval_of(replicate_freqtab(insured, weight, replicates, 'type=fay, rho=0.5')) FROM sample",
	Result:  TextType, bind: bindReplicateTable,
}}

var designOptions = optionSet{valid: []Option{
	wordOption("lonely", "what a stratum of one cluster does: it is an error, is measured from 0, or adds no variance",
		func(s *settings, l design.Lonely) { s.design.Lonely = l }, design.Fail, design.Adjust, design.Certainty),
	wordOption("clusters", "none makes each row a cluster of its own; pass 1 as the cluster",
		func(s *settings, word string) { s.design.NoClusters = word == "none" }, "given", "none"),
}}

var replicateOptions = optionSet{valid: []Option{
	noDefault(wordOption("type", "how the replicates were made",
		func(s *settings, scheme design.Scheme) { s.replication.Scheme = scheme }, design.BRR, design.Fay, design.Jackknife, design.Bootstrap, design.SDR)),
	{"rho", "a number from 0 to under 1", "", "Fay's coefficient", func(s *settings, value string) error {
		rho, ok := category.Finite(category.Text(value))
		s.replication.Rho = &rho
		return require(ok && rho >= 0 && rho < 1)
	}},
	{"scale", "a positive number, or a JSON array of one for each replicate", "", "in place of type, what the squared deviations are multiplied by", setScale},
	{"df", "a positive number", "", "the design's degrees of freedom, if not one less than the replicates", func(s *settings, value string) error {
		df, ok := category.Finite(category.Text(value))
		s.replication.DF = &df
		return require(ok && df > 0)
	}},
}}

func setScale(s *settings, value string) (err error) {
	if r := stored.NewReader(value); r.Peek() == '[' {
		if s.replication.Scales, err = stored.List(r, limits.DesignCells, r.NonNegative); err != nil {
			return err
		}
		return require(slices.ContainsFunc(s.replication.Scales, func(scale float64) bool { return scale > 0 }))
	}
	scale, ok := category.Finite(category.Text(value))
	s.replication.Scale = &scale
	return require(ok && scale > 0)
}

// ParseReplication reads the options of replicate_crosstab.
func ParseReplication(options category.Level) (design.Replication, error) {
	set, err := replicateOptions.read([]category.Level{options})
	if err != nil {
		return design.Replication{}, err
	}
	return set.replication, set.replication.Check()
}

func bindDesign(params []category.Level) (Call, error) {
	set, err := designOptions.read(params)
	if err != nil {
		return nil, err
	}
	return ofStack(func(_ context.Context, s *layers.Stack) (Value, error) {
		d, err := design.New(s, set.design)
		if err != nil {
			return Value{}, err
		}
		text, err := d.JSON()
		return textValue(text), err
	}), nil
}

var designs cache[*design.Design]

func bindDesignTable(params []category.Level) (Call, error) {
	d, err := designs.get(params[0], design.Parse)
	if err != nil {
		return nil, err
	}
	return tableFrom(d.Table), nil
}

func bindReplicateTable(params []category.Level) (Call, error) {
	r, err := ParseReplication(params[0])
	if err != nil {
		return nil, err
	}
	return tableFrom(r.Table), nil
}

// tableFrom returns a call that turns its stack into a table with build, and returns that table as
// JSON.
func tableFrom(build func(*layers.Stack) (*counts.Table, error)) Call {
	return ofStack(func(ctx context.Context, s *layers.Stack) (Value, error) {
		t, err := build(s)
		if err != nil {
			return Value{}, err
		}
		return tableValue(ctx, Data{Table: t})
	})
}

// ofStack returns a call that applies compute to its stack, or gives NULL if the stack has no rows.
func ofStack(compute func(context.Context, *layers.Stack) (Value, error)) Call {
	return func(ctx context.Context, data Data) (Value, error) {
		if data.Stack == nil || len(data.Stack.Layers) == 0 {
			return Value{}, nil
		}
		return compute(ctx, data.Stack)
	}
}
