package report

import (
	"cmp"
	"context"
	"errors"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A Story is a solid pair with its table, turned so that the row percentages
// show its largest contrast. A target always goes across.
type Story struct {
	*Pair
	Group        int // its index
	Down, Across *Question
	Table        *counts.Table
	Contrast     finding.Contrast

	xDown, yDown *counts.Table // the table with X as its rows, and with Y
}

// countStories counts the tables of some pairs again, both ways round, and fills in their stories.
func (r *Report) countStories(ctx context.Context, stories map[*Pair]*Story) error {
	var requests []source.Request
	users := map[source.Request][]*Story{}
	for p, s := range stories {
		for _, request := range []source.Request{{X: p.X.Variable, Y: p.Y.Variable}, {X: p.Y.Variable, Y: p.X.Variable}} {
			if users[request] == nil {
				requests = append(requests, request)
			}
			users[request] = append(users[request], s)
		}
	}
	err := r.Count(ctx, requests, func(i int, tables []*counts.Table) error {
		for _, s := range users[requests[i]] {
			if requests[i].X == s.X.Variable {
				s.xDown = tables[s.Group]
			} else {
				s.yDown = tables[s.Group]
			}
		}
		return nil
	})
	for _, s := range stories {
		if err == nil {
			err = s.orient(r.Target != nil)
		}
	}
	return err
}

// orient turns the table the way that gives the larger contrast. A target always goes across.
func (s *Story) orient(xIsTarget bool) error {
	core, err := finding.Core(s.xDown)
	if err != nil || core == nil {
		return cmp.Or(err, errors.New("the table changed while the report was being made; run it again"))
	}
	s.Down, s.Across, s.Table, s.Contrast = s.Y, s.X, s.yDown, finding.LargestContrast(s.yDown, core.Y, core.X)
	if other := finding.LargestContrast(s.xDown, core.X, core.Y); !xIsTarget && other.Gap() > s.Contrast.Gap() {
		s.Down, s.Across, s.Table, s.Contrast = s.X, s.Y, s.xDown, other
	}
	return nil
}
