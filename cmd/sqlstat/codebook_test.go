package main

import (
	"strings"
	"testing"
)

func TestCodebookSearch(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		const header = "column_name,column_label,code,label,missing\n"
		search := func(word string) outcome { return invoke(t, labelled+".codebook t "+word, engine, "--format=csv") }
		search(`"HOW much"`).prints(header + "x,How much?,1,low,false\nx,How much?,2,high,false\n")
		search("b").prints(header + "y,,2,B,false\ny,,1,A,false\n")
		search("xx").fails(1, "no question or label", `did you mean "x"?`)
	})
}

func TestViewsKeepTheCodebook(t *testing.T) {
	// Each view's columns that have a codebook, with its first label: low is x's and B is y's.
	views := map[string]string{
		"SELECT * FROM t WHERE y > 0":                                               "x:low y:B",
		"SELECT y AS x, X AS y FROM t ORDER BY 1 LIMIT 5":                           "x:B y:low",
		"SELECT x, 3 - y AS y FROM t":                                               "x:low",
		"SELECT x, count(*) AS y, reg_mi(x, y, 1) AS m FROM t GROUP BY x":           "x:low",
		"SELECT row_number() OVER () AS x, y FROM t":                                "y:B",
		"SELECT * FROM swapped":                                                     "y:low x:B",
		"SELECT plain.x, t.y FROM plain LEFT JOIN t USING (x)":                      "y:B",
		"WITH t AS (SELECT * FROM plain) SELECT * FROM t":                           "",
		"WITH k AS (SELECT y AS z FROM t) SELECT DISTINCT z FROM (SELECT * FROM k)": "z:B",
		"SELECT x, y FROM (VALUES (1)) AS one, t":                                   "x:low y:B",
		"SELECT x FROM t WHERE y IN (SELECT 1 UNION SELECT 2)":                      "x:low",
		"SELECT x FROM t WHERE EXISTS (SELECT 1 FROM plain WHERE plain.x = t.x)":    "x:low",
		"SELECT x, y FROM t UNION ALL SELECT x, y FROM t ORDER BY x":                "x:low y:B",
		"SELECT x, y FROM t UNION SELECT x, -y FROM t UNION SELECT x, y FROM t":     "x:low",
		"SELECT * FROM (SELECT x FROM plain UNION ALL SELECT x FROM t)":             "",
	}
	const setup = "CREATE TABLE plain(x TEXT); CREATE TEMP VIEW swapped(y, x) AS SELECT x, y FROM t;\n"
	onEachEngine(t, func(t *testing.T, engine string) {
		for query, want := range views {
			var got []string
			for i, row := range invoke(t, labelled+setup+"CREATE TEMP VIEW v AS "+query+";\n.codebook v", engine, "--format=json").rows() {
				if i%2 == 0 { // both questions have two labels
					got = append(got, row["column_name"].(string)+":"+row["label"].(string))
				}
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: got %q, want %q", query, got, want)
			}
		}
		script := labelled + "CREATE VIEW v AS SELECT x AS a, y AS b FROM t;\n.crosstab v a b"
		wantAll(t, invoke(t, script, engine, "--db=s.db").succeeds().stdout, "a: How much?", "2 = B │ 1 = A")
		wantAll(t, invoke(t, "", "report", "v", "--db=s.db", "--format=html").succeeds().stdout, "How much?")
	})
}
