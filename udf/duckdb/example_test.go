package duckdb_test

import (
	"fmt"
	"log"

	"github.com/jmoiron/sqlx"

	"github.com/sqlstat/sqlstat/udf/duckdb"
)

func ExampleRegister() {
	if err := duckdb.Register(); err != nil {
		log.Fatal(err)
	}
	db, err := sqlx.Connect("duckdb", "")
	if err != nil {
		log.Fatal(err)
	}
	var groups []struct {
		Region string
		Bits   float64
	}
	err = db.Select(&groups, `SELECT region, reg_mi(x, y, ?, 'base=2') AS bits
		FROM (VALUES ('north', 0, 0), ('north', 1, 1), ('south', 0, 0), ('south', 1, 0)) AS t(region, x, y)
		GROUP BY region ORDER BY region`, 1)
	fmt.Printf("%+.5v %v %v\n", groups, err, db.Close())
	// Output: [{Region:north Bits:1} {Region:south Bits:0}] <nil> <nil>
}
