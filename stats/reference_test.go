package stats

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

var referenceFiles = flag.String("reference", "testdata/*.jsonl", "the files that TestReference reads")

// A referenceCase is a table and what an outside tool gave for calls on it.
// See testdata/README.md.
type referenceCase struct {
	Counts           [][]int64
	Weights, Squares [][]float64
	Want             map[string][]*float64
}

func TestReference(t *testing.T) {
	files := must(filepath.Glob(*referenceFiles))
	if len(files) == 0 {
		t.Fatalf("no file matches %s", *referenceFiles)
	}
	for _, file := range files {
		for i, line := range bytes.Split(bytes.TrimSpace(must(os.ReadFile(file))), []byte("\n")) {
			var c referenceCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatalf("%s:%d: %v", file, i+1, err)
			}
			c.check(t, fmt.Sprintf("%s:%d: %v", file, i+1, c.Counts))
		}
	}
}

func (c referenceCase) check(t *testing.T, where string) {
	for call, want := range c.Want {
		got, p := evaluate(t.Context(), c.table(), call)
		if len(got)+len(p) != len(want) {
			t.Fatalf("%s: %s gives %d values, want %d", where, call, len(got)+len(p), len(want))
		}
		for k, w := range want {
			if w == nil {
				w = new(math.NaN())
			}
			if what := fmt.Sprintf("%s: %s [%d]", where, call, k); k < len(got) {
				checkNear(t, what, got[k], *w)
			} else {
				checkP(t, what, p[0], *w)
			}
		}
	}
}

func (c referenceCase) table() *Table {
	if c.Weights == nil {
		return must(FromCounts(c.Counts))
	}
	var cells []Cell
	for i, row := range c.Counts {
		for j, count := range row {
			cells = append(cells, Cell{i, j, count, c.Weights[i][j], c.Squares[i][j]})
		}
	}
	return must(NewSurveyTable(len(c.Counts), len(c.Counts[0]), cells))
}

// evaluate runs a call such as "sign auto 0.3 less". It returns the statistics,
// and the p-value if there is one.
func evaluate(ctx context.Context, t *Table, call string) (statistics, p []float64) {
	type list = []float64
	args := strings.Fields(call)
	last := args[len(args)-1]
	number := func(i int) float64 { return must(strconv.ParseFloat(args[i], 64)) }
	asymptotic := TestOptions{Alternative: Alternative(last)}
	exact := TestOptions{Alternative: Alternative(last), Method: Exact}
	test := func(r Test) (list, list) { return list{r.Statistic, r.DF, r.DF2}, list{r.PValue} }
	star := func(r StarTest) (list, list) {
		return list{r.Statistic, r.StatisticStar, r.Lambda, r.Estimate}, list{r.PValue}
	}
	ratio := func(r Interval) (list, list) { return list{r.Estimate, r.Lower, r.Upper}, nil }

	switch args[0] {
	case "entropy":
		return list{must(Entropy(t, namedLambda(args[1]), namedTarget(t, last)))}, nil
	case "information":
		l, target := namedLambda(args[1]), namedTarget(t, last)
		return list{must(MutualInformation(t, l, target)), must(Uncertainty(t, l, target)), must(EstimateLambda(t, target))}, nil
	case "association":
		l := namedLambda(last)
		return list{PhiStar(t, l), ContingencyStar(t, l), CramersVStar(t, l)}, nil
	case "bergsma":
		return list{CramersVCorrected(t)}, nil
	case "gk-lambda":
		return list{GKLambda(t)}, nil
	case "ordinal":
		return list{Gamma(t), TauB(t), SomersD(t)}, nil
	case "tau-b":
		return list{TauB(t)}, nil
	case "somers":
		return list{SomersD(t)}, nil
	case "kappa":
		return list{must(CohenKappa(t, Unweighted)), must(CohenKappa(t, Linear)), must(CohenKappa(t, Quadratic))}, nil
	case "residuals":
		for _, r := range must(Residuals(t)) {
			statistics = append(statistics, r.Adjusted)
		}
		return statistics, nil
	case "posterior":
		r := must(PropPosterior(t, number(1), number(2), number(3)))
		return list{r.MLE, r.Mean, r.MAP, r.SD, r.Lower, r.Upper}, nil
	case "interval":
		r := must(PropInterval(t, Method(args[1]), number(2)))
		return list{r.Lower, r.Upper}, nil
	case "odds":
		return ratio(must(OddsRatio(t, number(1), number(2))))
	case "risk":
		return ratio(must(RiskRatio(t, number(1), number(2))))
	case "sign":
		return star(must(SignTest(ctx, t, namedLambda(args[1]), number(2), asymptotic)))
	case "homogeneity":
		return star(must(HomogeneityTest(ctx, t, namedLambda(args[1]), asymptotic)))
	case "mcnemar":
		return star(must(McNemarTest(ctx, t, namedLambda(args[1]), 0.25, asymptotic)))
	case "binomial":
		return nil, list{must(SignTest(ctx, t, fixed(1), number(1), exact)).PValue}
	case "mcnemar-exact":
		return nil, list{must(McNemarTest(ctx, t, fixed(1), 0.25, exact)).PValue}
	case "fisher":
		return nil, list{must(FisherTest(t, Alternative(last))).PValue}
	case "pearson", "yates":
		return test(must(ChiSquareTest(ctx, t, TestOptions{Continuity: last == "yates"})))
	case "g":
		return test(GTest(t))
	case "fit":
		return test(must(GoodnessOfFit(t, namedTarget(t, last))))
	case "bowker":
		return test(must(BowkerTest(t)))
	case "stuart-maxwell":
		return test(must(StuartMaxwellTest(t)))
	case "chi2-tail":
		return nil, list{chiSquareTail(number(1), number(2))}
	}
	panic("unknown call " + call)
}

func namedLambda(name string) Lambda {
	switch name {
	case "auto":
		return AutoLambda()
	case "laplace":
		return must(BetaLambda(1, 1))
	}
	return fixed(must(strconv.ParseFloat(name, 64)))
}

// namedTarget reads "custom" as the weights 1, 2, 3, 0, 1, … row by row.
func namedTarget(t *Table, name string) Target {
	if name != "custom" {
		return map[string]Target{"independence": IndependenceTarget(), "uniform": UniformTarget(), "observed": ObservedTarget()}[name]
	}
	weights := make([]float64, len(t.rows)*len(t.cols))
	for k := range weights {
		weights[k] = float64((k + 1) % 4)
	}
	return must(CustomTarget(weights))
}
