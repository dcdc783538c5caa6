package udf_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/stats"
)

// A columnType writes level i as an SQL literal. The literals sort as their numbers do.
type columnType struct {
	duck, lite string
	literal    func(i int) string
}

var columnTypes = []columnType{
	{"TINYINT", "INTEGER", func(i int) string { return fmt.Sprint(i - 3) }},
	{"INTEGER", "INTEGER", func(i int) string { return fmt.Sprint(i * 8) }},
	{"BIGINT", "INTEGER", func(i int) string { return fmt.Sprint(i * 3e9) }},
	{"DOUBLE", "REAL", func(i int) string { return fmt.Sprint(float64(i) / 4) }},
	{"DECIMAL(9,1)", "REAL", func(i int) string { return fmt.Sprint(float64(i) / 10) }},
	{"VARCHAR", "TEXT", func(i int) string { return fmt.Sprintf("'%02d%s'", i, strings.Repeat("é", i)) }},
	{"VARCHAR", "TEXT", func(i int) string { return fmt.Sprintf("'a label with a long start %02d'", i) }},
	{"DATE", "TEXT", func(i int) string { return fmt.Sprintf("'%d-03-01'", 1960+i) }},
	{"labels", "TEXT", func(i int) string { return fmt.Sprintf("'%02d'", i) }},
}

const null, mostLevels = -1, 20

type observation struct {
	group, x, y int
	weight      float64
}

// A trial is a random table t(id, g, x, y, w).
type trial struct {
	rows         []observation
	xType, yType columnType
}

func newTrial(rng *rand.Rand) trial {
	// Tables fall on both sides of what a state holds itself, and rows on both sides of a batch and a chunk.
	xLevels, yLevels := 1+rng.IntN(1+rng.IntN(mostLevels)), 1+rng.IntN(1+rng.IntN(mostLevels))
	n, groups, nulls := []int{3, 40, 40, 300, 300, 2500}[rng.IntN(6)], 1+rng.IntN(5), rng.IntN(3)*rng.IntN(20)
	level := func(levels int) int {
		if rng.IntN(100) < nulls {
			return null
		}
		return rng.IntN(levels)
	}
	tr := trial{xType: columnTypes[rng.IntN(len(columnTypes))], yType: columnTypes[rng.IntN(len(columnTypes))]}
	for range n {
		tr.rows = append(tr.rows, observation{rng.IntN(groups), level(xLevels), level(yLevels), float64(rng.IntN(40)) / 8})
	}
	return tr
}

func (tr trial) create(t *testing.T, db database) {
	literal := func(c columnType, level int) string {
		if level == null {
			return "NULL"
		}
		return c.literal(level)
	}
	var rows []string
	for id, r := range tr.rows {
		rows = append(rows, fmt.Sprintf("(%d, %d, %s, %s, %v)", id, r.group, literal(tr.xType, r.x), literal(tr.yType, r.y), r.weight))
	}
	x, y := tr.xType.lite, tr.yType.lite
	if db.DriverName() == duck {
		x, y = tr.xType.duck, tr.yType.duck
	}
	db.run(t, fmt.Sprintf("DROP TABLE IF EXISTS t; CREATE TABLE t(id INTEGER, g INTEGER, x %s, y %s, w DOUBLE); INSERT INTO t VALUES %s", x, y, strings.Join(rows, ", ")))
}

// direct computes Cramér's V of some rows with stats alone.
func direct(t *testing.T, rows []observation, weighted bool) string {
	var grid [mostLevels * mostLevels]stats.Cell
	for i := range grid {
		grid[i].Row, grid[i].Col = i/mostLevels, i%mostLevels
	}
	for _, r := range rows {
		if r.x != null && r.y != null && (r.weight > 0 || !weighted) {
			c := &grid[r.x*mostLevels+r.y]
			c.Count, c.Weight, c.Square = c.Count+1, c.Weight+r.weight, c.Square+r.weight*r.weight
		}
	}
	newTable := stats.NewTable
	if weighted {
		newTable = stats.NewSurveyTable
	}
	table, err := newTable(mostLevels, mostLevels, grid[:])
	must(t, err)
	lambda, err := stats.BetaLambda(1, 1)
	must(t, err)
	if v := stats.CramersVStar(table, lambda); !math.IsNaN(v) {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return "NULL"
}

func (tr trial) byGroup() (groups [][]observation) {
	rows := slices.Clone(tr.rows)
	slices.SortStableFunc(rows, func(a, b observation) int { return cmp.Compare(a.group, b.group) })
	for i, r := range rows {
		if i == 0 || r.group != rows[i-1].group {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], r)
	}
	return groups
}

// A frame holds the rows from offset start to offset end.
type frame struct {
	start, end     int
	excludeCurrent bool
}

const unbounded = 1 << 20

