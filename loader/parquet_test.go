package loader_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// parquetOf has DuckDB's own writer save a query.
func parquetOf(t *testing.T, db *database, query, options string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.parquet")
	db.exec(t, fmt.Sprintf("COPY (%s) TO '%s' (FORMAT parquet, %s)", query, path, options))
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestParquetTypes(t *testing.T) {
	writer := open(t, "duckdb", ":memory:")
	var cases []fileCase
	for _, c := range [][2]string{
		{"true", `"true"`},
		{"-5::TINYINT", "-5"},
		{"4294967295::UINTEGER", "4294967295"},
		{"18446744073709551615::UBIGINT", `"18446744073709551615"`},
		{"0.1::FLOAT", "0.1"},
		{"2::DOUBLE", "2.0"},
		{"'NaN'::DOUBLE", "NULL"},
		{"-12.34::DECIMAL(6,2)", "-12.34"},
		{"-12.5::DECIMAL(30,3)", "-12.5"},
		{"' 012 '", `"012"`},
		{"'b'::ENUM('a','b')", `"b"`},
		{"DATE '1959-12-31'", `"1959-12-31"`},
		{"TIMESTAMP '1969-02-03 04:05:06.25'", `"1969-02-03 04:05:06.25"`},
		{"TIMESTAMP_NS '2024-02-03 04:05:06.123456789'", `"2024-02-03 04:05:06.123456789"`},
		{"TIME '04:05:06'", `"04:05:06"`},
		{"'00112233-4455-6677-8899-aabbccddeeff'::UUID", `"00112233-4455-6677-8899-aabbccddeeff"`},
		{"['a', NULL]", `"[\"a\",null]"`},
		{"[[1, 2], [], NULL, [3]]", `"[[1,2],[],null,[3]]"`},
		{"[]::INT[]", `"[]"`},
	} {
		file := parquetOf(t, writer, "SELECT "+c[0]+" AS x UNION ALL SELECT NULL", "COMPRESSION snappy")
		cases = append(cases, fileCase{name: c[0] + ".parquet", content: file, want: "x\n" + c[1] + "\nNULL"})
	}
	nested := parquetOf(t, writer, `SELECT {a: 1, b: {c: 'x'}} AS q, '\xFF'::BLOB AS raw`, "COMPRESSION snappy")
	runCases(t, append(cases,
		fileCase{name: "nested.parquet", content: nested, want: "q.a|q.b.c|raw\n1|\"x\"|\"ff\"", notes: []string{"hexadecimal"}},
		fileCase{name: "no rows.parquet", content: parquetOf(t, writer, "SELECT 1 AS x LIMIT 0", "COMPRESSION snappy"), want: "x", notes: []string{"no rows"}},
		fileCase{name: "truncated.parquet", content: nested[:len(nested)-1], err: "footer is missing"},
	))
}

// The expected values are those that testdata/arrow.py wrote.
func TestParquetFromArrow(t *testing.T) {
	runCases(t, []fileCase{
		{name: "half.parquet", content: fixture(t, "arrow_half.parquet"), want: "x\n1.0\n-2.5\nNULL\n65504.0"},
		{name: "empty page.parquet", content: fixture(t, "arrow_empty_page.parquet"), want: "x\nNULL\nNULL"},
	})
}

func TestParquetCodecsAndEncodings(t *testing.T) {
	db := open(t, "duckdb", ":memory:")
	db.exec(t, "CREATE TABLE source AS SELECT i, 'level ' || nullif(i % 7, 0) AS few, 'text ' || i AS many, i / 7 AS x FROM range(5000) r(i)")
	for _, codec := range []string{"uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"} {
		for _, version := range []string{"V1", "V2"} {
			file := parquetOf(t, db, "FROM source", "ROW_GROUP_SIZE 2048, COMPRESSION "+codec+", PARQUET_VERSION "+version)
			if err := db.load(t, loader.Options{}, "a.parquet", file); err != nil {
				t.Fatal(codec, version, err)
			}
			db.expect(t, "SELECT count(*) AS n FROM t POSITIONAL JOIN source WHERE t IS NOT DISTINCT FROM source", "n\n5000")
		}
	}
}
