package database

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
)

// sqliteOrigins traces the columns of a view to the tables and views it reads.
//
// SQLite reports the declared type of a result column only if that column is a
// table's own, through any aliases, joins and subqueries. So the view's query is
// compiled in a scratch database whose tables give every column a type of its
// own, and the types that come out name the origins.
func (db *DB) sqliteOrigins(ctx context.Context, view object) ([]origins, error) {
	query, _ := script.ViewQuery(view.SQL)
	tables, err := db.tablesNamedIn(ctx, script.Tokens(query, script.SQLite))
	if err != nil {
		return nil, err
	}
	scratch, err := openSQLite("")
	if err != nil {
		return nil, err
	}
	defer scratch.Close()
	scratch.SetMaxOpenConns(1) // each connection would have its own memory
	byType := map[string]origins{}
	for _, t := range tables {
		definitions := make([]string, len(t.columns))
		for i, column := range t.columns {
			tag := fmt.Sprint("T", len(byType))
			byType[tag], definitions[i] = origins{{t.name, column}}, Quote(column)+" "+tag
		}
		create := fmt.Sprintf("CREATE TABLE IF NOT EXISTS %s (%s)", Quote(t.name), strings.Join(definitions, ", "))
		if _, err := scratch.ExecContext(ctx, create); err != nil {
			return nil, err
		}
	}
	var arms [][]origins
	for _, arm := range compoundArms(query) {
		var columns []origins
		for _, tag := range declaredTypes(ctx, scratch, arm) {
			columns = append(columns, byType[tag])
		}
		arms = append(arms, columns)
	}
	return stack(arms), ctx.Err()
}

// declaredTypes returns nil for a query that needs more than the scratch
// database has, such as an attached one.
func declaredTypes(ctx context.Context, scratch *sql.DB, query string) (types []string) {
	rows, err := scratch.QueryContext(ctx, query) //nolint:rowserrcheck // no row is read
	if err != nil {
		return nil
	}
	defer rows.Close()
	columns, _ := rows.ColumnTypes() // it fails only once the rows are closed
	for _, c := range columns {
		types = append(types, c.DatabaseTypeName())
	}
	return types
}

// compoundArms splits a query at each UNION, INTERSECT and EXCEPT, since SQLite
// gives the types of one arm only. It returns nil if a subquery that may supply
// columns has arms of its own.
func compoundArms(query string) (arms []string) {
	operators := []string{"UNION", "INTERSECT", "EXCEPT"}
	if hasNested(script.Tokens(query, script.SQLite), operators) {
		return nil
	}
	with, rest := script.CutWith(query, script.SQLite)
	tokens, start := script.Tokens(rest, script.SQLite), 0
	for i, t := range tokens {
		switch {
		case t.Depth > 0:
		case t.Is("ORDER"): // it may use the names of another arm
			return append(arms, with+rest[start:t.Start])
		case t.Is(operators...):
			arms = append(arms, with+rest[start:t.Start])
			start = t.Start + len(t.Text)
		case t.Is("ALL") && i > 0 && tokens[i-1].Is("UNION"):
			start = t.Start + len(t.Text)
		}
	}
	return append(arms, with+rest[start:])
}

// hasNested reports whether a keyword is in parentheses, other than those of IN
// and EXISTS, which only filter.
func hasNested(tokens []script.Token, keywords []string) bool {
	inFilter := false
	for i, t := range tokens {
		if t.Depth == 0 {
			inFilter = i > 0 && tokens[i-1].Is("IN", "EXISTS")
		} else if !inFilter && t.Is(keywords...) {
			return true
		}
	}
	return false
}

type tableColumns struct {
	name    string
	columns []string
}

// tablesNamedIn returns the tables and views whose names are among the tokens.
func (db *DB) tablesNamedIn(ctx context.Context, tokens []script.Token) ([]tableColumns, error) {
	tables, err := db.Tables(ctx)
	if err != nil {
		return nil, err
	}
	var named []tableColumns
	for _, table := range tables {
		if !slices.ContainsFunc(tokens, func(t script.Token) bool { return strings.EqualFold(t.Name(), table.Name) }) {
			continue
		}
		columns, err := db.Columns(ctx, table.Name)
		if err != nil {
			continue // a broken view, whose name the SQL may use for something else
		}
		t := tableColumns{name: table.Name}
		for _, c := range columns {
			t.columns = append(t.columns, c.Name)
		}
		named = append(named, t)
	}
	return named, nil
}
