#!/bin/sh
# Has a released sqlstat, the one argument, write what its users may have stored. Run it from here.
set -eu
for engine in duckdb sqlite; do
	"$1" --engine "$engine" --db "$engine.db" labelled=../../loader/testdata/haven.sav ../survey.csv -c "DELETE FROM survey WHERE id > 200" \
		-c "CREATE TABLE stored AS SELECT wave, crosstab(answer, segment) AS plain, survey_crosstab(cough, smoker, weight) AS weighted FROM survey GROUP BY wave" \
		-c "CREATE VIEW shrunken AS SELECT wave, round(cramers_v_star_of(plain, 'auto'), 9) AS v FROM stored" -c "VACUUM"
	"$1" --db "$engine.db" --format jsonl -f read.sql >"$engine.jsonl"
	gzip -9nf "$engine.db"
done
"$1" ../survey.csv --format jsonl -f tables.sql >tables.jsonl
