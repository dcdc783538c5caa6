package report

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// dropTwins keeps one of each column and the codes that --with-codes put beside it.
// Together they would pair with each other, and repeat every finding four times.
func (s *selection) dropTwins(leftOut *source.Omissions) {
	for i := 1; i < len(s.Columns); i++ {
		if !holdsCodesOf(s.Columns[i], s.Columns[i-1]) {
			continue
		}
		keep, drop := s.Columns[i-1].Name, s.Columns[i].Name
		if s.IsTaken(drop) || !s.IsTaken(keep) && !s.picked[keep] && s.picked[drop] {
			keep, drop = drop, keep
		}
		if s.IsTaken(drop) { // the user named both
			continue
		}
		if s.picked[drop] && (s.picked[keep] || s.IsTaken(keep)) {
			leftOut.Add(drop, "repeats its neighbour, as codes or as labels")
		}
		delete(s.picked, drop)
		delete(s.usable, drop)
	}
}

// holdsCodesOf goes by the codebook, since a table of --db does not say how it was loaded.
func holdsCodesOf(codes, labels source.Column) bool {
	return strings.HasPrefix(codes.Name, labels.Name+"_code") && codes.Text == labels.Text && len(codes.Labels) > 0 &&
		slices.EqualFunc(codes.Labels, labels.Labels, func(a, b source.Label) bool { return a.Text == b.Text })
}
