package sqlite

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

func (engine) Insert(_ context.Context, conn *sql.Conn, t store.Table, batches iter.Seq2[store.Batch, error]) error {
	return withDriver(conn, func(c *sqlite3.SQLiteConn) error {
		// About so many values to a statement hide the cost of calling C.
		const values = 512
		many, err := prepareInsert(c, t, max(1, values/len(t.Columns)))
		if err != nil {
			return err
		}
		defer many.stmt.Close()
		one, err := prepareInsert(c, t, 1)
		if err != nil {
			return err
		}
		defer one.stmt.Close()

		for batch, err := range batches {
			if err != nil {
				return err
			}
			for row := 0; row < batch.Rows; {
				in := many
				if batch.Rows-row < many.rows {
					in = one
				}
				if err := in.run(batch, row); err != nil {
					return err
				}
				row += in.rows
			}
		}
		return nil
	})
}

// An insert is a statement that adds a fixed number of rows.
type insert struct {
	stmt *sqlite3.SQLiteStmt
	rows int
	args []driver.NamedValue
}

func prepareInsert(c *sqlite3.SQLiteConn, t store.Table, rows int) (*insert, error) {
	row := "(?" + strings.Repeat(",?", len(t.Columns)-1) + ")"
	// OR FAIL spares SQLite a journal for each statement; the load's transaction undoes a failure.
	stmt, err := c.Prepare("INSERT OR FAIL INTO " + store.Quote(t.Name) + " VALUES " + row + strings.Repeat(","+row, rows-1))
	if err != nil {
		return nil, err
	}
	args := make([]driver.NamedValue, rows*len(t.Columns))
	for i := range args {
		args[i].Ordinal = i + 1
	}
	return &insert{stmt.(*sqlite3.SQLiteStmt), rows, args}, nil
}

// run inserts rows of a batch, from start on.
func (in *insert) run(batch store.Batch, start int) error {
	for j, v := range batch.Vectors {
		for i, code := range v.Codes[start : start+in.rows] {
			in.args[i*len(batch.Vectors)+j].Value = v.Values[code]
		}
	}
	// The driver binds all of a query's arguments in one call into C, but makes
	// a call for each argument of an Exec. The batches watch for cancellation.
	result, err := in.stmt.QueryContext(context.Background(), in.args)
	if err != nil {
		return err
	}
	if err := result.Next(nil); !errors.Is(err, io.EOF) {
		result.Close()
		return err
	}
	return result.Close()
}
