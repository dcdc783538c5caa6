package design

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

func TestReplicateTable(t *testing.T) {
	rows := []row{{"1", "1", "yes", 2, []float64{4, 0}}, {"1", "1", "no", 1, []float64{-1, 3}}, {"1", "1", "yes", 1, []float64{1, 1}}}
	for _, c := range []struct {
		Replication
		scales []float64
		df     float64
	}{
		{Replication{Scheme: BRR}, []float64{0.5, 0.5}, 1},
		{Replication{Scheme: Fay, Rho: new(0.5)}, []float64{2, 2}, 1},
		{Replication{Scheme: Jackknife}, []float64{0.5, 0.5}, 1},
		{Replication{Scheme: Bootstrap}, []float64{1, 1}, 1},
		{Replication{Scheme: SDR}, []float64{2, 2}, 1},
		{Replication{Scale: new(3.), DF: new(7.)}, []float64{3, 3}, 7},
		{Replication{Scales: []float64{0, 3}}, []float64{0, 3}, 1},
	} {
		want := storedVariance{DF: c.df, Scales: c.scales, Replicates: [][]float64{{-1, 5}, {3, 1}}}
		if got := varianceOf(t, c.Table, rows...); !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %+v, want %+v", c.Replication, got, want)
		}
	}
}

func TestWrongReplications(t *testing.T) {
	for _, c := range []struct {
		Replication
		replicates int
		kind       error
		want       string
	}{
		{Replication{}, 2, fault.Argument, "must give type"},
		{Replication{Scheme: BRR, Scale: new(1.)}, 2, fault.Argument, "both type and scale"},
		{Replication{Scheme: Fay}, 2, fault.Argument, "needs rho"},
		{Replication{Scheme: BRR, Rho: new(0.5)}, 2, fault.Argument, "rho belongs to type=fay"},
		{Replication{Scheme: BRR}, 1, fault.Design, "at least 2 replicate weights, got 1"},
		{Replication{Scales: []float64{1, 1}}, 3, fault.Design, "2 numbers for 3 replicates"},
	} {
		_, err := c.ScalesFor(c.replicates)
		wantError(t, err, c.kind, c.want)
	}
}

func TestReplicatesOfARow(t *testing.T) {
	read := func(text string) ([]float64, error) { return AppendReplicates(nil, level(text)) }
	if got, err := read(" [0, -1.5, 2e3] "); err != nil || !slices.Equal(got, []float64{0, -1.5, 2000}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, c := range []struct {
		text string
		kind error
		want string
	}{
		{"", fault.Design, "must be a list of weights"},
		{"3", fault.Design, "must be a list of weights"},
		{"[]", fault.Design, "is empty"},
		{"[1,null]", fault.Design, "replicate weight 2 of a row is NULL"},
		{`[1,"2"]`, fault.Data, "replicate weight 2: expected a finite number"},
		{"[1,1e200]", fault.Data, "replicate weight 2 must be a number between"},
		{"[1,2", fault.Data, "ends too early"},
		{"[1,2]3", fault.Data, "more text"},
		{"[" + strings.Repeat("1,", limits.DesignCells) + "1]", fault.Limit, "2500 replicate weights"},
	} {
		_, err := read(c.text)
		wantError(t, err, c.kind, c.want)
	}
	wantError(t, CheckReplicates([]float64{math.NaN()}), fault.Data, "got NaN")
	wantError(t, BadReplicate(0, category.Text("a")), fault.Data, "weight 1 must be a finite number, got 'a'")
}
