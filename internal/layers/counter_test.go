package layers

import (
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

var withWeights = counts.Kind{Survey: true}

// descending gives the levels the reverse order of their codes. Code 9 is NULL.
func descending(code uint32) category.Level {
	if code == 9 {
		return category.Level{}
	}
	return category.Int(-int64(code))
}

func weighing(w float64) counts.Amount { return counts.Amount{Count: 1, Weight: w, Square: w * w} }

func counted(t *testing.T, c *Counter, rows []Row) *Counter {
	t.Helper()
	for i := range rows {
		if err := c.Add(&rows[i]); err != nil {
			t.Fatal(err)
		}
	}
	return c
}

// someRows have whole weights, whose sums are exact.
func someRows(rng *rand.Rand, n int) []Row {
	rows := make([]Row, n)
	for i := range rows {
		rows[i] = Row{rng.Uint32N(5), rng.Uint32N(4), rng.Uint32N(3), rng.Uint32N(300), weighing(float64(1 + rng.IntN(9))), []float64{float64(rng.IntN(9) - 2), 1}}
	}
	return rows
}

func TestStackIsSortedByLevel(t *testing.T) {
	s := counted(t, NewCounter(withWeights, 10), []Row{
		{0, 0, 0, 9, weighing(1), []float64{1, 0}},
		{0, 0, 0, 5, weighing(2), []float64{2, 0}},
		{1, 0, 0, 5, weighing(3), []float64{0, 6}},
		{0, 0, 0, 5, weighing(4), []float64{4, -1}},
		{0, 2, 1, 5, weighing(5), []float64{5, 5}},
	}).Stack(descending)
	cell := func(row, col int, count int64, weight, square float64) stats.Cell {
		return stats.Cell{Row: row, Col: col, Count: count, Weight: weight, Square: square}
	}
	want := &Stack{
		Kind: withWeights, X: []category.Level{descending(1), descending(0)}, Y: []category.Level{descending(2), descending(0)},
		Layers: []Layer{
			{Stratum: descending(1), Key: descending(5), Cells: []stats.Cell{cell(1, 0, 1, 5, 25)}},
			{Stratum: descending(0), Key: descending(5), Cells: []stats.Cell{cell(0, 1, 1, 3, 9), cell(1, 1, 2, 6, 20)}},
			{Stratum: descending(0), Key: descending(9), Cells: []stats.Cell{cell(1, 1, 1, 1, 1)}},
		},
		Replicates: [][]float64{{0, 5, 7}, {6, 5, -1}},
	}
	if !reflect.DeepEqual(s, want) {
		t.Fatalf("got %+v\nwant %+v", s, want)
	}
	var sizes []int
	for _, layers := range s.Strata() {
		sizes = append(sizes, len(layers))
	}
	if !slices.Equal(sizes, []int{1, 2}) {
		t.Errorf("the strata have %v layers, want 1 and 2", sizes)
	}
	if total, err := s.Total(); err != nil || !slices.Equal(total.Cells, []stats.Cell{cell(0, 1, 1, 3, 9), cell(1, 0, 1, 5, 25), cell(1, 1, 3, 7, 21)}) {
		t.Errorf("the total is %+v, %v", total, err)
	}
}

// A Go map is the model. Few rows leave most cells of a layer empty, and many rows fill them.
func TestEachLayerHasItsCellsInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{2000, 60_000} {
		rows, want, got := someRows(rng, n), map[[4]category.Level]float64{}, map[[4]category.Level]float64{}
		for _, r := range rows {
			want[[4]category.Level{descending(r.Stratum), descending(r.Layer), descending(r.X), descending(r.Y)}] += r.Weight
		}
		s := counted(t, NewCounter(withWeights, 20), rows).Stack(descending)
		for _, l := range s.Layers {
			if !slices.IsSortedFunc(l.Cells, counts.CompareCells) {
				t.Fatalf("%d rows give a layer with the cells %v", n, l.Cells)
			}
			for _, c := range l.Cells {
				got[[4]category.Level{l.Stratum, l.Key, s.X[c.Row], s.Y[c.Col]}] += c.Weight
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%d rows give %d entries, which are not the model's %d", n, len(got), len(want))
		}
	}
}

func TestOrderMergingAndRemovalDoNotShow(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, kind := range []counts.Kind{{}, withWeights} {
		for _, n := range []int{2, 30, 5000} {
			rows, others := someRows(rng, n), someRows(rng, 500)
			want := counted(t, NewCounter(kind, 20), rows).Stack(descending)

			rng.Shuffle(n, func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			c := counted(t, NewCounter(kind, 20), slices.Concat(others, rows[:n/2]))
			err := c.Merge(counted(t, NewCounter(kind, 20), rows[n/2:]))
			for i := range others {
				err = errors.Join(err, c.Remove(&others[i]))
			}
			if err != nil || !reflect.DeepEqual(c.Stack(descending), want) {
				t.Errorf("%d rows of %+v give another stack (%v)", n, kind, err)
			}
		}
	}
}

// A caller's dictionary releases each code as often as it was held.
func TestCodesAreThoseThatWereHeld(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var held []uint32
	c := NewCounter(withWeights, 20)
	c.Hold = func(code uint32) { held = append(held, code) }
	if err := counted(t, c, someRows(rng, 40)).Merge(counted(t, NewCounter(withWeights, 20), someRows(rng, 40))); err != nil {
		t.Fatal(err)
	}
	if slices.Sort(held); len(held) == 0 || !slices.Equal(slices.Sorted(c.Codes()), held) {
		t.Errorf("held %v, but the codes are %v", held, slices.Sorted(c.Codes()))
	}
}

func TestRefusals(t *testing.T) {
	with := func(x uint32, replicates int) Row {
		return Row{X: x, Amount: weighing(1), Replicates: make([]float64, replicates)}
	}
	of := func(r Row) *Counter { return counted(t, NewCounter(withWeights, 1), []Row{r}) }
	for _, c := range []struct {
		err, kind error
		want      string
	}{
		{of(with(0, 3)).Add(new(with(0, 2))), fault.Design, "lists of length 2 and 3"},
		{of(with(0, 2)).Merge(of(with(0, 3))), fault.Design, "lists of length 2 and 3"},
		{of(with(0, 2)).Add(new(with(1, 2))), fault.Limit, "more than 1 non-empty cells"},
		{of(with(0, 2)).Merge(of(with(1, 2))), fault.Limit, "more than 1 non-empty cells"},
		{of(with(0, 2)).Remove(&Row{Layer: 1, Amount: weighing(1)}), cells.ErrNeverCounted, "never counted"},
	} {
		if !errors.Is(c.err, c.kind) || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", c.err, c.want)
		}
	}
}
