package database

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
)

// mostMisquoted bounds the work on a statement that quotes all its text so.
const mostMisquoted = 5

// QuoteWarning returns a warning if SQLite will take a "name" in the statement
// for a string because no column has that name, and otherwise "". Call it before
// the statement runs, which may change the tables.
//
// See https://sqlite.org/quirks.html#double_quoted_string_literals_are_accepted.
func (db *DB) QuoteWarning(ctx context.Context, sql string) string {
	if db.Engine != SQLite || !strings.Contains(sql, `"`) {
		return ""
	}
	// SQLite does not look at a view's names until the view is used.
	if query, isView := script.ViewQuery(sql); isView {
		sql = query
	}
	tokens := script.Tokens(sql, script.SQLite)
	if script.Find(tokens, "PRAGMA") >= 0 { // some take effect when prepared
		return ""
	}
	names := db.misquoted(ctx, sql, tokens)
	if len(names) == 0 {
		return ""
	}
	var columns []string
	tables, _ := db.tablesNamedIn(ctx, tokens) // the warning can do without a suggestion
	for _, t := range tables {
		columns = append(columns, t.columns...)
	}
	for i, name := range names {
		names[i] = Quote(name)
		if likely := suggest.Likely(columns, name); likely != "" && !strings.EqualFold(likely, name) {
			names[i] += fmt.Sprintf(" (did you mean %s?)", Quote(likely))
		}
	}
	return "SQLite found no column " + strings.Join(names, " or ") + " and used the name as a string; correct it, or put a string in single quotes"
}

// misquoted lets SQLite find the names. It never takes a name in backticks for
// a string, so the statement, respelt with those, fails to compile and the error
// gives the name. That one goes back in double quotes for the next round.
func (db *DB) misquoted(ctx context.Context, sql string, tokens []script.Token) (names []string) {
	quoted := slices.DeleteFunc(slices.Clone(tokens), func(t script.Token) bool {
		// A result column may be named after SQL that is about to be respelt.
		namesSQL := strings.Contains(t.Name(), `"`) && strings.Contains(strings.ReplaceAll(sql, t.Text, ""), t.Name())
		return t.Text[0] != '"' || namesSQL
	})
	for len(quoted) > 0 && len(names) < mostMisquoted {
		err := db.compile(ctx, withBackticks(sql, quoted))
		if err == nil {
			break
		}
		name := strings.TrimPrefix(err.Error(), "no such column: ")
		before := len(quoted)
		if quoted = slices.DeleteFunc(quoted, func(t script.Token) bool { return t.Name() == name }); len(quoted) == before {
			break // another fault, which running the statement will report
		}
		names = append(names, name)
	}
	return names
}

func (db *DB) compile(ctx context.Context, sql string) error {
	stmt, err := db.conn.PrepareContext(ctx, sql)
	if err != nil {
		return err
	}
	return stmt.Close()
}

func withBackticks(sql string, quoted []script.Token) string {
	var b strings.Builder
	end := 0
	for _, t := range quoted {
		b.WriteString(sql[end:t.Start] + "`" + strings.ReplaceAll(t.Name(), "`", "``") + "`")
		end = t.Start + len(t.Text)
	}
	return b.String() + sql[end:]
}
