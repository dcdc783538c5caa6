package udf_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestValues(t *testing.T) {
	long := strings.Repeat("long ", 5000) // more than a batch of SQLite rows can hold
	onBoth(t, func(t *testing.T, db database) {
		for _, c := range [][3]string{
			{"freqtab(x)", "(10), (2), (NULL), (2), (-1)", `{"format":1,"x":[-1,2,10],"counts":[1,2,1]}`},
			{"freqtab(x)", "(9007199254740993), (9007199254740992)", `{"format":1,"x":[9007199254740992,9007199254740993],"counts":[1,1]}`},
			{"freqtab(x)", "(0e0), (-0e0), (1e0), (25e-2)", `{"format":1,"x":[0,0.25,1],"counts":[2,1,1]}`},
			{"freqtab(x)", "('YES'), ('no')", `{"format":1,"x":["no","YES"],"counts":[1,1]}`},
			{"freqtab(x)", "('b'), (''), ('B'), ('a' || char(0) || 'b')", `{"format":1,"x":["","B","a\u0000b","b"],"counts":[1,1,1,1]}`},
			{"freqtab(x)", fmt.Sprintf("('%sa'), ('%[1]sb'), ('%[1]sa')", long), fmt.Sprintf(`{"format":1,"x":["%sa","%[1]sb"],"counts":[2,1]}`, long)},
			{"crosstab(x, y)", "(1, NULL), (NULL, 1)", "NULL"},
			{"crosstab(x, y, z)", "(1, 1, '3'), (1, 2, '2.0'), (2, 2, '0'), (3, 3, NULL), (NULL, 3, '-1')", `{"format":1,"x":[1],"y":[1,2],"counts":[[3,2]]}`},
			{"freqtab(x, y)", "(1, 255), (1, 1), (1, 16776959), (1, 1), (2, 1000000000000000000)", `{"format":1,"x":[1,2],"counts":[16777216,1000000000000000000]}`},
			{"survey_freqtab(x, y)", "(1, 0.5), (1, 2), (2, 0)", `{"format":1,"x":[1],"counts":[2],"weights":[2.5],"squares":[4.25]}`},
			{"crosstab_merge(x)", `('[1]'), (NULL), ('{"format":1,"x":["b",0.0,"a"],"counts":[0,2,3]}')`, `{"format":1,"x":[0,"a","b"],"counts":[3,3,0]}`},
			{"prop_mle(x)", "('Yes'), ('T'), ('1'), ('n')", "0.75"},
			{"prop_star(x, 1, 0)", "(true), (false)", "0.5"},
			{"prop_star(x, NULL, 0)", "(1)", "NULL"},
			{"prop_star(x, y, 0)", "(1, 0.5), (NULL, 0.9)", "0.5"},
			{"phi_star(x, y, 1)", "(1, 1), (1, 2)", "NULL"},
			{"mcnemar_star(x, y, 0)", "(1, 0)", "0"},
			{"chi2_test(x, y) IS NULL", "(1, NULL)", map[string]string{duck: "true", lite: "1"}[db.DriverName()]},
			{"fisher_test(x, y)->>'group_b'", "('no', 'b'), ('yes', 'a')", "b"},
			{"crosstab_cells(crosstab(x, y))->>'$[1].y'", "(1, 'p'), (2, 'q')", "q"},
		} {
			rows := c[1]
			if db.DriverName() == duck {
				rows = strings.ReplaceAll(rows, "char(", "chr(")
			}
			db.want(t, over(c[0], rows), c[2])
		}
		db.want(t, over("prop_mle(x)", "(1)")+" WHERE x > 1", "NULL")
		db.want(t, over("prop_star(x, y, 0)", "(1, 0.5), (1, 0.25), (1, 0.5)")+" GROUP BY y ORDER BY y", "0.25 0.5")
		db.want(t, "SELECT CAST(g_test_of('[[9e18,9e18],[9e18,1]]')->>'n' AS DOUBLE)", "27e18")
	})
}

