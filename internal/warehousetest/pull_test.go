//go:build warehouses

package warehousetest

import (
	"testing"

	"github.com/sqlstat/sqlstat/internal/servers"
)

func TestPull(t *testing.T) {
	const show = "SELECT * FROM answers ORDER BY id"
	file := answersFile(t)
	want := sqlstat(t, file, "--format=jsonl", "-c", show).succeeds()
	onEach(t, func(t *testing.T, s *servers.Server) {
		got := sqlstat(t, "--from", s.URL, "--pull", "answers=SELECT * FROM answers; ", "--format=jsonl", "-c", show).succeeds()
		wantAlike(t, got.stdout, want.stdout)
	})
	const measure = "SELECT round(cramers_v_star_of(crosstab(rating, day, n), 1), 12) AS v FROM "
	want = sqlstat(t, file, "--format=csv", "-c", measure+"(SELECT *, 1 AS n FROM answers)").succeeds()
	onEach(t, func(t *testing.T, s *servers.Server) {
		sqlstat(t, "--engine=sqlite", "--from", s.URL, "--format=csv", "-c", measure+"t", "-c", "SELECT count(day) AS n FROM none",
			"--pull", "t=SELECT rating, day, count(*) AS n FROM answers GROUP BY rating, day -- cells",
			"--pull", "none=SELECT day FROM answers WHERE id = 99999").prints(want.stdout + "n\n0\n")
		sqlstat(t, "--from", s.URL, "--pull", "t=SELECT nonesuch FROM answers", "-c", "SELECT 1").fails("--pull t", "nonesuch")
	})
}
