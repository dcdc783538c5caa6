package database

import (
	"context"
	"database/sql/driver"
	"encoding/json"
	"regexp"
	"strconv"

	"github.com/duckdb/duckdb-go/v2"
)

// longResult is the number of rows from which a result is streamed. A shorter
// one is cheap to hold, and DuckDB finishes it on all threads.
const longResult = 1e6

var readsRows = regexp.MustCompile(`(?i)\bFROM\b`)

// expectsLongResult asks the planner. If that fails, so will the query, and with
// a better message.
func expectsLongResult(ctx context.Context, conn *duckdb.Conn, query string) bool {
	// Planning computes constant expressions, and one may be a long bootstrap.
	if !readsRows.MatchString(query) {
		return false
	}
	rows, err := conn.QueryContext(ctx, "EXPLAIN (FORMAT json) "+query, nil)
	if err != nil {
		return false
	}
	defer rows.Close()
	row := make([]driver.Value, len(rows.Columns()))
	if rows.Next(row) != nil {
		return false
	}
	doc, _ := row[len(row)-1].(string)
	var root planNode
	return json.Unmarshal([]byte(doc), &root.Children) == nil && root.rows() >= longResult
}

type planNode struct {
	Name     string
	Children []planNode
	Info     struct {
		Rows  string `json:"Estimated Cardinality"`
		Limit string
	} `json:"extra_info"`
}

// rows returns the node's estimate, or makes one where DuckDB gives none.
func (n planNode) rows() float64 {
	if rows, _ := strconv.ParseFloat(n.Info.Rows, 64); rows > 0 {
		return rows
	}
	sum, product := 0.0, 1.0
	for _, child := range n.Children {
		rows := child.rows()
		sum, product = sum+rows, product*rows
	}
	if limit, err := strconv.ParseFloat(n.Info.Limit, 64); err == nil {
		return min(limit, sum)
	}
	if n.Name == "CROSS_PRODUCT" {
		return product
	}
	return sum
}