func TestSQLiteMixesTypes(t *testing.T) {
	db := open(t, lite)
	db.want(t, over("freqtab(x)", "(1), (1.0), (true), ('1'), (x'00ff'), (x''), (9e999)"), `{"format":1,"x":[1,"","00FF","1","inf"],"counts":[3,1,1,1,1]}`)
	db.want(t, over("prop_star(x, y, 0)", "(1, 1), (1, 1.0)"), "1")
}

func TestDuckDBTypes(t *testing.T) {
	db := open(t, duck)
	// A level is the text that DuckDB prints for the value, as a number or as a string.
	for _, c := range []struct {
		quote, sqlType string
		values         []string
	}{
		{"", "TINYINT", []string{"-128", "127"}},
		{"", "SMALLINT", []string{"-32768", "7"}},
		{"", "INTEGER", []string{"-2147483648", "-1073741823", "-1073741822", "1073741823", "1073741824"}},
		{"", "INTEGER", []string{"0", "1", "2", "1073741823", "1073741824"}},
		{"", "BIGINT", []string{"-9223372036854775808", "4294967296"}},
		{"", "HUGEINT", []string{"-170141183460469231731687303715884105728", "-1", "18446744073709551617"}},
		{"", "UTINYINT", []string{"255"}},
		{"", "USMALLINT", []string{"65535"}},
		{"", "UINTEGER", []string{"4294967295"}},
		{"", "UBIGINT", []string{"1", "18446744073709551615"}},
		{"", "UHUGEINT", []string{"340282366920938463463374607431768211455"}},
		{"", "BIGNUM", []string{"-340282366920938463463374607431768211457", "0", "256"}},
		{"", "FLOAT", []string{"0.1", "16777216"}},
		{"", "DOUBLE", []string{"0.1", "0.30000000000000004"}},
		{"", "DECIMAL(4,2)", []string{"-0.05", "1"}},
		{"", "DECIMAL(9,2)", []string{"1234567.89"}},
		{"", "DECIMAL(18,2)", []string{"1234567890123456.78"}},
		{"", "DECIMAL(38,30)", []string{"0.000000000000000000000000000001", "12345678.123456789012345678901234567891"}},
		{`"`, "ENUM('b', 'a', 'unused')", []string{"a", "b"}},
		{`"`, "DATE", []string{"-infinity", "1969-12-31", "2024-02-29", "infinity"}},
		{`"`, "TIME", []string{"00:00:00", "09:30:01.25", "24:00:00"}},
		{`"`, "TIME_NS", []string{"09:30:01.000000001"}},
		{`"`, "TIMETZ", []string{"09:30:00+00", "24:00:00+00"}},
		{`"`, "TIMESTAMP", []string{"1969-12-31 23:59:59.5", "2024-01-02 03:04:05", "infinity"}},
		{`"`, "TIMESTAMP_S", []string{"2024-01-02 03:04:05"}},
		{`"`, "TIMESTAMP_MS", []string{"2024-01-02 03:04:05.006"}},
		{`"`, "TIMESTAMP_NS", []string{"2024-01-02 03:04:05.000000006"}},
		{`"`, "TIMESTAMPTZ", []string{"2024-01-02 03:04:05+00"}},
		{`"`, "UUID", []string{"00000000-0000-4000-8000-000000000001", "f47ac10b-58cc-4372-a567-0e02b2c3d479"}},
		{`"`, "BIT", []string{"001", "1000000001"}},
	} {
		levels := c.quote + strings.Join(c.values, c.quote+","+c.quote) + c.quote
		for _, null := range []string{"", "NULL, "} {
			db.want(t, fmt.Sprintf("SELECT freqtab(x::%s) FROM unnest([%s'%s']) AS t(x)", c.sqlType, null, strings.Join(c.values, "', '")),
				fmt.Sprintf(`{"format":1,"x":[%s],"counts":[1%s]}`, levels, strings.Repeat(",1", len(c.values)-1)))
		}
	}
	db.want(t, over("freqtab(x)", `('\x00\xFF'::BLOB)`), `{"format":1,"x":["00FF"],"counts":[1]}`)
	db.want(t, over("freqtab(x)", "(INTERVAL 24 HOURS), (INTERVAL 1 DAY)"), `{"format":1,"x":["P1DT0S"],"counts":[2]}`)
	db.want(t, over("freqtab(x)", "('nan'::DOUBLE), ('inf'), (5), ('-inf')"), `{"format":1,"x":["-inf",5,"inf"],"counts":[1,1,1]}`)
	db.want(t, over("freqtab(x::FLOAT)", "('nan'::DOUBLE), ('inf')"), `{"format":1,"x":["inf"],"counts":[1]}`)
	db.want(t, over("survey_freqtab(x, y)", "(1, 'nan'::FLOAT), (2, 0.5)"), `{"format":1,"x":[2],"counts":[1],"weights":[0.5],"squares":[0.25]}`)
	db.want(t, over("cohen_kappa(x, y)", "(true, 1.00), (false, 0.00)"), "1")
	db.want(t, over("freqtab(NULL)", "(1)"), "NULL")
	for _, nested := range []string{"[1]", "{a: 1}", "MAP {1: 2}", "[1]::INTEGER[1]"} {
		db.wantError(t, "SELECT reg_entropy("+nested+", 1)", "reg_entropy: x must be a scalar")
	}
}

