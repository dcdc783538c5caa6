// These tests run the SQL functions on both engines.
package udf_test

import (
	"database/sql"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"

	"github.com/sqlstat/sqlstat/loader"
	duckdbloader "github.com/sqlstat/sqlstat/loader/duckdb"
	sqliteloader "github.com/sqlstat/sqlstat/loader/sqlite"
	"github.com/sqlstat/sqlstat/udf/duckdb"
	"github.com/sqlstat/sqlstat/udf/sqlite"
)

const duck, lite = "duckdb", "sqlite3"

func TestMain(m *testing.M) {
	if err := errors.Join(duckdb.Register(), sqlite.Register()); err != nil {
		log.Fatal(err)
	}
	os.Exit(m.Run())
}

// A database is one connection to an empty database in memory.
type database struct{ *sqlx.DB }

func open(t *testing.T, driver string) database {
	t.Helper()
	db, err := sqlx.Connect(driver, ":memory:")
	must(t, err)
	db.SetMaxOpenConns(1)
	t.Cleanup(func() { must(t, db.Close()) })
	return database{db}
}

func onBoth(t *testing.T, test func(*testing.T, database)) {
	for _, driver := range []string{duck, lite} {
		t.Run(driver, func(t *testing.T) { test(t, open(t, driver)) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (db database) run(t *testing.T, statement string) {
	t.Helper()
	_, err := db.Exec(statement)
	must(t, err)
}

func (db database) loadSurvey(t *testing.T) {
	conn, err := db.Conn(t.Context())
	must(t, err)
	defer conn.Close()
	engine := sqliteloader.Engine()
	if db.DriverName() == duck {
		engine = duckdbloader.Engine()
	}
	must(t, loader.Load(t.Context(), conn, engine, loader.Options{}, loader.Source{Path: "../testdata/survey.csv"}, loader.Source{Path: "../testdata/sample.csv"}))
}

// column returns the one column of a query as text.
func (db database) column(query string) ([]string, error) {
	var values []sql.NullString
	err := db.Select(&values, query)
	texts := make([]string, len(values))
	for i, v := range values {
		if texts[i] = v.String; !v.Valid {
			texts[i] = "NULL"
		}
	}
	return texts, err
}

// want checks the one column of a query, with its rows joined by spaces.
func (db database) want(t *testing.T, query, want string) {
	t.Helper()
	if got, err := db.column(query); err != nil || !same(strings.Join(got, " "), want) {
		t.Errorf("%s\n got %s, %v\nwant %s", query, got, err, want)
	}
}

// wantText checks that the one value of a query holds a part.
func (db database) wantText(t *testing.T, query, part string) {
	t.Helper()
	if got, err := db.column(query); err != nil || len(got) != 1 || !strings.Contains(got[0], part) {
		t.Errorf("%s\n got %s, %v\nwant a text with %q", query, got, err, part)
	}
}

// wantError checks that a query fails, and that the connection still works.
func (db database) wantError(t *testing.T, query, part string) {
	t.Helper()
	if got, err := db.column(query); err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("%.200s\n got %.200s, %.300v\nwant an error with %q", query, got, err, part)
	}
	db.want(t, "SELECT prop_mle_of('[3,1]')", "0.25")
}

// same compares a single number within the promised accuracy, and any other text exactly.
func same(got, want string) bool {
	a, aErr := strconv.ParseFloat(got, 64)
	b, bErr := strconv.ParseFloat(want, 64)
	return got == want || aErr == nil && bErr == nil && math.Abs(a-b) <= 1e-9*math.Abs(b)
}

// asJSON returns SQL for the JSON text of a record or a list.
func (db database) asJSON(expression string) string {
	if db.DriverName() == duck {
		return "to_json(" + expression + ")::VARCHAR"
	}
	return expression
}

var fractions = regexp.MustCompile(`-?\d+(\.\d+(e[-+]?\d+)?|e[-+]?\d+)`)

// rounded respells the floats in a text, which the engines print in different ways.
func rounded(text string, digits int) string {
	return fractions.ReplaceAllStringFunc(text, func(number string) string {
		f, _ := strconv.ParseFloat(number, 64)
		return fmt.Sprintf("%.*g", digits, f)
	})
}

// over returns a query of an expression over literal rows with the columns x, y and z.
func over(expression, rows string) string {
	first, _, _ := strings.Cut(rows, ")")
	columns := []string{"x", "y", "z"}[:strings.Count(first, ",")+1]
	return fmt.Sprintf("WITH t(%s) AS (VALUES %s) SELECT %s FROM t", strings.Join(columns, ", "), rows, expression)
}
