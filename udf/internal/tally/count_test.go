package tally

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

type row struct {
	state  *State
	x, y   category.Level
	weight float64
}

// addChunk adds rows as the bridge does.
func (f *fixture) addChunk(rows []row) {
	f.do(func(b *Batch) error {
		var states []*State
		var xs, ys []Code
		var weights []float64
		for _, r := range rows {
			states, xs, ys, weights = append(states, r.state), append(xs, b.codeOf(r.x)), append(ys, b.codeOf(r.y)), append(weights, r.weight)
		}
		if f.function.Input != catalog.WeightedRows {
			return b.Count(states, xs, ys, Params{})
		}
		for i := 0; ; i++ {
			if i += Weigh(states[i:], xs[i:], ys[i:], weights[i:]); i == len(rows) {
				return nil
			}
			if err := b.Add(states[i], xs[i], ys[i], counts.Amount{Count: 1, Weight: weights[i], Square: weights[i] * weights[i]}); err != nil {
				return err
			}
		}
	})
}

// A plainTable is what a state should hold, by the text of both levels.
type plainTable map[[2]string]cells.Amount

func (p plainTable) add(r row, weighted bool) {
	if r.x.IsMissing() || r.y.IsMissing() {
		return
	}
	key := [2]string{r.x.String(), r.y.String()}
	a := p[key]
	if a.Count++; weighted {
		a.Weight, a.Square = a.Weight+r.weight, a.Square+r.weight*r.weight
	}
	p[key] = a
}

func (f *fixture) wantTable(s *State, want plainTable) {
	f.t.Helper()
	var table struct {
		X, Y             []json.RawMessage
		Counts           [][]int64
		Weights, Squares [][]float64
	}
	if text := f.text(s); text != "" {
		if err := json.Unmarshal([]byte(text), &table); err != nil {
			f.t.Fatal(err)
		}
	}
	name := func(level json.RawMessage) (text string) {
		if json.Unmarshal(level, &text) != nil {
			return string(level)
		}
		return text
	}
	got := plainTable{}
	for i, x := range table.X {
		for j, y := range table.Y {
			a := cells.Amount{Count: table.Counts[i][j]}
			if table.Weights != nil {
				a.Weight, a.Square = table.Weights[i][j], table.Squares[i][j]
			}
			if a.Count > 0 {
				got[[2]string{name(x), name(y)}] = a
			}
		}
	}
	if !maps.Equal(got, want) {
		f.t.Fatalf("got %v\nwant %v", got, want)
	}
}

// randomLevels returns a missing level and up to 11 others: in a run, spaced so that they collide, or stored.
func randomLevels(rng *rand.Rand) []category.Level {
	levels, kind := []category.Level{{}}, rng.IntN(5)
	for i := range 1 + rng.Int64N(11) {
		levels = append(levels, []category.Level{
			category.Int(i - 2), category.Int(10 * i), category.Int(8*rng.Int64N(1000) + 1), category.Int(i << 40), category.Text(fmt.Sprint("level ", i)),
		}[kind])
	}
	return levels
}

func TestStatesAgreeWithAMap(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng, weighted := rand.New(rand.NewPCG(seed, 1)), seed%2 == 0
			f := newFixture(t, map[bool]string{false: "crosstab", true: "survey_crosstab"}[weighted])
			xs, ys := randomLevels(rng), randomLevels(rng)
			tables, total := map[*State]plainTable{}, plainTable{}
			// So many states that they are scattered, or so few that counts carry.
			for range []int{1, 1, 3, 3, 3, 700}[rng.IntN(6)] {
				tables[f.newState()] = plainTable{}
			}
			states := f.states
			for range 6 {
				chunk := make([]row, 1+rng.IntN(2048))
				for i := range chunk {
					// Sums of eighths are exact.
					chunk[i] = row{states[rng.IntN(len(states))], xs[rng.IntN(len(xs))], ys[rng.IntN(len(ys))], float64(1+rng.IntN(40)) / 8}
					tables[chunk[i].state].add(chunk[i], weighted)
					total.add(chunk[i], weighted)
				}
				f.addChunk(chunk)
			}
			sum := f.merged(states...)
			for s, want := range tables {
				f.wantTable(s, want) // merging has left it as it was
			}
			Release(states)
			f.wantTable(sum, total)
		})
	}
}

