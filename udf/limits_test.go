//go:build linux && !race

package udf_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// capped runs the calling test again in a process that the kernel kills if its data pass the cap,
// and reports whether this is that process.
func capped(t *testing.T, megabytes int) bool {
	const marker = "SQLSTAT_TEST_CAPPED"
	if os.Getenv(marker) != "" {
		return true
	}
	cmd := exec.Command("sh", "-c", fmt.Sprintf(`ulimit -d %d && exec "$0" -test.v -test.run '^%s$'`, megabytes<<10, t.Name()), os.Args[0])
	cmd.Env = append(os.Environ(), marker+"=1", "GOMAXPROCS=2")
	if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: "+t.Name()) {
		t.Errorf("under a cap of %d MB: %v\n%.3000s", megabytes, err, out)
	}
	return false
}

func TestLimitsRefuseInLittleMemory(t *testing.T) {
	if !capped(t, 1000) {
		return
	}
	onBoth(t, func(t *testing.T, db database) {
		repeat := "repeat('%s', %d)"
		if db.DriverName() == lite {
			repeat = "replace(hex(zeroblob(%[2]d)), '00', '%[1]s')"
		} else {
			db.run(t, "SET threads = 2")
		}
		from := func(n int) string { return " FROM (" + numbers(db, n) + ") AS t" }
		for query, want := range map[string]string{
			"SELECT crosstab(i, i)" + from(100_000):                                    "at most 1000000 cells",
			"SELECT freqtab(i)" + from(1e12):                                           "more than 1000000 non-empty cells",
			"SELECT chi2_test(i, i, 'method=permutation')->>'n'" + from(100_000):       "chi2_test: ",
			"SELECT stuart_maxwell_test(i, i + 1)->>'n'" + from(100_000):               "stuart_maxwell_test: ",
			"SELECT prop_mle_of('[' || " + fmt.Sprintf(repeat, "1,", 10_000_000) + ")": "at most 1000000 cells",
			"SELECT prop_mle_of(" + fmt.Sprintf(repeat, "[", 10_000_000) + ")":         "expected a number",
			"SELECT prop_mle_of('[1,1]', " + fmt.Sprintf(repeat, " ", 2_000_000) + ")": "options may be 1 MB long",
			"SELECT fisher_test_of('[[1e10,1],[1,1]]')->>'n'":                          "fisher_test_of: ",
			"SELECT sign_test_of('[1e10,1]', 1, 'method=exact')->>'n'":                 "sign_test_of: ",
			"SELECT sign_test_of('[1e10,1]', 1, 'method=bootstrap')->>'n'":             "sign_test_of: ",
			"SELECT sign_test_of('[1,1]', 1, 'method=bootstrap, reps=1e8')->>'n'":      "from 1 to 10000000",
			"SELECT chi2_test_of('[[1e10,1],[1,1]]', 'method=permutation')->>'n'":      "chi2_test_of: ",
			"SELECT chi2_test(i, i, 'method=permutation, reps=1e7')->>'n'" + from(11):  "chi2_test: ",
		} {
			db.wantError(t, query, want)
		}
	})
}

func TestLargestGroupIsRefused(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("fills 50 million cells; set CI=true to run it")
	}
	t.Parallel()
	if !capped(t, 4000) {
		return
	}
	onBoth(t, func(t *testing.T, db database) {
		if db.DriverName() == duck {
			db.run(t, "SET threads = 1")
		}
		db.run(t, "CREATE TABLE t AS "+numbers(db, 10_000))
		db.wantError(t, "SELECT reg_mi(a.i, b.i, 1) FROM t AS a, t AS b", "more than 50000000 non-empty cells")
	})
}
