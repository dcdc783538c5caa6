package prior

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// Two stored priors, written by hand. Their spreads are flat over the 25 steps.
var (
	flat        = "[0.04" + strings.Repeat(",0.04", 24) + "]"
	shares      = `{"format":2,"kind":"share_prior","x":["N","no","yes"],"groups":4,"counts":[2,5,3.5],"spread":` + flat + `}`
	association = `{"format":2,"kind":"association_prior","x":["no","yes"],"y":[1,2],"groups":3,"ratios":[[3,1],[1,3]],"strength":` +
		flat + `,"pattern":` + flat + `,"noise":0.001,"members":[[7,0.5]]}`
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func table(fields string) *counts.Table {
	return must(counts.TableOf(category.Text(`{"format":1,` + fields + `}`)))
}

func TestStoredFormReadsBack(t *testing.T) {
	for text, parse := range map[string]func(category.Level) (*Prior, error){shares: ParseShares, association: ParseAssociation} {
		if got := must(must(parse(category.Text(text))).JSON()); got != text {
			t.Errorf("got  %s\nwant %s", got, text)
		}
	}
}

func TestDamagedPriorsAreRefused(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`"groups":3,`, ``, `it needs "groups"`},
		{`[[3,1],[1,3]]`, `[[3,1]]`, "a number for each pair"},
		{`[[3,1],[1,3]]`, `[[3,0],[1,3]]`, "ratios must be between"},
		{`"strength":[0.04,`, `"strength":[`, "spread must be positive"},
		{`[[7,0.5]]`, `[[7]]`, "a fingerprint and a share"},
		{association, shares, "expected an association prior, got a share prior"},
	} {
		_, err := ParseAssociation(category.Text(strings.Replace(association, c.old, c.replacement, 1)))
		if !errors.Is(err, fault.Data) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// The report rounds a prior where SQL stores one, and their figures must agree.
func TestRoundIsLikeStoring(t *testing.T) {
	groups := []*stats.Table{
		must(stats.FromCounts([][]int64{{31, 12, 5}, {9, 27, 14}})),
		must(stats.FromCounts([][]int64{{7, 3, 0}, {2, 8, 11}})),
	}
	p := must(Fit(t.Context(), &counts.Table{X: category.Numbered(2), Y: category.Numbered(3)}, groups))
	want := must(ParseAssociation(category.Text(must(p.JSON())))).Association
	if Round(p.Association); !reflect.DeepEqual(p.Association, want) {
		t.Errorf("got  %v\nwant %v", p.Association, want)
	}
}

func TestAlign(t *testing.T) {
	p := must(ParseAssociation(category.Text(association)))
	aligned := must(p.Align(table(`"x":["yes","maybe","never"],"y":[2],"counts":[[4],[1],[0]]`)))
	if got, want := must(aligned.JSON()), `{"format":1,"x":["no","yes","maybe"],"y":[1,2],"counts":[[0,0],[0,4],[0,1]]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := category.List(p.NewLevels(aligned)); got != "'maybe'" {
		t.Errorf("the new levels are %s", got)
	}
	if _, err := p.Align(table(`"x":[1,2],"y":["no","yes"],"counts":[[1,2],[3,4]]`)); !errors.Is(err, fault.Unsuitable) {
		t.Errorf("with the columns swapped, got %v", err)
	}
}

func TestBinaryFoldsSpellings(t *testing.T) {
	if got := fmt.Sprint(must(must(ParseShares(category.Text(shares))).Binary()).Counts); got != "[7 3.5]" {
		t.Errorf("got %s, want 2 + 5 failures and 3.5 successes", got)
	}
	other := must(ParseShares(category.Text(strings.Replace(shares, `"N"`, `"unsure"`, 1))))
	if _, err := other.Binary(); !errors.Is(err, fault.Unsuitable) {
		t.Errorf("with a third answer, got %v", err)
	}
}

// A group that has the prior's odds ratio of 9 is its own target, so pooling must leave its
// φ = (30·30 − 10·10)/40² alone.
func TestEstimateKeepsAGroupThatAgrees(t *testing.T) {
	p := must(ParseAssociation(category.Text(association)))
	estimate := must(p.Estimate(must(stats.FromCounts([][]int64{{30, 10}, {10, 30}}))))
	if got := stats.PhiStar(estimate, must(stats.FixedLambda(1))); math.Abs(got-0.5) > 1e-9 {
		t.Errorf("φ = %v, want 0.5", got)
	}
}

// Both groups have an odds ratio of 4. Their sum has one of 90²/(60·15) = 9.
func TestFitFindsTheSharedOddsRatio(t *testing.T) {
	groups := []*stats.Table{
		must(stats.FromCounts([][]int64{{80_000, 20_000}, {10_000, 10_000}})),
		must(stats.FromCounts([][]int64{{10_000, 40_000}, {5_000, 80_000}})),
	}
	r := must(Fit(t.Context(), &counts.Table{X: category.Numbered(2), Y: category.Numbered(2)}, groups)).Association.Ratios
	if got := r[0][0] * r[1][1] / (r[0][1] * r[1][0]); math.Abs(got-4) > 0.01 {
		t.Errorf("the odds ratio is %v, want 4", got)
	}
}
