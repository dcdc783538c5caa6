//go:build warehouses

package warehousetest

import (
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/servers"
)

func TestResultsAreThoseOfAFile(t *testing.T) {
	const (
		questions = " --exclude w*,stratum,psu,pop,rep?"
		few       = " --columns select,Flag,cased,score,news_?"
	)
	const wrongDesign = "wrong design"
	file := answersFile(t)
	for name, line := range map[string]string{
		"plain":       "report --exclude w,w_*,stratum,psu,pop,rep?",
		"many levels": "report --columns town,rating,day --max-levels 70",
		"target":      "report --target rating --weight w_small" + questions,
		"groups":      "report --by region --weight w" + questions,
		"odd groups":  "report --by score --weight w_exact --columns select,cased,spaced",
		"subgroup":    "report --by region --where rating>0" + few,
		wrongDesign:   "report --strata stratum --population w_exact --columns select,day",
		"strata":      "report --strata stratum --by stratum" + few,
		"clusters":    "report --weight w --strata stratum --cluster psu --population pop --by region --where psu<9" + few,
		"replicates":  "report --weight w --replicates rep? --replicate-options type=bootstrap --by day" + few,
		"page":        "report --weight w --by region --format html" + few,
		"topline":     "tables --exclude w,w_*,stratum,psu,pop,rep?",
		"banner":      "tables --banner region,Flag --weight w --split pets=; --net good=ok|glad --where rating>0" + questions,
		"boxes":       "tables --banner day --weight w --strata stratum --cluster psu --multi news=news_?" + few,
	} {
		t.Run(name, func(t *testing.T) {
			verb, flags, _ := strings.Cut(line, " ")
			args := append([]string{verb, "--format=csv"}, strings.Fields(flags)...)
			want := sqlstat(t, append(args, file)...)
			if (name == wrongDesign) != (want.status != 0) {
				t.Fatalf("from the file: %s", want.stderr)
			}
			onEach(t, func(t *testing.T, s *servers.Server) {
				got := sqlstat(t, append(args, "answers", "--from", s.URL)...)
				wantAlike(t, notes(got.stderr), notes(want.stderr))
				wantAlike(t, got.stdout, want.stdout)
			})
		})
	}
}

// notes drops the lines about the loading of a file and about spellings.
func notes(stderr string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(stderr, "\n"), func(line string) bool {
		return strings.Contains(line, "answers.jsonl") || strings.Contains(line, "most common spelling")
	}), "\n")
}

var decimals = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)

// wantAlike lets numbers differ as sums do that are taken in another order.
func wantAlike(t *testing.T, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		g, w := gotLines[i], wantLines[i]
		if !slices.Equal(decimals.Split(g, -1), decimals.Split(w, -1)) || !slices.EqualFunc(decimals.FindAllString(g, -1), decimals.FindAllString(w, -1), isClose) {
			t.Fatalf("line %d is\n%.600s\nbut from the file\n%.600s", i+1, g, w)
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Fatalf("%d lines, but %d from the file", len(gotLines), len(wantLines))
	}
}

func isClose(a, b string) bool {
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	return math.Abs(x-y) <= 1e-9*math.Abs(y)+1e-13
}

func TestOddTables(t *testing.T) {
	execute(t, postgres, `CREATE SCHEMA "My lab"; CREATE VIEW "My lab"."a""b.c" AS SELECT rating, day, ARRAY[id] AS list FROM answers`)
	for _, s := range []*servers.Server{shards[0], chdb} {
		if s != nil {
			execute(t, s, "CREATE DATABASE `My lab`")
			execute(t, s, "CREATE VIEW `My lab`.`a\"b.c` AS SELECT rating, day, [id] AS list FROM default.answers")
		}
	}
	onEach(t, func(t *testing.T, s *servers.Server) {
		got := sqlstat(t, "report", `my lab.a"b.c`, "--from", s.URL)
		got.prints(sqlstat(t, "report", "ANSWERS", "--from", s.URL, "--columns", "rating,day").succeeds().stdout)
		wantAll(t, got.stderr, "left out list: it holds lists or records")
	})
}

// 60 questions make 1,770 pairs.
func TestManyPairsToAScan(t *testing.T) {
	var list []string
	for i := range 60 {
		list = append(list, "(id * id + id * "+strconv.Itoa(i)+") % 101 % 3 AS q"+strconv.Itoa(i))
	}
	query := "SELECT " + strings.Join(list, ", ") + " FROM answers"
	want := sqlstat(t, answersFile(t), "--format=csv", "-c", query).succeeds().stdout
	path := t.TempDir() + "/wide.csv"
	if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
		t.Fatal(err)
	}
	want = sqlstat(t, "tables", path, "--banner", "q0,q1,q2", "--format=csv").succeeds().stdout + sqlstat(t, "report", path, "--format=csv").succeeds().stdout
	onEach(t, func(t *testing.T, s *servers.Server) {
		execute(t, s, "CREATE VIEW wide AS "+query)
		got := sqlstat(t, "tables", "wide", "--from", s.URL, "--banner", "q0,q1,q2", "--format=csv").succeeds().stdout
		selects := func() int {
			n, _ := strconv.Atoi(execute(t, shards[0], "SELECT value FROM system.events WHERE event = 'SelectQuery'"))
			return n
		}
		before := selects()
		wantAlike(t, got+sqlstat(t, "report", "wide", "--from", s.URL, "--format=csv").succeeds().stdout, want)
		if n := selects() - before; s == shards[0] && (n < 3 || n > 60) {
			t.Errorf("the report ran %d SELECTs", n)
		}
	})
}

var (
	exampleURL     = regexp.MustCompile(`(postgres|clickhouse)://\S+`)
	exampleCommand = regexp.MustCompile(`(?m)^sqlstat .*--from .*`)
)

func TestManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/warehouse.md")
	examples := exampleCommand.FindAllString(strings.ReplaceAll(string(page), "\\\n", ""), -1)
	if len(examples) == 0 {
		t.Fatalf("no examples (%v)", err)
	}
	for _, example := range examples {
		line := exampleURL.ReplaceAllStringFunc(example, func(u string) string {
			return map[byte]string{'p': postgres.URL, 'c': shards[0].URL}[u[0]]
		})
		sh := exec.CommandContext(t.Context(), "sh", "-c", `sqlstat() { "$0" "$@"; }; `+line, command)
		sh.Dir = t.TempDir()
		if out, err := sh.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", example, err, out)
		}
	}
}
