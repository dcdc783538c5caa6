package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// crosstab_shares is itself checked against R. A net is checked as a recoded column.
func TestTablesEqualSQL(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, withReplicateColumns(), engine, designSample, "--db=s.db").succeeds()
		for flags, call := range map[string]string{
			"":                "%s(%s)",
			"--weight weight": "survey_%s(%s, weight)",
			"--weight weight --strata stratum --cluster cluster":                        "design_%s(%s, weight, stratum, cluster, (SELECT survey_design(stratum, cluster) FROM s))",
			"--weight weight --replicates weight* --replicate-options type=fay,rho=0.5": "replicate_%s(%s, weight, replicates, 'type=fay, rho=0.5')",
		} {
			got := map[string]jsonRow{}
			args := "tables s --db=s.db --format=json --columns=vote --banner=sex --level=0.9 --net=sides=left|right --where=stratum>1 " + flags
			for _, row := range invoke(t, "", strings.Fields(args)...).rows() {
				got[fmt.Sprint(row["answer"], "/", row["column"])] = row
			}
			const net = "CASE WHEN vote IN ('left', 'right') THEN 'sides' WHEN vote IS NOT NULL THEN 'other' END"
			for _, x := range []string{"vote", net} {
				for _, table := range []string{fmt.Sprintf(call, "freqtab", x), fmt.Sprintf(call, "crosstab", x+", sex")} {
					for _, want := range sharesOf(t, engine, table) {
						key := strings.Replace(fmt.Sprint(want["x"], "/", want["y"]), "<nil>", "Total", 1)
						for _, name := range strings.Fields("base count share se lower upper") {
							if want["x"] != "other" && !nearly(got[key][name], want[name]) {
								t.Errorf("%q: %s of %s is %v, want %v", flags, name, key, got[key][name], want[name])
							}
						}
						delete(got, key)
					}
				}
			}
			if len(got) > 0 {
				t.Errorf("%q: SQL gives no %v", flags, got)
			}
		}
	})
}

func sharesOf(t *testing.T, engine, table string) []jsonRow {
	t.Helper()
	list := "crosstab_shares(" + table + ", 'level=0.9')"
	query := "SELECT unnest(shares, recursive := true) FROM (SELECT " + list + " AS shares FROM s WHERE stratum > 1)"
	if engine == "--engine=sqlite" {
		query = "SELECT value->>'x' AS x, value->>'y' AS y, value->>'base' AS base, value->>'count' AS count, value->>'share' AS share, " +
			"value->>'se' AS se, value->>'lower' AS lower, value->>'upper' AS upper FROM json_each((SELECT " + list + " FROM s WHERE stratum > 1))"
	}
	return invoke(t, query, "--db=s.db", "--format=json").rows()
}

// In group a 30 of 40 say "=yes", and in group b 10 of 40.
var opinions = "q,g\n" + strings.Repeat("=yes,a\n=yes,a\n=yes,a\nno|,a\n=yes,b\nno|,b\nno|,b\nno|,b\n", 10) + "no|,c\n"

func TestTablesAsText(t *testing.T) {
	tables := func(format string) outcome {
		return invoke(t, opinions, "tables", "-", "--banner=g", "--format", format)
	}
	tables("markdown").prints(`### q

| Answer | Total | g: a (A) | g: b (B) | g: c (C) |
|--------|------:|---------:|---------:|---------:|
| =yes   | 49.4% |  75.0% B |  25.0%   |    0.0%  |
| no\|   | 50.6% |  25.0%   |  75.0% A |  100.0%  |
| Base   |    81 |     40   |     40   |       1* |

Base: all 81.

\* Small base: under 30 people, or in under 8 clusters. Not tested.

Design: unweighted, as a simple random sample.

A letter marks a percentage that is significantly higher than in that column (95% confidence, adjusted by Holm’s method).

`)
	wantAll(t, tables("csv").succeeds().stdout,
		"question,answer,banner,column,letter,base,count,share,se,lower,upper,higher_than\nq,'=yes,,Total,,81,40,", "\nq,'=yes,g,a,A,40,30,0.75,", ",B\n")
	wantAll(t, tables("tsv").succeeds().stdout, "q\t'=yes\tg\ta\t")
	if row := invoke(t, "q,g\n1,2\n", "tables", "-", "--banner=g", "--format=json").rows()[1]; row["answer"] != "1" || row["column"] != "2" {
		t.Errorf("the answer and the column should be text in %v", row)
	}
}

func TestTickBoxes(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		counts := func(stdin string, args ...string) string {
			return summary(invoke(t, stdin, append(args, engine, "--format=json")...).rows(), "question", "answer", "count", "base")
		}
		// The sets are those of sets.sps, and come from the database in a second run.
		invoke(t, "", engine, repository+"/loader/testdata/sets.sav", "--db=s.db").succeeds()
		const want = "pets Cat 2 2; pets Dog 1 2; reasons Price 1 2; reasons Taste 2 2; cars van 2 2; cars bus 1 2"
		if got := counts("", "tables", "sets", "--db=s.db"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		// A semicolon between the cells speaks for decimal commas.
		if got, want := counts("a;b\n1,10;x\n2,1;y\n", "tables", "-", "--columns=a", "--split=a=,"), "a 1 2 2; a 2 1 2; a 10 1 2"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func TestTablesLeaveAFileAloneAfterAnError(t *testing.T) {
	t.Chdir(t.TempDir())
	putFile(t, "t.csv", opinions+strings.Repeat("x", 40000)+",a\n")
	putFile(t, "out.xlsx", "old")
	for args, want := range map[string]string{
		"tables --level=95":     "2 from 0.5 to under 1",
		"tables --level=0.05":   "2 such as 0.95",
		"tables --adjust=fdr":   "2 use holm or none",
		"tables --net=top":      "2 write NAME=A|B",
		"tables --multi=q*":     "2 write NAME=PATTERN",
		"tables --split=q":      "2 write COLUMN=SEPARATOR",
		"tables --by=g":         "2 from --banner",
		"tables t.csv":          "2 takes one file",
		"report --banner=g":     "2 --banner goes with 'sqlstat tables FILE'",
		"tables --banner=h":     `1 --banner: no column named "h"`,
		"tables --where=g='z'":  "1 none of the 82 rows meets the condition",
		"tables":                "1 an Excel cell holds at most 32,767 characters",
		"--command=FROM/**/t":   "1 an Excel cell holds at most 32,767 characters",
		"--command=.mode\tjson": "1 results are going to a workbook",
	} {
		invoke(t, "", append(strings.Split(args, " "), "t.csv", "-o", "out.xlsx")...).fails(int(want[0]-'0'), want[2:])
		if fileText(t, "out.xlsx") != "old" {
			t.Fatalf("%s replaced the file", args)
		}
	}
	wantFiles(t, "out.xlsx t.csv")
}

func TestFreq(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		const design = "--weight weight --strata stratum --cluster cluster"
		for _, format := range []string{"--format=table", "--format=csv"} {
			want := invoke(t, "", slices.Concat([]string{"tables", designSample, engine, format, "--columns=vote"}, strings.Fields(design))...).succeeds().stdout
			invoke(t, ".design sample "+design+"\n.freq sample VOTE", designSample, engine, format).prints(want)
		}
		invoke(t, ".freq sample vot", designSample, engine).fails(1, `did you mean "vote"`)
	})
}
