//go:build warehouses

package warehousetest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/servers"
)

// This file has a synthetic survey of awkward types and values, for each server and as a file.

const (
	null    = "\x00"
	oddName = "Why \"not\" `so`, \\ it's {x:y} $1? -- é"
)

type column struct {
	name               string
	postgres, ch, chdb string   // types; chdb's is ClickHouse's unless given
	values             []string // to draw from, unless there is a formula
	formula            func(row int) string
}

func number(f func(row int) int) func(int) string {
	return func(row int) string { return fmt.Sprint(f(row)) }
}

var columns = []column{
	{name: "id", postgres: "bigint", ch: "UInt64", formula: number(func(row int) int { return row })},
	{name: "email", postgres: "text", ch: "String", formula: func(row int) string { return fmt.Sprintf("p%d@example.org", row) }},
	{name: "region", postgres: "varchar(9)", ch: "Nullable(String)", chdb: "LowCardinality(Nullable(String))", values: []string{"north", "South", "east", null}},
	{name: oddName, postgres: "text", ch: "String", values: []string{`it's "so"`, `a\b`, "tab\tand\nline", `\N`, "Code: 1. DB::Exception: no", "日本"}},
	{name: "select", postgres: "mood", ch: "Enum8('sad' = 1, 'ok' = 2, 'glad' = 3, 'unused' = 4)", values: []string{"sad", "ok", "glad"}},
	{name: "Flag", postgres: "boolean", ch: "Nullable(String)", chdb: "Nullable(Bool)", values: []string{"true", "false", null}},
	{name: "cased", postgres: "text COLLATE caseless", ch: "FixedString(5)", values: []string{"yes", "Yes", "no", "Émil"}},
	{name: "spaced", postgres: "char(9)", ch: "Nullable(String)", values: []string{"a", " a ", "", "  ", "b c", "b c", "b\u00a0c", "d", null}},
	{name: "score", postgres: "float8", ch: "Nullable(Float64)", values: []string{"0", "-0", "0.1", "2.5e-7", "NaN", "Infinity", "-Infinity", null}},
	{name: "small", postgres: "float4", ch: "Float32", values: []string{"0.1", "0.7", "3"}},
	{name: "price", postgres: "numeric", ch: "Decimal(12, 2)", values: []string{"1.5", "1.50", "10", "-2.25", "9"}},
	{name: "rating", postgres: "scale", ch: "Nullable(Int8)", values: []string{"-1", "2", "10", null}},
	{name: "day", postgres: "date", ch: "Nullable(Date)", values: []string{"2024-02-29", "1999-12-31", null}},
	{name: "at", postgres: "timestamptz", ch: "Nullable(DateTime('UTC'))", chdb: "Nullable(DateTime64(3, 'UTC'))", values: []string{"2024-02-29 23:00:00", "2020-01-10 00:00:10", null}},
	{name: "town", postgres: "text", ch: "String", formula: func(row int) string { return fmt.Sprintf(`"t\%d'`, row*7%70) }},
	{name: "nothing", postgres: "text", ch: "Nullable(String)", values: []string{null}},
	{name: "news_1", postgres: "text", ch: "String", values: []string{"TV", ""}},
	{name: "news_2", postgres: "text", ch: "Nullable(String)", values: []string{"Radio", null, null}},
	{name: "news_3", postgres: "text", ch: "Nullable(String)", values: []string{"Web", null}},
	{name: "pets", postgres: "text", ch: "String", values: []string{"cat", "cat;dog", "dog; fish", ""}},

	// Sums of these weights are exact, so that a page rounds them alike.
	{name: "w", postgres: "float8", ch: "Nullable(Float64)", values: []string{"0.5", "1.25", "3.125", "1", "0.75", "2", "0", "NaN", null}},
	{name: "w_small", postgres: "float4", ch: "Nullable(Float32)", values: []string{"0.1", "1.7", "2.3", null}},
	{name: "w_exact", postgres: "numeric(5, 2)", ch: "Decimal(5, 2)", values: []string{"0.10", "1.70", "12"}},
	{name: "stratum", postgres: "text COLLATE caseless", ch: "String", formula: func(row int) string { return []string{"a", "A", "b"}[row%3] }},
	{name: "psu", postgres: "int", ch: "Int32", formula: number(func(row int) int { return row / 3 % 12 })},
	{name: "pop", postgres: "int", ch: "UInt16", formula: number(func(row int) int { return 40 + row%3 })},
	{name: "rep1", postgres: "float8", ch: "Float64", values: []string{"0", "2", "1.5", "-0.25"}},
	{name: "rep2", postgres: "int", ch: "Int32", values: []string{"0", "1", "3"}},
	{name: "rep3", postgres: "float8", ch: "Float64", values: []string{"0.5", "2"}},
}

