package page

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

const (
	overviewPairs  = 8
	overviewGroups = 24
)

// An overview is the strongest findings of the whole report, group by group.
type overview struct {
	Sections []*section // the largest, in their order
	Rows     []overviewRow
}

type overviewRow struct {
	X, Y   *source.Variable
	Groups []entry // beside Sections
}

type pairKey struct{ x, y *source.Variable }

// newOverview ranks a pair by V* times group size, summed over the groups where
// it is a finding. A small group's luck then cannot lead the page.
func (p *page) newOverview() overview {
	var keys []pairKey
	scores := map[pairKey]float64{}
	for _, s := range p.Sections {
		for i := range s.group.Pairs {
			pair := &s.group.Pairs[i]
			if key := (pairKey{pair.X, pair.Y}); evidenceOf(pair).IsFinding() {
				if _, seen := scores[key]; !seen {
					keys = append(keys, key)
				}
				scores[key] += pair.V * float64(s.Rows)
			}
		}
	}
	slices.SortStableFunc(keys, func(a, b pairKey) int { return cmp.Compare(scores[b], scores[a]) })

	var o overview
	for _, i := range largest(len(p.Sections), overviewGroups, func(i int) float64 { return float64(p.Sections[i].Rows) }) {
		o.Sections = append(o.Sections, p.Sections[i])
	}
	for _, key := range keys[:min(len(keys), overviewPairs)] {
		row := overviewRow{X: key.x, Y: key.y}
		for _, s := range o.Sections {
			i := slices.IndexFunc(s.group.Pairs, func(pair report.Pair) bool { return pair.X == key.x && pair.Y == key.y })
			row.Groups = append(row.Groups, p.newEntry(i+1, &s.group.Pairs[i]))
		}
		o.Rows = append(o.Rows, row)
	}
	return o
}

// largest returns the indexes of the k largest of n things, in ascending order.
func largest(n, k int, size func(i int) float64) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortStableFunc(indexes, func(i, j int) int { return cmp.Compare(size(j), size(i)) })
	indexes = indexes[:min(n, k)]
	slices.Sort(indexes)
	return indexes
}
