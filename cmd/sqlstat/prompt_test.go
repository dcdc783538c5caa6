//go:build unix

package main

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode/utf8"
)

func TestPrompt(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		c := startConsole(t, nil, engine, sampleSurvey)
		c.await("Tables: survey")
		c.enter("SELECT nope;\r", "sqlstat: ")
		c.enter("SELECT 'dropped"+ctrlC, "\nsqlstat> ")
		c.send("SELECT count(age_\t) AS n, sqlstat_v\t() > '' AS v\rFROM sur\t;\r")
		c.await("│ 4000 │")
		c.enter(".cross\t su\t smo\t cou\t\r", "Pearson chi-square", "±1.96")
		c.enter("SELECT upper('a;\rb') || '日本é' AS s;\r", `│ A;\nB日本é │`)
		c.enter(ctrlD)
		c.wantExit(0)

		c = startConsole(t, nil, engine)
		c.enter(upArrow+"\r", `│ A;\nB日本é │`)
		c.enter(".quit\r")
		c.wantExit(0)
	})
}

func TestPromptOnDumbTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	c := startConsole(t, []string{"TERM=dumb"})
	c.enter("SELECT 6 *\r", "...> ")
	c.send("7;\r")
	c.await("42 │")
	c.enter(ctrlD)
	c.wantExit(0)
	if strings.Contains(c.all, "\x1b") {
		t.Errorf("escape sequences in %q", c.all)
	}
}

// Left alone, each of these queries would run for many minutes.
var endlessQueries = []string{
	"SELECT sign_test(after, 0.5, 'method=bootstrap, reps=10000000') FROM survey GROUP BY id;",
	"SELECT sum(a.id * b.id % (c.id + d.id)) FROM survey a, survey b, survey c, survey d;",
}

func TestCtrlCKeepsThePrompt(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		c := startConsole(t, nil, engine, sampleSurvey)
		for _, query := range endlessQueries {
			c.enter("SELECT 6 * 7; "+query+"\r", "42 │")
			time.Sleep(200 * time.Millisecond) // to get into the query
			c.send(ctrlC)
			c.await("interrupted")
		}
		c.enter("SELECT sign_test(after, 0.5, 'method=bootstrap')->>'method' AS m, count(*) AS n FROM survey;\r", "│ bootstrap │ 4000 │")
		c.enter(ctrlD)
		c.wantExit(0)
	})
}

func TestSignalLeavesNoOutput(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Chdir(t.TempDir())
		c := startConsole(t, nil, sampleSurvey, "-o", "out.csv", "-c", ".timer on", "-c", "SELECT 1;"+endlessQueries[0])
		c.await("Run time")
		if err := c.cmd.Process.Signal(sig); err != nil {
			t.Fatal(err)
		}
		c.wantExit(1)
		wantFiles(t, "")
	}
}

func TestTablesFitTheTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	colour := regexp.MustCompile(`\x1b\[[0-9;]*m`)
	for _, noColor := range []string{"", "1"} {
		c := startConsole(t, []string{"NO_COLOR=" + noColor}, sampleSurvey, "-c", "SELECT * FROM survey ORDER BY id")
		screen := c.await("│    1 │", "⋮", "│ 4000 │", "4,000 rows (40 shown), 14 columns")
		c.wantExit(0)
		for line := range strings.SplitSeq(screen, "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("too wide: %s", line)
			}
		}
		if coloured := colour.MatchString(c.all); coloured != (noColor == "") {
			t.Errorf("NO_COLOR=%s: coloured is %v", noColor, coloured)
		}
	}
	c := startConsole(t, nil, "report", sampleSurvey, "--by=region")
	if listed := c.await("group", "strength", "evidence", "Capital", "Solid findings: "); strings.Contains(listed, "chance") {
		t.Errorf("a terminal lists more than the findings:\n%s", listed)
	}
	c.await("could be chance", "--all")
	c.wantExit(0)
	c = startConsole(t, nil, "report", sampleSurvey, "--all")
	c.await("solid", "chance")
	c.wantExit(0)
}

// A named pipe makes the load slow on any machine.
func TestLoadShowsProgress(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := syscall.Mkfifo("late.csv", 0o600); err != nil {
		t.Fatal(err)
	}
	c := startConsole(t, nil, "late.csv", "-c", "SELECT count(*) FROM late")
	c.await("Loading late.csv")
	putFile(t, "late.csv", "x\n"+strings.Repeat("1\n", 10_000))
	c.await("10000 │")
	c.wantExit(0)
}

// The results have no end in reach, so this also shows that they stream.
func TestClosedPipeEndsQuietly(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		for _, format := range []string{"csv", "json", "markdown", "table"} {
			cmd := subprocess(t, engine, sampleSurvey, "--format="+format, "-c", "SELECT a.id FROM survey a, survey b, survey c")
			var stderr strings.Builder
			cmd.Stderr = &stderr
			stdout, err := cmd.StdoutPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			// Without streaming, memory would fill long before the usual patience ends.
			timer := time.AfterFunc(patience/4, func() { _ = cmd.Process.Kill() })
			_, readErr := bufio.NewReader(stdout).ReadString('\n')
			stdout.Close()
			if got := fmt.Sprint(readErr, cmd.Wait(), stderr.String()); got != "<nil> <nil>" {
				t.Errorf("%s: %s", format, got)
			}
			timer.Stop()
		}
	})
}

func TestPromptForANewcomer(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, labelled, engine, "--db=s.db").succeeds()
		invoke(t, "CREATE VIEW wide AS SELECT smoker, id % 12 + 100 AS k FROM survey", "--db=s.db", sampleSurvey).succeeds()
		c := startConsole(t, nil, "--db=s.db")
		c.enter("help\r", "List the statistical functions")
		c.enter(".codebook t\r", "│ x      │ How much? │      2 │\n│ y      │           │      2 │\n└")
		c.enter(".codebook t x\r", "x: How much?\n", "│ 1    │ low   │ false   │")
		c.enter(".codebook t HIGH\r", "│ x      │ How much? [high] │\n└")
		c.enter(".crosstab wide smoker k\r", "Panel 1 of", " 100 │", "Panel 2 of", " 111 │", "Total │", "Pearson")
		c.enter("SELECT chi2_test(x, y) FROM t;\r", `"statistic":9.09091,`) // as in TestCrosstab
		c.enter("quit\r")
		c.wantExit(0)
	})
}
