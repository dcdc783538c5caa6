package main

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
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

// sheets returns the rows of a workbook as lines, each sheet under its name.
func sheets(t *testing.T, path string) (text string) {
	t.Helper()
	f, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for _, name := range f.GetSheetList() {
		rows, err := f.GetRows(name)
		if err != nil {
			t.Fatal(err)
		}
		text += "[" + name + "]\n"
		for _, row := range rows {
			text += strings.Join(row, ";") + "\n"
		}
	}
	return text
}

func TestWorkbooks(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "t.csv", opinions)
		invoke(t, "", engine, "tables", "t.csv", "--banner=g", "-o", "tables.xlsx").prints("")
		wantAll(t, sheets(t, "tables.xlsx"), "[Contents]\nt.csv\n", "=yes;49.4%;75.0%;25.0%;0.0%\n;;B\n", "Base;81;40;40;1", "[Method]")
		invoke(t, "", engine, "tables", "t.csv", "--columns=g", "-o", "topline.xlsx").prints("")
		wantAll(t, sheets(t, "topline.xlsx"), "a;49.4%;38.8%;60.0%;40\n") // prop.test(40, 81, correct = FALSE) in R
		invoke(t, "", engine, "report", "t.csv", "-o", "report.xlsx").prints("")
		wantAll(t, sheets(t, "report.xlsx"), "[Result 1]\nx;y;n;", "\nq;g;81;")

		invoke(t, "SELECT 1 AS a; CREATE TABLE u (x INT);\n.output side.csv\nSELECT 2 AS b;\n.output\nSELECT '=x' AS c", engine, "-o", "two.xlsx").prints("")
		if got := sheets(t, "two.xlsx") + fileText(t, "side.csv"); got != "[Result 1]\na\n1\n[Result 2]\nc\n=x\nb\n2\n" {
			t.Errorf("got %q", got)
		}
		invoke(t, ".output one.xlsx\nSELECT 1 AS a;\n.output\nSELECT 2 AS b;", engine, "--format=csv").prints("b\n2\n")
		invoke(t, "FROM one", "one.xlsx", "--format=csv").prints("a\n1\n")
		invoke(t, ".mode xlsx", engine).fails(1, ".output FILE.xlsx")
	})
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

// tablesProbe loads the page at a phone's width and at a desk's, and writes what it sees.
const tablesProbe = `<pre id="seen"></pre><script>function look(frame) {
	const doc = frame.contentDocument, all = s => [...doc.querySelectorAll(s)];
	const bar = e => (100 * getComputedStyle(e).getPropertyValue('--share')).toFixed(0) + (e.offsetWidth > 30 ? '' : ' hidden');
	seen.textContent += [
		'title ' + doc.title,
		'injected ' + all('script, img, u, [onload], [onerror], [onclick]').length,
		'overflow ' + (doc.documentElement.scrollWidth - doc.documentElement.clientWidth),
		'clipped ' + all('td, th, h3').filter(e => e.scrollWidth > e.clientWidth + 1).length,
		'broken links ' + all('a').filter(a => !doc.querySelector(a.hash)).length,
		'bars ' + all('#table-1 .share').map(bar).join(),
		...all('h3, #table-1 tr').map(e => [...e.cells ?? [e]].map(cell => cell.textContent.trim()).join('|')),
	].map(line => frame.name + ': ' + line + '\n').join('');
}</script>
<iframe name="phone" src="banner.html" width="360" onload="look(this)"></iframe>
<iframe name="desk" src="banner.html" width="1200" onload="look(this)"></iframe>
<iframe name="topline" src="topline.html" width="360" onload="look(this)"></iframe>`

func TestTablesInBrowser(t *testing.T) {
	const (
		question = `<img src=x onerror=alert(1)>`
		answer   = `</td><script>alert(2)</script>`
		group    = `" onclick="alert(3)"><u>`
	)
	long := strings.Repeat("Howsatisfiedareyou", 20)
	records := [][]string{{question, long, "שאלה", "質問", "g"}}
	for range 10 {
		records = append(records, slices.Repeat([][]string{{answer, long, "כן", "はい", group}, {"no", "b", "לא", "いいえ", "other"}}, 3)...)
		records = append(records, []string{"no", "b", "כן", "はい", group}, []string{"no", "b", "כן", "はい", "other"})
	}
	var data strings.Builder
	if err := csv.NewWriter(&data).WriteAll(records); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	invoke(t, data.String(), "tables", "<u>=-", "--banner=g", "-o", filepath.Join(dir, "banner.html")).succeeds()
	invoke(t, data.String(), "tables", "<u>=-", "-o", filepath.Join(dir, "topline.html")).succeeds()
	seen := browse(t, dir, tablesProbe)
	for _, frame := range []string{"phone", "desk", "topline"} {
		for _, line := range []string{"injected 0", "overflow 0", "clipped 0", "broken links 0", "bars 38,63", question, "שאלה"} {
			wantAll(t, seen, frame+": "+line+"\n")
		}
	}
	wantAll(t, seen, "desk: title Banner tables of <u>\n", "desk: "+group+"|other\n", "desk: "+answer+"|37.5%|75.0% B|0.0%\n", "desk: Base|80|40|40\n",
		"topline: no|62.5%||51.5–72.3%|50\n") // prop.test(50, 80, correct = FALSE) in R
}
