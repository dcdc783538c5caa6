package local

import (
	"fmt"
	"math"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A reading is a table's rows as they come from the scan. Each part is nil or
// empty unless the query asks for it.
type reading struct {
	source.Query
	inputs  []Input
	readers []func(Block) error // parallel to inputs
	rows    int

	columns    []*column // parallel to the fields
	by, where  *column
	weights    []float64   // 0 for NULL
	replicates [][]float64 // by replicate, then by row

	// Strata, clusters and population sizes share a dictionary, as a layers.Counter expects.
	keys                          category.Dictionary
	strata, clusters, populations []uint32
}

func newReading(q source.Query) *reading {
	r := &reading{Query: q, replicates: make([][]float64, len(q.Design.Replicates))}
	read := func(in Input, reader func(Block) error) {
		if in.Column != "" || in.Where != "" {
			r.inputs, r.readers = append(r.inputs, in), append(r.readers, reader)
		}
	}
	for _, f := range q.Fields {
		c := newColumn(f)
		r.columns = append(r.columns, c)
		read(Input{Column: f.Name}, c.add)
	}
	if q.By != nil {
		r.by = newColumn(source.Field{Column: *q.By})
		read(Input{Column: q.By.Name}, r.by.add)
	}
	if q.Where != "" {
		r.where = newColumn(source.Field{})
		read(Input{Where: q.Where}, r.where.add)
	}
	d := q.Design
	read(Input{Column: d.Weight, IsWeight: true}, r.addWeights)
	for i, name := range d.Replicates { // after the weights, which they consult
		read(Input{Column: name, IsWeight: true}, func(b Block) error { return r.addReplicate(i, b) })
	}
	read(Input{Column: d.Strata}, r.keyReader(&r.strata, "--strata "+d.Strata, "stratum"))
	read(Input{Column: d.Cluster}, r.keyReader(&r.clusters, "--cluster "+d.Cluster, "cluster"))
	read(Input{Column: d.Population}, r.keyReader(&r.populations, "", ""))
	return r
}

func (r *reading) addWeights(b Block) error {
	for row := range b.Rows() {
		amount, err := counts.WeightOf(b.at(row))
		if err != nil {
			return fmt.Errorf("--weight %s: %w (%s)", r.Design.Weight, err, rowName(len(r.weights)))
		}
		r.weights = append(r.weights, amount.Weight)
	}
	return nil
}

func (r *reading) addReplicate(i int, b Block) error {
	for row := range b.Rows() {
		at, level := len(r.replicates[i]), b.at(row)
		w, ok := category.Finite(level)
		switch {
		case r.weights[at] == 0: // no table counts the row
		case level.IsMissing():
			return fmt.Errorf("--replicates: %s has no value in %s; if the survey means 0, fill that in", rowName(at), r.Design.Replicates[i])
		case !ok || math.Abs(w) > cells.MaxWeight:
			return fmt.Errorf("--replicates: %s has %s in %s, which is no weight; give a pattern that matches only the replicate weights",
				rowName(at), level.Quoted(), r.Design.Replicates[i])
		}
		r.replicates[i] = append(r.replicates[i], w)
	}
	return nil
}

// keyReader returns the reader of a design column, which appends to codes. If noun is not empty, a
// NULL is an error that names the flag and the noun.
func (r *reading) keyReader(codes *[]uint32, flag, noun string) func(Block) error {
	return func(b Block) error {
		for row := range b.Rows() {
			level := b.at(row)
			if level.IsMissing() && noun != "" {
				return fmt.Errorf("%s: %s has no %s; every row of the sample needs one, even outside --where, so fill it in or remove the row",
					flag, rowName(len(*codes)), noun)
			}
			*codes = append(*codes, r.keys.Code(level))
		}
		return nil
	}
}

func rowName(index int) string { return "row " + terminal.Thousands(index+1) }
