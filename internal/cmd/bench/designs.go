package main

import (
	"cmp"
	"database/sql"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const designRows, rRows = 5_000_000, 1_000_000

var designShape = shape{name: "20 groups, 1,000 clusters", groups: 20, clusters: 1000}

//go:embed designs.R
var surveyPackage string

const (
	designTable = "design_crosstab(x, y, w, stratum, cluster, (SELECT survey_design(stratum, cluster) FROM t))"
	designTest  = "CAST(chi2_test_of(" + designTable + ")->>'statistic' AS DOUBLE)"
	bareGroupBy = "SELECT sum(v) FROM (SELECT sum(w) AS v FROM t GROUP BY g, stratum, cluster, x, y)"
)

// designsSuite times the Rao–Scott test of each group, with the making of the design.
func designsSuite() error {
	labelled := designShape
	labelled.name, labelled.label = labelled.name+", text", shortLabel
	for _, s := range []shape{designShape, labelled} {
		db, err := s.open(designRows)
		if err != nil {
			return err
		}
		defer db.Close()
		if err := (pair{s.name, "the bare `GROUP BY`", 2, query(db, s.total(designTest)), query(db, bareGroupBy)}).measure(); err != nil {
			return err
		}
	}
	const name = "the first, on a million rows"
	if !wanted(name) {
		return nil
	}
	db, err := designShape.open(rRows)
	if err != nil {
		return err
	}
	defer db.Close()
	return raceR(name, db)
}

// raceR leaves out the time that R takes to start and to read the rows.
func raceR(name string, db *sql.DB) error {
	dir, err := os.MkdirTemp("", "sqlstat-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "rows.csv")
	if _, err := db.Exec("COPY t TO '" + file + "'"); err != nil {
		return err
	}
	ours, err := number(db, designShape.total(designTest))
	if err != nil {
		return err
	}
	r := func() (time.Duration, error) {
		cmd := exec.Command("Rscript", "-", file)
		cmd.Stdin = strings.NewReader(surveyPackage)
		out, err := output(cmd)
		var seconds, theirs float64
		if err == nil {
			_, err = fmt.Sscan(out, &seconds, &theirs)
		}
		return time.Duration(seconds * float64(time.Second)), cmp.Or(err, agree(name, ours, theirs))
	}
	return pair{name, "R's `svydesign` and `svychisq`", 0.05, query(db, designShape.total(designTest)), r}.measure()
}
