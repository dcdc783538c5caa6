package loader_test

import (
	"context"
	"database/sql"
	"fmt"
	"log"
	"strings"

	"github.com/sqlstat/sqlstat/loader"
	"github.com/sqlstat/sqlstat/loader/sqlite"
)

// A file saved by a German Excel loads like a clean one, and the notes say how.
func ExampleLoad() {
	ctx := context.Background()
	db, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		log.Fatal(err)
	}
	conn, err := db.Conn(ctx)
	if err != nil {
		log.Fatal(err)
	}

	file := loader.Source{
		Path:   "wave 1.csv",
		Reader: strings.NewReader("region;weight\r\nNord;0,5\r\nS\xfcd;1,25\r\nS\xfcd;0,75\r\n"),
	}
	opts := loader.Options{Note: func(message string) { fmt.Println(message) }}
	if err := loader.Load(ctx, conn, sqlite.Engine(), opts, file); err != nil {
		log.Fatal(err)
	}

	var weight float64
	err = conn.QueryRowContext(ctx, "SELECT sum(weight) FROM wave_1 WHERE region = 'Süd'").Scan(&weight)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(weight)
	// Output:
	// wave 1.csv: not UTF-8 (line 3), so read as Windows-1252; if letters look wrong, use --encoding
	// wave 1.csv: took ";" as the delimiter; --delimiter sets another
	// wave 1.csv: read decimal commas in column "weight"
	// 2
}
