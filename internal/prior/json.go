package prior

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// JSON returns the stored form of p.
func (p *Prior) JSON() (string, error) {
	if s := p.Shares; s != nil {
		b, err := stored.AppendLevels(append(stored.Begin(stored.SharePrior), `,"x":`...), p.X)
		return fmt.Sprintf(`%s,"groups":%d,"counts":%s,"spread":%s}`, b, s.Groups, appendNumbers(nil, s.Counts), appendNumbers(nil, s.Spread[:])), err
	}
	a := p.Association
	b, err := stored.AppendLevels(append(stored.Begin(stored.AssociationPrior), `,"x":`...), p.X)
	if err == nil {
		b, err = stored.AppendLevels(append(b, `,"y":`...), p.Y)
	}
	members := stored.AppendList(nil, a.Members, func(b []byte, m stats.Member) []byte {
		return fmt.Appendf(b, "[%d,%.*g]", m.Fingerprint, shareDigits, m.Share)
	})
	return fmt.Sprintf(`%s,"groups":%d,"ratios":%s,"strength":%s,"pattern":%s,"noise":%s,"members":%s}`,
		b, a.Groups, stored.AppendList(nil, a.Ratios, appendNumbers), appendNumbers(nil, a.Strength[:]), appendNumbers(nil, a.Pattern[:]),
		appendNumber(nil, a.Noise), members), err
}

// appendNumber keeps more digits than any sample can tell, but few enough for a prior to be cheap
// to pass to every row.
func appendNumber(b []byte, f float64) []byte {
	return strconv.AppendFloat(b, f, 'g', numberDigits, 64)
}

func appendNumbers(b []byte, numbers []float64) []byte {
	return stored.AppendList(b, numbers, appendNumber)
}

// ParseAssociation reads an association prior that [Prior.JSON] wrote.
func ParseAssociation(l category.Level) (*Prior, error) {
	a := new(stats.AssociationPrior)
	p := &Prior{Association: a}
	var ratios []float64
	var shape stored.Shape
	err := stored.Parse(l, stored.AssociationPrior, func(r stored.Reader) stored.Fields {
		return stored.Fields{
			"x": stored.Into(&p.X, r.Levels), "y": stored.Into(&p.Y, r.Levels), "groups": groupsField(r, &a.Groups),
			"strength": spreadField(r, &a.Strength), "pattern": spreadField(r, &a.Pattern), "noise": stored.Into(&a.Noise, r.NonNegative),
			"ratios": func() (err error) {
				ratios, shape, err = r.NonNegativeGrid()
				return err
			},
			"members": stored.Into(&a.Members, func() ([]stats.Member, error) {
				return stored.List(r, 100, func() (stats.Member, error) { return readMember(r) })
			}),
		}
	})
	if err == nil && (ratios == nil || a.Members == nil || a.Groups > 1 && a.Noise == 0 || shape != stored.Shape{Rows: len(p.X), Cols: len(p.Y)}) {
		err = errors.New(`it needs "x", "y", "ratios" with a number for each pair of their levels, "noise" and "members"`)
	}
	if err == nil {
		a.Ratios = slices.Collect(slices.Chunk(ratios, shape.Cols))
		err = cmp.Or(checkGroups(a.Groups), a.Check())
	}
	return p.parsed(err, "an association prior", "pass (SELECT association_prior(x, y, layer) FROM all the groups)")
}

// ParseShares reads a share prior that [Prior.JSON] wrote.
func ParseShares(l category.Level) (*Prior, error) {
	s := new(stats.SharePrior)
	p := &Prior{Shares: s, Y: []category.Level{counts.Only()}}
	err := stored.Parse(l, stored.SharePrior, func(r stored.Reader) stored.Fields {
		return stored.Fields{
			"x": stored.Into(&p.X, r.Levels), "groups": groupsField(r, &s.Groups), "spread": spreadField(r, &s.Spread),
			"counts": stored.Into(&s.Counts, func() ([]float64, error) { return stored.List(r, limits.DenseCells, r.NonNegative) }),
		}
	})
	if err == nil && (p.X == nil || len(s.Counts) != len(p.X)) {
		err = errors.New(`it needs "x", and "counts" with a number for each of its levels`)
	}
	return p.parsed(cmp.Or(err, checkGroups(s.Groups), s.Check()), "a share prior", "pass (SELECT share_prior(x, layer) FROM all the groups)")
}

// parsed finishes reading p, or words the error of reading it.
func (p *Prior) parsed(err error, what, remedy string) (*Prior, error) {
	if err != nil {
		return nil, stored.Explain(err, what, remedy)
	}
	p.alignment = counts.NewAlignment(p.X, p.Y)
	return p, nil
}

// groupsField returns the reader of "groups". It first sets groups to -1, so that [checkGroups] can
// tell if the field was missing.
func groupsField(r stored.Reader, groups *int) func() error {
	*groups = -1
	return func() error {
		n, err := r.Whole()
		*groups = int(n)
		return err
	}
}

func checkGroups(groups int) error {
	if groups < 0 {
		return errors.New(`it needs "groups"`)
	}
	return nil
}

func spreadField(r stored.Reader, s *stats.Spread) func() error {
	return func() error {
		chances, err := stored.List(r, len(s), r.NonNegative)
		copy(s[:], chances) // too few leave zeros, which no spread has
		return err
	}
}

func readMember(r stored.Reader) (stats.Member, error) {
	pair, err := stored.List(r, 2, r.NonNegative)
	if err != nil || len(pair) != 2 || pair[0] > math.MaxUint32 {
		return stats.Member{}, cmp.Or(err, errors.New("a member is a fingerprint and a share"))
	}
	return stats.Member{Fingerprint: uint32(pair[0]), Share: pair[1]}, nil
}