func TestCollidingLevelsGetHomesOfTheirOwn(t *testing.T) {
	for _, numbers := range [][]int64{{10, 20, 30, 40, 50}, {1, 2, 3, 4, 5, 9}, {1, 2, 3, 4, 98, 99, -1}, {0, 100, 200, 300, 400, 500, 600, 700}} {
		f := newFixture(t, "crosstab")
		s := f.newState()
		var chunk []row
		for i := range 5000 {
			chunk = append(chunk, row{state: s, x: category.Int(numbers[i%len(numbers)]), y: category.Int(numbers[i/100%len(numbers)])})
		}
		f.addChunk(chunk)
		for _, n := range numbers {
			if c, _ := IntCode(n); s.x.codes[s.x.home(c)] != c || s.y.codes[s.y.home(c)] != c {
				t.Errorf("%d of %d is still outside its home slot", n, numbers)
			}
		}
	}
}

func TestLargeCountsMoveWithTheirLevels(t *testing.T) {
	f := newFixture(t, "freqtab")
	s := f.counted(1000, category.Int(10))
	f.add(s, category.Int(20), 70_000)
	if err := f.count(s, 1000, category.Int(50)); err != nil || s.x.multiplier == firstMultiplier {
		t.Fatalf("got %v, and the multiplier %#x; want a new hash", err, s.x.multiplier)
	}
	f.wantText(s, `{"format":1,"x":[10,20,50],"counts":[1000,70000,1000]}`)
}

func TestALargeCountSpills(t *testing.T) {
	f := newFixture(t, "freqtab")
	s, a := f.newState(), category.Text("a")
	f.add(s, a, 1<<24-1)
	if s.Large() {
		t.Error("the largest count of a grid has spilled")
	}
	if err := f.count(s, 2, a); err != nil {
		t.Fatal(err)
	}
	f.wantText(s, `{"format":1,"x":["a"],"counts":[16777217]}`)
}

func TestAStateCanBeMoved(t *testing.T) {
	f := newFixture(t, "freqtab")
	from, to := f.counted(3, category.Text("a")), f.newState()
	*to, *from = *from, State{}
	f.add(to, category.Text("a"), 1)
	f.wantText(to, `{"format":1,"x":["a"],"counts":[4]}`)
}

func TestWeighLeavesBadWeights(t *testing.T) {
	f := newFixture(t, "survey_crosstab")
	s := f.newState()
	f.addChunk([]row{{s, category.Int(0), category.Int(0), 1}})
	for weight, want := range map[float64]int{
		1e-140: 1, 1e140: 1, 0.9e-140: 0, 1.1e140: 0, 0: 0, -1: 0, math.Inf(1): 0, math.Inf(-1): 0, math.NaN(): 0,
	} {
		if got := Weigh([]*State{s}, []Code{Only}, []Code{Only}, []float64{weight}); got != want {
			t.Errorf("%d rows of weight %g were counted, want %d", got, weight, want)
		}
	}
}

// Plain addition would lose each 1 beside the 2⁵³, whether that comes first or last.
func TestWeightsKeepTheirRoundingError(t *testing.T) {
	for _, weights := range [][]float64{{1 << 53, 1, 1, 1, 1}, {1, 1, 1, 1 << 53, 1}} {
		f := newFixture(t, "survey_crosstab")
		s := f.newState()
		for _, w := range weights {
			f.addChunk([]row{{s, category.Int(0), category.Int(0), w}})
		}
		f.wantTable(s, plainTable{{"0", "0"}: {Count: 5, Weight: 1<<53 + 4, Square: 1 << 106}})
	}
}
