package category

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func spelled(t *testing.T, digits string) Level {
	t.Helper()
	l, ok := Number(digits)
	if !ok {
		t.Fatalf("%q is not a number", digits)
	}
	return l
}

func TestIdentity(t *testing.T) {
	// The levels of a line are one category, and no two lines are.
	classes := [][]Level{
		{{}, Float(math.NaN())},
		{Int(0), Float(0), Float(math.Copysign(0, -1)), spelled(t, "-0.00"), spelled(t, "0e9")},
		{Int(1), Float(1), spelled(t, "1.0"), spelled(t, "+10e-1")},
		{Text("1")},
		{Text("")},
		{Float(0.1), spelled(t, "0.10")},
		{spelled(t, "0.1000000000000000000001")},
		{Int(1 << 53), Float(1 << 53)},
		{Int(1<<53 + 1), spelled(t, "9007199254740993.0")},
		{Float(1 << 64), spelled(t, "18446744073709551616")},
		{spelled(t, "18446744073709551617")},
		{Float(1e300), spelled(t, "1e300")},
		{spelled(t, "1e999"), spelled(t, "10e998")},
		{Float(math.Inf(1)), Text("inf")},
		{Blob([]byte{0, 0xab}), Text("00AB")},
	}
	for i, class := range classes {
		for j, other := range classes {
			for _, l := range other {
				if same := class[0] == l; same != (i == j) {
					t.Errorf("%s == %s is %v", class[0].Quoted(), l.Quoted(), same)
				}
			}
		}
	}
}

func TestNumberRefusesOtherText(t *testing.T) {
	for _, s := range []string{"", ".", "-", "1e", "1,5", "0x10", "1_000", "inf", "NaN", "1e99999999999", "--1"} {
		if l, ok := Number(s); ok {
			t.Errorf("Number(%q) = %v", s, l)
		}
	}
}

func TestSortLevels(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, want := range [][]Level{
		{Int(-3), Float(0.5), Int(2), Int(10), Text("10"), Text("2"), Text("Z"), Text("a")},
		{Float(math.Inf(-1)), Int(math.MinInt64), Int(math.MaxInt64 - 1), Int(math.MaxInt64), Float(1 << 63), spelled(t, "9223372036854775809"), Float(math.Inf(1))},
		{Text("no"), Text("YES")},
		{Text("false"), Text("T")},
		{Text("YES"), Text("maybe"), Text("no")},
	} {
		for range 10 {
			got := slices.Clone(want)
			rng.Shuffle(len(got), func(i, j int) { got[i], got[j] = got[j], got[i] })
			if Sort(got); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

func TestQuotedIsSafeToShow(t *testing.T) {
	if got, want := Text("it's \x1b[2J\n").Quoted(), `'it''s \x1b[2J\n'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
