package tally

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// addClusters adds rows of survey_design, each a stratum and a cluster, as the bridge does.
// It returns how many the hot loop took.
func (f *fixture) addClusters(s *State, options string, rows ...[2]string) (known int) {
	f.do(func(b *Batch) error {
		c := &layers.Chunk{X: slices.Repeat([]uint32{uint32(Missing)}, len(rows)), Y: slices.Repeat([]uint32{uint32(Only)}, len(rows))}
		for _, r := range rows {
			c.Stratum = append(c.Stratum, uint32(b.codeOf(category.Text(r[0]))))
			c.Layer = append(c.Layer, uint32(b.codeOf(category.Text(r[1]))))
		}
		states, params := slices.Repeat([]*State{s}, len(rows)), paramsOf(b, []category.Level{category.Text(options)})
		if err := b.AddKnown(new(Sorter), states, c, 0, params); err != nil {
			return err
		}
		known = len(rows) - len(c.Left)
		for _, i := range c.Left {
			row := catalog.BlankRow(uint32(Missing), uint32(Only))
			row.Stratum, row.Layer = c.Stratum[i], c.Layer[i]
			if err := b.AddRow(s, &row, params); err != nil {
				return err
			}
		}
		return nil
	})
	return known
}

func TestLayersMerge(t *testing.T) {
	f := newFixture(t, "survey_design")
	a, b := f.newState(), f.newState()
	f.addClusters(a, "", [2]string{"north", "1"})
	if known := f.addClusters(a, "", [2]string{"north", "2"}, [2]string{"north", "1"}); known != 1 {
		t.Errorf("the hot loop took %d rows, want the one of a known cluster", known)
	}
	f.addClusters(b, "", [2]string{"south", "1"}, [2]string{"north", "2"}, [2]string{"south", "9"}, [2]string{"north", "3"})
	before, sum := f.text(a), f.merged(a, f.newState(), b)
	f.wantText(a, before)
	// The sum must have references of its own.
	Release([]*State{a, b})
	f.wantText(sum, `{"format":2,"kind":"design","strata":["north","south"],"clusters":[3,2],"lonely":"fail"}`)
}

func TestLayersPostponeAChangedParameter(t *testing.T) {
	f := newFixture(t, "survey_design")
	s, row := f.newState(), [2]string{"north", "1"}
	f.addClusters(s, "lonely=adjust", row)
	f.addClusters(s, "lonely=certainty", row)
	f.wantFailure(f.merged(s), "options must be the same")
}

func TestReplicates(t *testing.T) {
	f := newFixture(t, "replicate_freqtab")
	holding := func(x string, replicates ...float64) *State {
		s := f.newState()
		f.do(func(b *Batch) error {
			row := catalog.BlankRow(uint32(Missing), uint32(Only))
			row.X, row.Weight, row.Square, row.Replicates = uint32(b.codeOf(category.Text(x))), 2, 4, replicates
			return b.AddRow(s, &row, paramsOf(b, []category.Level{category.Text("type=brr")}))
		})
		return s
	}
	a, b := holding("a", 4, 0), holding("b", 1, 3)
	const want = `{"format":2,"kind":"replicate_table","x":["a","b"],"counts":[2,1],"weights":[4,2],"squares":[8,4],"df":1,"scales":[0.5,0.5],"replicates":%s}`
	f.wantText(f.merged(b, a, a), fmt.Sprintf(want, "[[8,1],[0,3]]"))
	// The merge fails halfway, when it has already retained the codes of the new cell.
	f.wantFailure(f.merged(a, holding("c", 1, 2, 3), b), "got lists of length 2 and 3")
}