func TestErrors(t *testing.T) {
	const pairs = "(1, 1), (1, 2), (2, 1)"
	onBoth(t, func(t *testing.T, db database) {
		for _, c := range [][3]string{
			{"phi_star(x, y, 1.5)", pairs, "phi_star: lambda must be between 0 and 1, got 1.5"},
			{"phi_star(x, y, 'best')", pairs, "phi_star: lambda must be a number between 0 and 1, 'auto'"},
			{"phi_star(x, y, 1.0 / y)", pairs, "phi_star: lambda must be the same in every row of a group, got 0.5 and 1"},
			{"phi_star(x, y, nullif(y, 2))", pairs, "got 1 and NULL"},
			{"reg_mi(x, y, 1, 'base=' || (y + 1))", pairs, "reg_mi: options must be the same in every row"},
			{"reg_mi(x, y, 1, 2)", pairs, "reg_mi: options must be text"},
			{"prop_mle(x)", pairs, "got 2; say what counts as success, as in x = 2"},
			{"prop_beta(x, 0, 1)", "(1)", "prop_beta: "},
			{"mcnemar_star(x, y + 1, 1)", pairs, "the two columns hold 3 (1, 2, 3); use bowker_test"},
			{"odds_ratio(x, y)", pairs + ", (3, 1)", "got 3 (1, 2, 3) and 2 (1, 2); use chi2_test"},
			{"gk_gamma(x, y)", "('agree', 1), ('disagree', 2)", "gk_gamma: text such as 'agree' has no order"},
			{"chi2_gof_test(x)", pairs, "needs the option levels"},
			{"freqtab(x, y)", "(1, 0.5)", "freqtab: a count must be a whole number, got 0.5; for sampling weights use survey_"},
			{"freqtab(x, y)", "(1, 9000000000000000000), (1, 9000000000000000000)", "count in larger units"},
			{"survey_freqtab(x, y)", "(1, -1)", "survey_freqtab: a weight must be a finite number, 0 or more, got -1"},
			{"survey_freqtab(x, y)", "(1, 'heavy')", "got 'heavy'"},
			{"crosstab_merge(x)", "('[1]'), ('[[1]]')", "crosstab_merge: only tables of one kind can be added, got a crosstab and a freqtab"},
			{"phi_star_of(freqtab(x), 1)", pairs, "phi_star_of: takes a table of two columns"},
			{"phi_star_of(x, 1)", pairs, "phi_star_of: expected a table, got 1"},
			{"fisher_test_of(survey_crosstab(x, y, 2))", pairs, "fisher_test_of: "},
		} {
			db.wantError(t, over(c[0], c[1]), c[2])
		}
	})
}

