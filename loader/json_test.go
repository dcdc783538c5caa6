package loader_test

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestJSONLayouts(t *testing.T) {
	const want = "a|b\n1|\"x\"\n2|NULL"
	const rows = `[{"a":1,"b":"x"},{"a":2}]`
	runCases(t, []fileCase{
		{name: "array.json", content: rows, want: want},
		{name: "no extension", content: "\ufeff [\r\n" + rows[1:], want: want},
		{name: "lines.jsonl", content: "{\"a\":1,\"b\":\"x\"}\r\n\r\n{\"b\":null,\"a\":2}", want: want},
		{name: "pages.json", content: `[{"a":1,"b":"x"}] [{"a":2}]`, want: want},
		{name: "utf16.json", content: utf16LE(rows), want: want, notes: []string{"UTF-16"}},
		{name: "skip.json", content: "exported today\n" + rows, opts: loader.Options{Skip: 1}, want: want},
		{name: "wrapped.json", content: `{"n":2,"result":{"list":` + rows + `}}`, want: want, notes: []string{`"result.list"`}},
		{name: "pandas table.json", content: `{"schema":{"fields":[{"name":"a"}]},"data":` + rows + `}`, want: want, notes: []string{`"data"`}},
		{name: "pandas columns.json", content: `{"a":{"0":1,"1":2},"b":{"0":"x","1":null}}`, want: want},
		{name: "pandas split.json", content: `{"columns":["a","b"],"index":[0,1],"data":[[1,"x"],[2,null]]}`, want: want},
		{name: "empty split.json", content: `{"columns":["a","b"],"data":[]}`, want: "a|b", notes: []string{"no rows"}},
		{name: "columns.json", content: `{"a":[1,2],"b":["x",null]}`, want: want},
		{name: "arrays.json", content: `[["a","b"],[1,"x"],[2,null]]`, want: want},
		{name: "arrays.jsonl", content: "[\"a\",\"b\"]\n[1,\"x\"]\n[2,null]\n", want: want},
		{name: "pandas values.json", content: `[[1,"x"],[2,"y"]]`, want: "1|x\n2|\"y\"", notes: []string{"--no-header"}},
		{name: "keyed.json", content: `{"R_1":{"a":1},"R_2":{"a":2}}`, want: "key|a\n\"R_1\"|1\n\"R_2\"|2", notes: []string{"each member"}},
		{name: "one.json", content: `{"a":1}`, want: "a\n1", notes: []string{"single row"}},
		{name: "one.jsonl", content: `{"a":[{"b":1}]}`, want: "a\n" + `"[{\"b\":1}]"`},
		{name: "two tables.json", content: `{"p":[{"z":1}],"q":` + rows + `}`, err: `"p", "q"; name one with --sheet`},
		{name: "chosen.json", content: `{"p":[{"z":1}],"q":` + rows + `}`, opts: loader.Options{Sheet: "q"}, want: want, notes: []string{`"q"`}},
		{name: "brackets.csv", content: "[a],[b]\n1,2\n", want: "[a]|[b]\n1|2"},
	})
}

func TestJSONValues(t *testing.T) {
	runCases(t, []fileCase{
		{name: "types.jsonl", content: `{"t":true,"f":1,"id":12345678901234567890,"zip":"99501","mixed":1}
			{"t":false,"f":2.5e0,"id":1,"zip":"10115","mixed":"x"}`,
			want: `t|f|id|zip|mixed
			"true"|1.0|"12345678901234567890"|"99501"|"1"
			"false"|2.5|"1"|"10115"|"x"`, notes: []string{`kept column "zip" as text`}},
		{name: "python.json", content: `[{"x":NaN},{"x":-Infinity},{"x":1}]`, want: "x\nNULL\n-Inf\n1.0"},
		{name: "escapes.json", content: `[{"x":" \u00e9\ud83d\ude00\"\\\/\n. "}]`, want: "x\n" + `"é😀\"\\/\n."`},
		{name: "nested.json", content: `[{"q":{"a":1,"b":{"c":2}},"list":[ "\u0041 & B", 1, null ]}]`, want: "q.a|q.b.c|list\n" + `1|2|"[\"A & B\",1,null]"`},
		{name: "null object.json", content: `[{"q":null,"r":null,"r.1":1},{"q":{"a":1}}]`, want: "r|r.1|q.a\nNULL|1|NULL\nNULL|NULL|1", notes: []string{"skipped 1 column"}},
		{name: "repeated key.json", content: `[{"a":1,"a":2},{"a":3}]`, want: "a|a_2\n1|2\n3|NULL", notes: []string{"unique"}},
		{name: "marker.json", content: `[{"a":1},{"a":"NA"},{"a":""}]`, want: "a\n1\nNULL\nNULL", notes: []string{"as NULL"}},

		{name: "truncated.json", content: "[{\"a\":1},\n{\"a\":2}", err: "line 2: the JSON ends"},
		{name: "truncated.jsonl", content: "{\"a\":1}\n{\"a\":\"x", err: "line 2: the JSON ends"},
		{name: "comma.json", content: "[{\"a\":1},\r\n{\"a\":2,}]", err: "line 2: invalid JSON: a comma stands before"},
		{name: "bare word.jsonl", content: "{\"a\":1}\n\n{\"a\":yes}", err: `line 3: invalid JSON: "yes"`},
		{name: "scalar row.jsonl", content: "{\"a\":1}\n7\n", err: "line 2: a row is not a JSON object"},
		{name: "uneven.json", content: `{"a":[1,2],"b":[1]}`, err: "do not have the same rows"},
		{name: "deep.json", content: `[{"a":` + strings.Repeat("[", 1000), err: "nested more than 100 deep"},
		{name: "empty array.json", content: "[]", err: "no columns"},
		{name: "empty.json", err: "the file is empty"},
	})
}

func TestKeyThatAppearsLate(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		if err := db.load(t, loader.Options{}, "a.jsonl", strings.Repeat("{\"a\":1}\n", 5000)+`{"b":"late"}`); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT count(*) AS n, count(a) AS a, count(b) AS b FROM t", "n|a|b\n5001|5000|1")
	})
}
