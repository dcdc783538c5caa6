//go:build warehouses

package warehousetest

import (
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/servers"
)

// report returns the arguments of a small report.
func report(from string, more ...string) []string {
	return append([]string{"report", "answers", "--from", from, "--columns", "rating,day,select"}, more...)
}

// as returns a server's URL with another login.
func as(s *servers.Server, login *url.Userinfo) string {
	u, _ := url.Parse(s.URL)
	u.User = login
	return u.String()
}

func TestRefusals(t *testing.T) {
	onEach(t, func(t *testing.T, s *servers.Server) {
		sqlstat(t, "report", "ansers", "--from", s.URL).fails(`no table named "ansers"; did you mean "answers"?`)
		execute(t, s, "CREATE VIEW nobody AS SELECT * FROM answers WHERE id > 99999")
		sqlstat(t, "report", "nobody", "--from", s.URL, "--weight", "w").fails("the table has no rows")
		for flags, want := range map[string]string{
			"--weight cased":         "weights must be stored as numbers",
			"--weight rep1":          "--weight rep1: a weight must be a finite number, 0 or more, got -0.25",
			"--weight score":         "a weight must be a finite number",
			"--strata region":        "--strata region: a row has no stratum",
			"--cluster spaced":       "--cluster spaced: a row has no cluster",
			"--strata id":            "has only one row",
			"--where id>99999":       "none of the 2,400 rows meets the condition",
			"--where nonesuch=1":     "nonesuch",
			"--where id=1)OR(id=2":   "--where: ",
			"--where count(*)>1":     "--where: ",
			"--where w=0 --weight w": "has a weight above 0",
			"--weight w --replicates w_* --replicate-options type=brr": "a row has no value in w_small",
		} {
			t.Run(flags, func(t *testing.T) { sqlstat(t, report(s.URL, strings.Fields(flags)...)...).fails(want) })
		}
	})
}

func TestLostConnection(t *testing.T) {
	onReal(t, func(t *testing.T, s *servers.Server) {
		through := func(limit int64, more ...string) (outcome, int64) {
			relay, err := s.Relay(limit)
			if err != nil {
				t.Fatal(err)
			}
			defer relay.Close()
			return sqlstat(t, report(relay.URL, more...)...), relay.Received.Load()
		}
		whole, size := through(0)
		whole.succeeds()
		page := t.TempDir() + "/report.csv"
		for _, limit := range []int64{size / 3, size / 2, size * 3 / 4, size - 100} {
			cut, _ := through(limit, "-o", page)
			cut.fails("lost the connection")
			if _, err := os.Stat(page); err == nil {
				t.Errorf("a report was written from %d of %d bytes", limit, size)
			}
		}
	})
}

func TestDeadShard(t *testing.T) {
	cluster, err := startCluster()
	if err != nil {
		t.Fatal(err)
	}
	defer cluster[0].Stop()
	cluster[1].Stop()
	sqlstat(t, report(cluster[0].URL)...).fails("cannot reach a shard")
	// These users' profiles would count the one shard that is left.
	sqlstat(t, report(as(cluster[0], url.User("skipper")))...).fails("cannot reach a shard")
	sqlstat(t, report(as(cluster[0], url.User("stuck")))...).fails("skip_unavailable_shards=1")
	cluster[0].Stop()
	sqlstat(t, report(cluster[0].URL)...).fails("cannot connect to ClickHouse at " + cluster[0].Address)
}

// Megabytes of rows come first, and so does ClickHouse's status 200.
func TestErrorWithinAResult(t *testing.T) {
	pull := func(s *servers.Server, sql string) outcome {
		return sqlstat(t, "--from", s.URL, "--pull", "t="+sql, "-c", "SELECT count(*) FROM t")
	}
	pull(shards[0], "SELECT number + throwIf(number = 400000) AS n FROM numbers(500000)").fails("--pull t: ClickHouse:", "throwIf")
	pull(postgres, "SELECT 1 / (400000 - n) FROM generate_series(1, 500000) AS n").fails("--pull t: PostgreSQL: division by zero")
}

const changed = "different rows from one query to the next"

func TestViewOfRandomRows(t *testing.T) {
	execute(t, postgres, "CREATE VIEW shifting AS SELECT rating, day, psu FROM answers WHERE random() < 0.5")
	sqlstat(t, "report", "shifting", "--from", postgres.URL, "--by", "psu").fails(changed)
}

func TestTableThatGrows(t *testing.T) {
	s := shards[0]
	execute(t, s, "CREATE TABLE growing ENGINE = Memory AS SELECT id, rating, day FROM answers")
	old := func(from string) outcome {
		return sqlstat(t, "report", "growing", "--from", from, "--where", "id < 9999")
	}
	want := old(s.URL).succeeds().stdout
	busy := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		if _, err := s.Exec("INSERT INTO growing VALUES (9999, 2, '2024-02-29')"); err != nil {
			t.Error(err)
		}
		r.SetURL(&url.URL{Scheme: "http", Host: s.Address})
	}})
	defer busy.Close()
	from := "clickhouse://" + busy.Listener.Addr().String()
	sqlstat(t, "report", "growing", "--from", from).fails(changed)
	old(from).prints(want)
}
