package local_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/sourcetest"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

type grid sourcetest.Grid

// read reads every column that is not of the design.
func (g grid) read(o source.Options, by string) (*source.Sample, error) {
	ctx, from := context.Background(), sourcetest.Grid(g).Source()
	plan, err := source.NewPlan(ctx, from, o)
	if err != nil {
		return nil, err
	}
	q := plan.Query()
	if q.Fields, _, err = plan.Choose(source.Choice{MaxLevels: 3}); by != "" {
		q.By = &source.Column{Name: by}
	}
	if err != nil {
		return nil, err
	}
	return from.Read(ctx, q)
}

func count(t *testing.T, s *source.Sample, r source.Request) []*counts.Table {
	t.Helper()
	tables, err := source.Collect(t.Context(), s, []source.Request{r})
	if err != nil {
		t.Fatal(err)
	}
	return tables[0]
}

// spell writes each table's cells as levels=count/weight.
func spell(tables []*counts.Table) string {
	var all []string
	for _, t := range tables {
		var cells []string
		for _, c := range t.Cells {
			cells = append(cells, fmt.Sprintf("%s%s=%d/%v", t.X[c.Row], t.Y[c.Col], c.Count, c.Weight))
		}
		all = append(all, strings.Join(cells, " "))
	}
	return strings.Join(all, " | ")
}

const people grid = `
	x y g  adult w
	b p 10 1     2
	a q 9  1     1
	a q 10 1     3
	. p 10 1     1
	a . .  1     1
	b q 8  .     5
	b p 10 1     0`

func TestGroupsAndSubgroup(t *testing.T) {
	// Repeating the rows takes the counting from row by row to a grid, and over several blocks.
	for _, times := range []int{1, 9000} {
		header, rows, _ := strings.Cut(string(people[1:]), "\n")
		s, err := grid(header+strings.Repeat("\n"+rows, times)).read(source.Options{Weight: "w", Where: "adult"}, "g")
		if err != nil {
			t.Fatal(err)
		}
		scaled := func(text string) string {
			var pairs []string
			for n := range 10 {
				pairs = append(pairs, fmt.Sprint("#", n), fmt.Sprint(n*times))
			}
			return strings.NewReplacer(pairs...).Replace(text)
		}
		x, y := s.Variables[0], s.Variables[1]
		for got, want := range map[string]string{
			fmt.Sprint(s.Rows, s.Selected, s.Weightless, s.Groups):      "#7 #6 #1 [{9 #1} {10 #3} {NULL #1}]",
			spell(count(t, s, source.Request{X: x, Y: y})):              "aq=#1/#1 | aq=#1/#3 bp=#1/#2 | ",
			spell(count(t, s, source.Request{X: y})):                    "q0=#1/#1 | p0=#2/#3 q0=#1/#3 | ",
			spell(count(t, s, source.Request{X: x, Y: y, Whole: true})): "aq=#2/#4 bp=#1/#2 bq=#1/#5",
		} {
			if got != scaled(want) {
				t.Errorf("got %s, want %s", got, scaled(want))
			}
		}
	}
}

func TestDerive(t *testing.T) {
	s, err := grid("tea milk\nt .\nt m\n. m\n. m\n. .").read(source.Options{}, "")
	if err != nil {
		t.Fatal(err)
	}
	ticked := func(v *source.Variable) source.Match { return source.Match{Of: v, Levels: v.Levels} }
	tea, milk := ticked(s.Variables[0]), ticked(s.Variables[1])
	box := source.Derive(source.Column{Name: "box"},
		source.Case{Any: []source.Match{tea}, Then: category.Text("yes")},
		source.Case{Any: []source.Match{tea, milk}, Then: category.Text("no")})
	if got := spell(count(t, s, source.Request{X: box})); got != "no0=2/0 yes0=2/0" {
		t.Errorf("got %s", got)
	}
}

// The subgroup has 1 of 2 rows in one cluster and 2 of 2 in another, so p = 3/4
// and the clusters' scores are ∓1/8. With the third cluster as a zero, the
// variance is 3/2 · 2/64, which the correction for 3 of 6 clusters halves.
func TestSubgroupKeepsTheDesign(t *testing.T) {
	s, err := grid("x in c N\n1 1 a 6\n0 1 a 6\n1 1 b 6\n1 1 b 6\n0 . c 6").read(source.Options{Cluster: "c", Population: "N", Where: "in"}, "")
	if err != nil {
		t.Fatal(err)
	}
	table, err := count(t, s, source.Request{X: s.Variables[0]})[0].Stats()
	if err != nil {
		t.Fatal(err)
	}
	shares, err := stats.Shares(table, stats.WithinColumn, "", 0.95)
	if err != nil {
		t.Fatal(err)
	}
	if want := math.Sqrt(3.0 / 128); math.Abs(shares[1].SE-want) > 1e-12 {
		t.Errorf("the error is %v, want %v", shares[1].SE, want)
	}
	if got, want := s.Describe(), "unweighted; 3 clusters (c); finite population correction (N)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWrongDesigns(t *testing.T) {
	const g grid = `
		x s c hole N  tiny w r1 r2 t1 t2 never zero
		a n 1 1    9  1    1 1  1  1  1  .     0
		b n 2 .    8  1    1 1  .  1  x  .     0
		a s 1 1    9  1    1 1  1  1  1  .     0`
	const jackknife = "type=jackknife"
	for want, o := range map[string]source.Options{
		"--strata s: stratum 's' has only one cluster; merge it with another, or add --lonely": {Strata: "s", Cluster: "c"},
		"stratum 's' has only one row":                              {Strata: "s"},
		"the sample has only one cluster":                           {Cluster: "tiny"},
		"--strata hole: row 2 has no stratum":                       {Strata: "hole"},
		"--cluster hole: row 2 has no cluster":                      {Cluster: "hole"},
		"--population N: the population changes within stratum 'n'": {Strata: "s", Population: "N"},
		"--population tiny: stratum 'n' has a population of 1":      {Strata: "s", Population: "tiny"},
		"--weight x: a weight must be a finite number":              {Weight: "x"},
		"--weight zero: none of the 3 rows":                         {Weight: "zero"},
		"--where: none of the 3 rows":                               {Where: "never"},
		"--weight and --cluster both name w":                        {Weight: "w", Cluster: "W"},
		"--replicates: row 2 has no value in r2":                    {Weight: "w", Replicates: "r?", ReplicateOptions: jackknife},
		"--replicates: row 2 has 'x' in t2":                         {Weight: "w", Replicates: "t?", ReplicateOptions: jackknife},
		"besides the weight, not 1":                                 {Weight: "r1", Replicates: "r?", ReplicateOptions: jackknife},
		"--replicate-options: scale lists 3 numbers for 2":          {Weight: "w", Replicates: "r?", ReplicateOptions: "scale=[1,1,1]"},
		"--replicate-options: type=fay needs rho":                   {Weight: "w", Replicates: "r?", ReplicateOptions: "type=fay"},
		"--replicates needs --replicate-options":                    {Weight: "w", Replicates: "r?"},
		"--replicates needs --weight":                               {Replicates: "r?", ReplicateOptions: jackknife},
		"give either --replicates or --strata":                      {Weight: "w", Strata: "s", Replicates: "r?"},
		"so it goes with --strata":                                  {Lonely: "adjust"},
	} {
		if _, err := g.read(o, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
