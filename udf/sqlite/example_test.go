package sqlite_test

import (
	"database/sql"
	"fmt"
	"log"

	"github.com/sqlstat/sqlstat/udf/sqlite"
)

func ExampleRegister() {
	if err := sqlite.Register(); err != nil {
		log.Fatal(err)
	}
	db, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		log.Fatal(err)
	}
	var share float64
	err = db.QueryRow(`WITH t(voted) AS (VALUES ('yes'), ('yes'), ('yes')) SELECT prop_laplace(voted) FROM t`).Scan(&share)
	fmt.Println(share, err, db.Close())
	// Output: 0.8 <nil> <nil>
}
