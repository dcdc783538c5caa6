package source

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/pattern"
)

// A Plan matches flags to the columns of a source, and remembers which columns
// have a part other than that of a question.
type Plan struct {
	Columns []Column // all of them

	query Query
	names []string
	roles map[string]string // the flag that took a column
}

// NewPlan finds the columns of the design.
func NewPlan(ctx context.Context, s Source, o Options) (*Plan, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	columns, err := s.Columns(ctx)
	if err != nil {
		return nil, err
	}
	p := &Plan{Columns: columns, query: Query{Where: o.Where}, roles: map[string]string{}}
	for _, c := range columns {
		p.names = append(p.names, c.Name)
	}
	take := func(flag, name string) string {
		if name == "" || err != nil {
			return ""
		}
		var c Column
		c, err = p.Take(flag, name)
		return c.Name
	}
	p.query.Design = Design{
		Weight: take("--weight", o.Weight), Strata: take("--strata", o.Strata), Cluster: take("--cluster", o.Cluster),
		Population: take("--population", o.Population), Lonely: o.Lonely,
	}
	if err == nil && o.Replicates != "" {
		err = p.takeReplicates(o)
	}
	return p, err
}

func (p *Plan) takeReplicates(o Options) error {
	columns, err := p.Match("--replicates", o.Replicates)
	if err != nil {
		return err
	}
	d := &p.query.Design
	for _, c := range columns {
		// Surveys name them after the weight, so a pattern such as PWGTP* takes it in.
		if c.Name == d.Weight {
			continue
		}
		if _, err := p.Take("--replicates", c.Name); err != nil {
			return err
		}
		d.Replicates = append(d.Replicates, c.Name)
	}
	if n := len(d.Replicates); n < 2 || n > limits.DesignCells {
		return fmt.Errorf("--replicates: %q must match from 2 to %d columns besides the weight, not %d; give a pattern such as 'repwt*'",
			o.Replicates, limits.DesignCells, n)
	}
	d.ReplicateOptions = o.ReplicateOptions
	if d.Replication, err = o.replication(); err != nil {
		return err
	}
	if _, err := d.Replication.ScalesFor(len(d.Replicates)); err != nil {
		return fmt.Errorf("--replicate-options: %w", err)
	}
	return nil
}

// Query returns a query with the design and the condition, for the caller to
// add its fields and groups to.
func (p *Plan) Query() Query { return p.query }

// Find returns the column of a name, which must not be nested.
func (p *Plan) Find(name string) (Column, error) {
	i, err := suggest.Find(p.names, name)
	switch {
	case err != nil:
		return Column{}, fmt.Errorf("no column %w", err)
	case p.Columns[i].Nested:
		return Column{}, fmt.Errorf("%s %s; choose a plain column", p.names[i], nested)
	}
	return p.Columns[i], nil
}

const nested = "holds lists or records"

// Take finds a column for a flag, after which it is no question.
func (p *Plan) Take(flag, name string) (Column, error) { return p.take(flag, name, nil) }

// IsTaken reports whether a flag has taken the column of a name.
func (p *Plan) IsTaken(name string) bool { return p.roles[name] != "" }

// TakeGroups is [Plan.Take] for a column that divides the sample, as its strata
// or clusters may too.
func (p *Plan) TakeGroups(flag, name string) (Column, error) {
	return p.take(flag, name, []string{"--strata", "--cluster"})
}

func (p *Plan) take(flag, name string, sharers []string) (Column, error) {
	c, err := p.Find(name)
	if err != nil {
		return c, fmt.Errorf("%s: %w", flag, err)
	}
	role := p.roles[c.Name]
	if role != "" && !slices.Contains(sharers, role) {
		return c, fmt.Errorf("%s and %s both name %s; give each a column of its own", role, flag, c.Name)
	}
	p.roles[c.Name] = cmp.Or(role, flag)
	return c, nil
}

// Match returns the columns of a name or a glob, of which there must be one at least.
func (p *Plan) Match(flag, glob string) (columns []Column, err error) {
	for _, i := range pattern.Select(p.names, glob) {
		columns = append(columns, p.Columns[i])
	}
	if columns == nil {
		_, err = suggest.Find(p.names, glob)
		return nil, fmt.Errorf("%s: no column %w", flag, err)
	}
	return columns, nil
}