// Half of a person's answers follow one trait, so that there are findings.
var rows = func() [][]string {
	dice, all := rand.New(rand.NewPCG(1, 2)), make([][]string, 2400)
	for row := range all {
		trait := dice.Float64()
		for _, c := range columns {
			if c.formula != nil {
				all[row] = append(all[row], c.formula(row))
				continue
			}
			place := []float64{trait, dice.Float64()}[dice.IntN(2)]
			all[row] = append(all[row], c.values[int(place*float64(len(c.values)))])
		}
	}
	return all
}()

func fillPostgres(s *servers.Server) error {
	var definitions, tuples []string
	for _, c := range columns {
		definitions = append(definitions, `"`+strings.ReplaceAll(c.name, `"`, `""`)+`" `+c.postgres)
	}
	for _, row := range rows {
		var values []string
		for _, value := range row {
			values = append(values, strings.Replace("$v$"+value+"$v$", "$v$"+null+"$v$", "NULL", 1))
		}
		tuples = append(tuples, "("+strings.Join(values, ", ")+")")
	}
	// The database's defaults are those that would change how values print.
	_, err := s.Exec(`SET TimeZone = 'UTC';
		CREATE TYPE mood AS ENUM ('sad', 'ok', 'glad', 'unused');
		CREATE DOMAIN scale AS smallint;
		CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
		CREATE TABLE answers (` + strings.Join(definitions, ", ") + `);
		INSERT INTO answers VALUES ` + strings.Join(tuples, ", ") + `;
		ALTER DATABASE postgres SET TimeZone = 'Asia/Tokyo';
		ALTER DATABASE postgres SET DateStyle = 'German';
		ALTER DATABASE postgres SET extra_float_digits = -10;
		ALTER DATABASE postgres SET standard_conforming_strings = off`)
	return err
}

func fillClickHouse(s *servers.Server, table string, rows [][]string, isChdb bool) error {
	escapes := strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "`", "\\`", null, `\N`, "Infinity", "inf", "NaN", "nan")
	var definitions []string
	for _, c := range columns {
		if isChdb {
			c.ch = cmp.Or(c.chdb, c.ch)
		}
		definitions = append(definitions, "`"+escapes.Replace(c.name)+"` "+c.ch)
	}
	var data strings.Builder
	for _, row := range rows {
		separator := "\n"
		for _, value := range row {
			data.WriteString(separator + escapes.Replace(value))
			separator = "\t"
		}
	}
	_, err := s.Exec("CREATE TABLE " + table + " (" + strings.Join(definitions, ", ") + ") ENGINE = MergeTree ORDER BY id")
	if err == nil {
		_, err = s.Exec("INSERT INTO " + table + " FORMAT TabSeparated" + data.String() + "\n")
	}
	return err
}

// answersFile returns the argument that loads the rows as the table "answers".
func answersFile(t *testing.T) string {
	t.Helper()
	quote := func(text string) string {
		quoted, _ := json.Marshal(text) // it takes any string
		return string(quoted)
	}
	var lines []string
	for _, row := range rows {
		var members []string
		for i, value := range row {
			c := columns[i]
			switch isNumber := strings.Contains(c.ch, "Int") || strings.Contains(c.ch, "Float") || strings.Contains(c.ch, "Decimal"); {
			case value == null:
				value = "null"
			case !isNumber && c.postgres != "boolean":
				value = quote(value)
			}
			members = append(members, quote(c.name)+": "+value)
		}
		lines = append(lines, "{"+strings.Join(members, ", ")+"}")
	}
	path := filepath.Join(t.TempDir(), "answers.jsonl")
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	return "answers=" + path
}
