package main

import "testing"

// Tokyo is nine hours ahead of UTC all year.
func TestTimesInsideNestedValues(t *testing.T) {
	for value, want := range map[string]string{
		"[TIME_NS '01:02:03.123456789']":                 `["01:02:03.123456789"]`,
		"[[TIMESTAMPTZ '2020-01-01 00:00:00+00']]":       `[["2020-01-01 09:00:00+09"]]`,
		"{t: TIME '24:00', d: 1.50, f: 'nan'::DOUBLE}":   `{"t":"24:00:00","d":1.50,"f":"nan"}`,
		"MAP {TIME '24:00': [TIMETZ '24:00:00+02']}":     `{"24:00:00":["24:00:00+02"]}`,
		"union_value(k := TIME '24:00')":                 `"24:00:00"`,
		"[TIME '24:00', NULL]::TIME[2]":                  `["24:00:00",null]`,
		"{t: TIME '24:00', j: '9007199254740993'::JSON}": `{"t":"24:00:00","j":9007199254740993}`,
	} {
		invoke(t, "SET TimeZone = 'Asia/Tokyo'; SELECT "+value+" AS v", "--format=jsonl").prints(`{"v":` + want + "}\n")
	}
}

func TestQueriesThatChangeRows(t *testing.T) {
	// The planner expects a fifth of the rows to pass a filter, and so a long result.
	invoke(t, `CREATE TABLE t AS SELECT 1 AS i;
		BEGIN;
		WITH d AS (UPDATE t SET i = i + 1 RETURNING i) SELECT range AS r FROM range(6000000) WHERE range % 6000000 < 1;
		WITH d AS (UPDATE t SET i = i + 1 RETURNING i) SELECT i, TIME '24:00' AS t FROM d;
		UPDATE t SET i = i + 1 RETURNING i, TIME '24:00' AS t;
		WITH d AS (DELETE FROM t WHERE i < 0) INSERT INTO t VALUES (5) RETURNING TIME '24:00' AS t;
		COMMIT;
		FROM t`, "--format=csv").prints("r\n0\ni,t\n3,24:00:00\ni,t\n4,24:00:00\nt\n24:00:00\ni\n4\n5\n")
}
