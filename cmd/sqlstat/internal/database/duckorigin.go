package database

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
)

// duckOrigins traces the columns of a view to the tables it reads, by walking
// DuckDB's logical plan. There every name is already bound, and an operator
// refers to the columns of its input by position.
func (db *DB) duckOrigins(ctx context.Context, view object) ([]origins, error) {
	var doc, database, schema string
	err := db.conn.QueryRowContext(ctx,
		"SELECT json_serialize_plan(?::VARCHAR, optimize := false)::VARCHAR, current_database(), current_schema()",
		"FROM "+Quote(view.Name)).Scan(&doc, &database, &schema)
	if err != nil {
		return nil, fmt.Errorf("cannot trace the columns of %s: %w", view.Name, err)
	}
	// A plan that DuckDB cannot serialize comes as a document without plans.
	var serialized struct{ Plans []operator }
	// Unmarshal skips, with an error, a field that has another shape in an
	// operator that trace does not know.
	_ = json.Unmarshal([]byte(doc), &serialized)
	if len(serialized.Plans) != 1 {
		return nil, nil
	}
	t := tracer{database, schema, map[int][]origins{}}
	return t.trace(serialized.Plans[0]), nil
}

// An operator is a node of a logical plan.
type operator struct {
	Type        string
	Children    []operator
	Expressions []expression
	Groups      []expression
	JoinType    string `json:"join_type"`
	TableIndex  int    `json:"table_index"`
	CTEIndex    int    `json:"cte_index"`

	// A scan reads the columns at these indexes among the names of its table.
	Names   []string
	Indexes []struct{ Index uint64 }                `json:"column_indexes"`
	Source  struct{ Catalog, Schema, Table string } `json:"function_data"`
}

type expression struct {
	Type  string
	Index int
}

type tracer struct {
	database, schema string // the codebook describes no table elsewhere
	ctes             map[int][]origins
}

// trace returns the origins of an operator's columns. It returns nil for an
// operator that it does not know, and then not even their number is known.
func (t tracer) trace(op operator) []origins {
	if op.Type == "LOGICAL_MATERIALIZED_CTE" && len(op.Children) == 2 {
		t.ctes[op.TableIndex] = t.trace(op.Children[0])
		return t.trace(op.Children[1])
	}
	inputs := make([][]origins, max(2, len(op.Children)))
	for i, child := range op.Children {
		inputs[i] = t.trace(child)
	}
	switch op.Type {
	case "LOGICAL_GET":
		return t.scan(op)
	case "LOGICAL_CTE_REF":
		return t.ctes[op.CTEIndex]
	case "LOGICAL_PROJECTION":
		return project(op.Expressions, inputs[0])
	case "LOGICAL_AGGREGATE_AND_GROUP_BY":
		return project(slices.Concat(op.Groups, op.Expressions), inputs[0])
	case "LOGICAL_FILTER", "LOGICAL_ORDER_BY", "LOGICAL_LIMIT", "LOGICAL_DISTINCT", "LOGICAL_SAMPLE":
		return inputs[0]
	case "LOGICAL_WINDOW", "LOGICAL_UNNEST":
		return beside(inputs[0], make([]origins, len(op.Expressions)))
	case "LOGICAL_UNION", "LOGICAL_INTERSECT", "LOGICAL_EXCEPT":
		return stack(inputs)
	case "LOGICAL_CROSS_PRODUCT", "LOGICAL_POSITIONAL_JOIN":
		return beside(inputs[0], inputs[1])
	case "LOGICAL_COMPARISON_JOIN", "LOGICAL_ANY_JOIN", "LOGICAL_DELIM_JOIN", "LOGICAL_ASOF_JOIN":
		return join(op.JoinType, inputs[0], inputs[1])
	}
	return nil
}

func (t tracer) scan(op operator) []origins {
	isLocal := op.Source.Catalog == "temp" || op.Source.Catalog == t.database && op.Source.Schema == t.schema
	columns := make([]origins, len(op.Indexes))
	for i, c := range op.Indexes {
		if isLocal && c.Index < uint64(len(op.Names)) { // rowid has an index beyond them
			columns[i] = origins{{op.Source.Table, op.Names[c.Index]}}
		}
	}
	return columns
}

func project(expressions []expression, input []origins) []origins {
	columns := make([]origins, len(expressions))
	for i, e := range expressions {
		if e.Type == "BOUND_REF" && e.Index < len(input) {
			columns[i] = input[e.Index]
		}
	}
	return columns
}

func join(kind string, left, right []origins) []origins {
	switch kind {
	case "INNER", "LEFT", "RIGHT", "FULL", "OUTER", "SINGLE":
		return beside(left, right)
	case "SEMI", "ANTI":
		return left
	case "MARK":
		return beside(left, make([]origins, 1))
	}
	return nil
}

// beside puts two sets of columns side by side, if the number of each is known.
func beside(left, right []origins) []origins {
	if left == nil || right == nil {
		return nil
	}
	return slices.Concat(left, right)
}
