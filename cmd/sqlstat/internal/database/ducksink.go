package database

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
)

// A sink is a scalar function that hands a query's rows to Go while the query
// runs. The driver's own rows start only once DuckDB holds the whole result, and
// copy every text to the heap.
type sink struct {
	take func(*duckdb.DataChunk) error // nil between queries
	err  error                         // take's, before DuckDB rewords it
}

const sinkName = "sqlstat_sink"

// drain runs query, which has width columns, and passes its chunks to take in
// order. A chunk has one more column at the end, to be ignored.
func (s *sink) drain(ctx context.Context, conn *duckdb.Conn, query string, width int, take func(*duckdb.DataChunk) error) error {
	*s = sink{take: take}
	defer func() { *s = sink{} }()
	args := make([]string, width+1)
	for i := range args {
		args[i] = fmt.Sprint("#", i+1)
	}
	// Numbering the rows makes DuckDB run the last step on one thread, in order.
	_, err := conn.ExecContext(ctx, fmt.Sprintf("SELECT 1 FROM (SELECT *, row_number() OVER () FROM %s) WHERE %s(%s) IS NOT NULL",
		subquery(query), sinkName, strings.Join(args, ", ")), nil)
	return cmp.Or(s.err, err)
}

func (*sink) Config() duckdb.ScalarFuncConfig {
	// These fail only for types that need more than their name.
	anyType, _ := duckdb.NewTypeInfo(duckdb.TYPE_ANY)
	text, _ := duckdb.NewTypeInfo(duckdb.TYPE_VARCHAR)
	return duckdb.ScalarFuncConfig{VariadicTypeInfo: anyType, ResultTypeInfo: text, Volatile: true, SpecialNullHandling: true}
}

func (s *sink) Executor() duckdb.ScalarFuncExecutor {
	return duckdb.ScalarFuncExecutor{ChunkContextExecutor: s.execute}
}

func (s *sink) execute(_ context.Context, state *duckdb.ChunkIteratorState) (err error) {
	if s.take == nil {
		return errors.New(sinkName + " is for the command's own use")
	}
	defer func() {
		// A panic must not reach DuckDB's frames.
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v", p)
		}
		s.err = err
	}()
	if err := s.take(state.GetInputChunk()); err != nil {
		return err
	}
	// No row passes the filter, so DuckDB keeps none.
	results, err := duckdb.GetVectorWriter[string](state.GetResultVector())
	for row := 0; row < results.Len() && err == nil; row++ {
		err = results.SetNull(row)
	}
	return err
}
