package design

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
)

// JSON returns the stored form of d.
func (d *Design) JSON() (string, error) {
	b, err := stored.AppendLevels(append(stored.Begin(stored.Design), `,"strata":`...), d.names)
	if err != nil {
		return "", err
	}
	b = stored.AppendList(append(b, `,"`+sizeField(d.options.NoClusters)+`":`...), d.names, func(b []byte, name category.Level) []byte {
		return stored.AppendWhole(b, d.strata[name].clusters)
	})
	if slices.ContainsFunc(d.names, func(name category.Level) bool { return d.strata[name].population != 0 }) {
		b = stored.AppendList(append(b, `,"population":`...), d.names, func(b []byte, name category.Level) []byte {
			if population := d.strata[name].population; population != 0 {
				return stored.AppendFloat(b, population)
			}
			return append(b, "null"...)
		})
	}
	return string(fmt.Appendf(b, `,"lonely":"%s"}`, cmp.Or(d.options.Lonely, Fail))), nil
}

// sizeField names the field that holds each stratum's nₕ.
func sizeField(noClusters bool) string {
	if noClusters {
		return "rows"
	}
	return "clusters"
}

// Parse reads what [Design.JSON] writes.
func Parse(l category.Level) (*Design, error) {
	var p parser
	err := stored.Parse(l, stored.Design, p.fields)
	var d *Design
	if err == nil {
		d, err = p.design()
	}
	if err != nil {
		return nil, stored.Explain(err, "a design", "pass (SELECT survey_design(stratum, cluster) FROM the whole sample)")
	}
	return d, nil
}

type parser struct {
	strata         []category.Level
	clusters, rows []int64
	population     []float64
	lonely         string
}

func (p *parser) fields(r stored.Reader) stored.Fields {
	sizes := func() ([]int64, error) { return stored.List(r, limits.DenseCells, r.Whole) }
	population := func() (float64, error) {
		if r.Peek() == 'n' {
			_, err := r.Skip()
			return 0, err
		}
		n, err := r.Float()
		if err == nil && n <= 0 {
			err = fmt.Errorf("expected a positive number or null, got %v", n)
		}
		return n, err
	}
	return stored.Fields{
		"strata":     stored.Into(&p.strata, r.Levels),
		"clusters":   stored.Into(&p.clusters, sizes),
		"rows":       stored.Into(&p.rows, sizes),
		"population": stored.Into(&p.population, func() ([]float64, error) { return stored.List(r, limits.DenseCells, population) }),
		"lonely":     stored.Into(&p.lonely, r.Word),
	}
}

func (p *parser) design() (*Design, error) {
	d := &Design{options: Options{Lonely(p.lonely), p.rows != nil}, strata: make(map[category.Level]stratum, len(p.strata))}
	sizes := slices.Concat(p.clusters, p.rows)
	if p.population == nil {
		p.population = make([]float64, len(p.strata))
	}
	switch {
	case p.strata == nil || (p.clusters == nil) == (p.rows == nil):
		return nil, errors.New(`it needs "strata", and either "clusters" or "rows"`)
	case len(sizes) != len(p.strata) || slices.Contains(sizes, 0):
		return nil, fmt.Errorf("%q needs a positive number for each stratum", sizeField(d.options.NoClusters))
	case len(p.population) != len(p.strata):
		return nil, errors.New(`"population" needs a number or null for each stratum`)
	case !slices.Contains([]Lonely{"", Fail, Adjust, Certainty}, d.options.Lonely):
		return nil, fmt.Errorf(`"lonely" must be %s, %s or %s`, Fail, Adjust, Certainty)
	}
	for i, name := range p.strata {
		if err := d.add(name, stratum{sizes[i], p.population[i]}); err != nil {
			return nil, err
		}
	}
	return d, nil
}