func randomFrame(rng *rand.Rand) frame {
	f := frame{start: rng.IntN(320) - 300, excludeCurrent: rng.IntN(5) == 0}
	f.end = f.start + rng.IntN(1+rng.IntN(400))
	if rng.IntN(4) == 0 {
		f.start = -unbounded
	}
	return f
}

func (f frame) String() string {
	bound := func(offset int) string {
		switch {
		case offset == -unbounded:
			return "UNBOUNDED PRECEDING"
		case offset < 0:
			return fmt.Sprint(-offset, " PRECEDING")
		}
		return fmt.Sprint(offset, " FOLLOWING")
	}
	text := "ROWS BETWEEN " + bound(f.start) + " AND " + bound(f.end)
	if f.excludeCurrent {
		text += " EXCLUDE CURRENT ROW"
	}
	return text
}

func (f frame) of(rows []observation, current int) (in []observation) {
	for i := max(current+f.start, 0); i <= min(current+f.end, len(rows)-1); i++ {
		if i != current || !f.excludeCurrent {
			in = append(in, rows[i])
		}
	}
	return in
}

func TestEnginesAgreeWithStats(t *testing.T) {
	t.Parallel()
	engines := []database{open(t, duck), open(t, lite)}
	// The ENUM's own order is the reverse of its labels'.
	engines[0].run(t, "CREATE TYPE labels AS ENUM (SELECT printf('%02d', i) FROM range(300) AS r(i) ORDER BY i DESC)")
	seeds := uint64(60)
	if testing.Short() {
		seeds = 8
	}
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 7))
			tr, weighted, f := newTrial(rng), rng.IntN(3) == 0, randomFrame(rng)
			var grouped, framed []string
			for _, rows := range tr.byGroup() {
				grouped = append(grouped, direct(t, rows, weighted))
				for i := range rows {
					framed = append(framed, direct(t, f.of(rows, i), weighted))
				}
			}
			table, v := "crosstab(x, y)", "cramers_v_star(x, y, 'laplace') %s"
			if weighted {
				table, v = "survey_crosstab(x, y, w)", "cramers_v_star_of(survey_crosstab(x, y, w) %s, 'laplace')"
			}
			for _, db := range engines {
				tr.create(t, db)
				db.wantRows(t, "SELECT "+fmt.Sprintf(v, "")+" FROM t GROUP BY g ORDER BY g", grouped)
				db.wantRows(t, "SELECT cramers_v_star_of(crosstab_merge(part), 'laplace') FROM (SELECT g, "+table+
					" AS part FROM t GROUP BY g, id % 7) AS parts GROUP BY g ORDER BY g", grouped)
				db.wantRows(t, "SELECT "+fmt.Sprintf(v, "OVER (PARTITION BY g ORDER BY id "+f.String()+")")+" FROM t ORDER BY g, id", framed)
			}
			compareEveryStatistic(t, engines[0], engines[1])
		})
	}
}

func (db database) wantRows(t *testing.T, query string, want []string) {
	t.Helper()
	got, err := db.column(query)
	if err != nil || len(got) != len(want) {
		t.Fatalf("%s: %s\ngot %d rows, %v; want %d", db.DriverName(), query, len(got), err, len(want))
	}
	for i := range got {
		if !same(got[i], want[i]) {
			t.Fatalf("%s: %s\nrow %d is %s, want %s", db.DriverName(), query, i, got[i], want[i])
		}
	}
}

// compareEveryStatistic checks that the aggregate form on one engine gives what the _of form gives
// on the other, or fails as it does.
func compareEveryStatistic(t *testing.T, a, b database) {
	for i, f := range catalog.Functions() {
		if f.Input != catalog.Rows || f.Name == "chi2_gof_test" { // its aggregate form needs levels
			continue
		}
		columns, params := strings.Join([]string{"x", "y"}[:f.Columns()], ", "), strings.Repeat(", 0.5", f.MinArgs()-f.Columns())
		result := func(db database, call string) string {
			if f.Result == catalog.RecordType {
				call = db.asJSON(call)
			}
			got, err := db.column("SELECT " + call + " FROM t")
			if err != nil {
				_, message, _ := strings.Cut(strings.Replace(err.Error(), "_of: ", ": ", 1), f.Name+": ")
				return cmp.Or(message, db.DriverName()+": "+err.Error())
			}
			return rounded(got[0], 17)
		}
		if i%4 == 0 {
			a, b = b, a
		}
		rows, table := result(a, f.Name+"("+columns+params+")"), result(b, fmt.Sprintf("%s_of(%s(%s)%s)", f.Name, f.Kind.Maker(), columns, params))
		if rows != table {
			t.Errorf("%s gives %s on %s, its _of form %s on %s", f.Name, rows, a.DriverName(), table, b.DriverName())
		}
	}
}