// A parameter may change between frames, though the engines meet rows of several frames at once.
func TestParameterChangesBetweenFrames(t *testing.T) {
	onBoth(t, func(t *testing.T, db database) {
		db.run(t, "CREATE TABLE t AS "+numbers(db, 3000))
		const star = "SELECT sum(v) FROM (SELECT prop_star(1, %s, 0) OVER (ORDER BY %s) AS v FROM t) AS w"
		db.want(t, fmt.Sprintf(star, "i % 2", "i ROWS CURRENT ROW"), "1500")
		db.want(t, fmt.Sprintf(star, "i % 2", "i % 2 RANGE CURRENT ROW"), "1500")
		db.wantError(t, fmt.Sprintf(star, "i % 2", "i ROWS 1 PRECEDING"), "must be the same in every row")
	})
}

// numbers returns a query of one column i, from 0 to n-1.
func numbers(db database, n int) string {
	if db.DriverName() == duck {
		return fmt.Sprintf("SELECT i FROM range(%d) AS r(i)", n)
	}
	return fmt.Sprintf("WITH RECURSIVE r(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM r WHERE i < %d) SELECT i FROM r", n-1)
}

// Labels are compared in pieces, and no byte may fall between them.
func TestLabelsThatDifferInOneByte(t *testing.T) {
	open(t, duck).want(t, `SELECT bool_and(abs(entropy - ln(length)) < 1e-9) FROM (
		SELECT length, reg_entropy(repeat('a', place) || 'b' || repeat('a', length - place - 1), 1) AS entropy
		FROM range(1, 60) AS l(length), range(60) AS p(place), range(3) AS copies WHERE place < length GROUP BY length)`, "true")
}

func TestTimesWithAZoneAreInUTC(t *testing.T) {
	open(t, duck).want(t, "SELECT freqtab(x::TIMETZ) FROM unnest(['00:30:00+01', '23:30:00+00', '20:00:00-03:30']) AS t(x)",
		`{"format":1,"x":["23:30:00+00"],"counts":[3]}`)
}

func TestEnumLabelsDoNotMerge(t *testing.T) {
	db := open(t, duck)
	db.run(t, "CREATE TYPE cut AS ENUM (SELECT unnest(['a' || chr(0) || 'b', 'a' || chr(0) || 'c']))")
	const labels = " FROM (SELECT unnest(enum_range(NULL::cut))::cut AS x)"
	db.wantError(t, "SELECT freqtab(x)"+labels, "cast the column to VARCHAR")
	db.wantError(t, "SELECT freqtab(x) FROM (SELECT enum_range(NULL::cut)[1 + i % 2]::cut AS x FROM range(5000) AS r(i))",
		"cast the column to VARCHAR") // rows enough for all the labels to be coded at once
	db.want(t, "SELECT reg_entropy(x::VARCHAR, 1, 'base=2')"+labels, "1")
}

// The labels are fetched once for many chunks, so each call and each argument must keep its own.
func TestEnumsCountAsTheirLabels(t *testing.T) {
	db := open(t, duck)
	db.run(t, `CREATE TABLE t AS SELECT i, i % 7 AS g, 1.5 + i % 3 AS w,
		['a', '', 'a label that is not inline', NULL][1 + (hash(i) % 4)::INT]::ENUM('a', '', 'a label that is not inline') AS x,
		['a', 'b', 'b'][1 + (hash(-i) % 3)::INT]::ENUM('unused', 'b', 'a') AS y,
		['b', 'c'][1 + i % 2]::ENUM('c', 'b') AS z
		FROM range(30000) AS r(i)`)
	const calls = "concat(crosstab(x, y), crosstab(y, x), freqtab(y), survey_crosstab(y, x, w), round(cmh_test(x, y, z).statistic, 9))"
	for _, query := range []string{
		"SELECT " + calls + " FROM %s",
		"SELECT string_agg(v, '' ORDER BY g) FROM (SELECT g, " + calls + " AS v FROM %s GROUP BY g)",
		"SELECT md5(string_agg(v, '' ORDER BY i)) FROM (SELECT i, crosstab(y, x) OVER (ORDER BY i ROWS 300 PRECEDING) AS v FROM %s)",
	} {
		asTexts := fmt.Sprintf(query, "(SELECT * REPLACE (x::VARCHAR AS x, y::VARCHAR AS y, z::VARCHAR AS z) FROM t)")
		db.want(t, fmt.Sprintf("SELECT (%s) = (%s)", fmt.Sprintf(query, "t"), asTexts), "true")
	}
}
