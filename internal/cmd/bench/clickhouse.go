package main

import (
	"cmp"
	"database/sql"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

//go:embed clickhouse.cjs
var clickHouseServer string

// A clickHouse is an embedded ClickHouse in a Node process, with a directory of files to share.
type clickHouse struct {
	dir     string
	queries io.WriteCloser
	answers *json.Decoder
}

type answer struct {
	CSV, Error string
	Took       time.Duration
}

func clickHouseSuite() (err error) {
	var ch clickHouse
	if ch.dir, err = os.MkdirTemp("", "sqlstat-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(ch.dir)
	path, pathErr := filepath.Abs(*modules)
	node := exec.Command("node", "-e", clickHouseServer)
	node.Env, node.Stderr = append(os.Environ(), "NODE_PATH="+path), os.Stderr
	ch.queries, err = node.StdinPipe()
	answers, outErr := node.StdoutPipe()
	if err := cmp.Or(pathErr, err, outErr, node.Start()); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, ch.queries.Close(), node.Wait()) }()
	ch.answers = json.NewDecoder(answers)
	if err := onEach(mainShapes, ch.race); err != nil {
		return err
	}
	return ch.checkRecipes()
}

func (ch clickHouse) ask(text string) (a answer, err error) {
	if err = json.NewEncoder(ch.queries).Encode(text); err == nil {
		err = ch.answers.Decode(&a)
	}
	if a.Error != "" {
		err = fmt.Errorf("%s in %s", a.Error, text)
	}
	return a, err
}

// race gives both engines the same rows, in memory.
func (ch clickHouse) race(s shape, db *sql.DB) error {
	file := filepath.Join(ch.dir, "t.parquet")
	if _, err := db.Exec("COPY (SELECT g, x, y FROM t) TO '" + file + "'"); err != nil {
		return err
	}
	level := "Int32"
	if s.label != "" {
		level = "String"
	}
	_, err := ch.ask(fmt.Sprintf("CREATE OR REPLACE TABLE t ENGINE = Memory AS SELECT * FROM file('%s', Parquet, 'g Int32, x %s, y %[2]s')", file, level))
	if err != nil {
		return err
	}
	rival := s.total("cramersV(x, y)")
	ours, ourErr := number(db, s.total("cramers_v_star(x, y, 1)"))
	first, theirErr := ch.ask(rival)
	_, value, _ := strings.Cut(strings.TrimSpace(first.CSV), "\n")
	theirs, parseErr := strconv.ParseFloat(value, 64)
	if err := cmp.Or(ourErr, theirErr, parseErr, agree(s.name, ours, theirs)); err != nil {
		return err
	}
	return pair{s.name, "ClickHouse `cramersV`", 1, query(db, s.total("cramers_v_star(x, y, 0.9)")), func() (time.Duration, error) {
		a, err := ch.ask(rival)
		return a.Took, err
	}}.measure()
}

// checkRecipes runs the scripts of examples/warehouse: ClickHouse counts and the command finishes.
// The result must be what the command gives from the rows.
func (ch clickHouse) checkRecipes() error {
	const survey = "testdata/survey.csv"
	path, err := filepath.Abs(survey)
	if err != nil {
		return err
	}
	if _, err := ch.ask("CREATE TABLE survey ENGINE = Memory AS SELECT * FROM file('" + path + "', CSVWithNames)"); err != nil {
		return err
	}
	fmt.Println()
	for _, recipe := range []string{"counts", "weights"} {
		script := "examples/warehouse/" + recipe
		counting, err := os.ReadFile(script + "_warehouse.sql")
		if err != nil {
			return err
		}
		cells, err := ch.ask(string(counting))
		if err != nil {
			return err
		}
		// ClickHouse writes NULL as \N.
		finish := exec.Command(*command, "t=-", "--na", `\N`, "--format", "csv", "-f", script+"_finish.sql")
		finish.Stdin = strings.NewReader(cells.CSV)
		got, gotErr := output(finish)
		want, wantErr := output(exec.Command(*command, survey, "--format", "csv", "-f", script+"_direct.sql"))
		if err := cmp.Or(gotErr, wantErr); err != nil {
			return err
		}
		if got != want {
			return fmt.Errorf("recipe %s gives\n%sbut the rows give\n%s", recipe, got, want)
		}
		fmt.Printf("The recipe for %s through ClickHouse gives what the rows give, in all %d groups.\n", recipe, strings.Count(got, "\n")-1)
	}
	return nil
}
