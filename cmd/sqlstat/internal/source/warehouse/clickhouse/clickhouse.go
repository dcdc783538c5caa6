// Package clickhouse is the warehouse server for ClickHouse's HTTP interface.
// Its SQL is for version 18.16 as well as for today's.
package clickhouse

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

// stopTimeout is how long a server may take to confirm that it stops a query.
const stopTimeout = 5 * time.Second

type server struct {
	dialect
	*client
	// session starts the ID of each query, by which it is watched and stopped.
	session string
	queries int
}

// Connect logs in, and makes the connection read-only.
func Connect(ctx context.Context, u *url.URL) (warehouse.Server, error) {
	c, err := newClient(u)
	if err != nil {
		return nil, err
	}
	s := &server{client: c, session: "sqlstat-" + rand.Text() + "-"}
	if err := s.configure(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *server) Close() error {
	s.http.CloseIdleConnections()
	return nil
}

func (s *server) Query(ctx context.Context, q warehouse.Select, visit func([]string) error) error {
	width := len(q.Columns())
	q.Values = append(q.Values[:len(q.Values):len(q.Values)], warehouse.Named{Name: warehouse.AliasPrefix + "end", SQL: endMark})
	s.queries++
	id := s.session + strconv.Itoa(s.queries)
	err := s.rows(ctx, id, s.SQL(q), width+1, func(fields []string) (bool, error) {
		if fields[width] != endMark {
			return false, nil
		}
		return true, visit(fields[:width])
	})
	if err != nil {
		s.stop(ctx, id)
	}
	return err
}

// endMark is the last field of every row. An error that comes after the status
// 200 is just more text, which this tells from a row.
const endMark = "1"

// stop kills a query, which an old server lets run on when its client has gone.
func (s *server) stop(ctx context.Context, id string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
	defer cancel()
	if reply, err := s.post(ctx, "", "KILL QUERY WHERE query_id = "+literal(id)+" ASYNC"); err == nil {
		// The kill happens as its reply is written. If it fails, the caller's error is still the one to show.
		readSome(reply.Body)
		reply.Body.Close()
	}
}

func (s *server) RowsRead(ctx context.Context) (rows int64) {
	sql := "SELECT max(read_rows) FROM system.processes WHERE query_id LIKE " + literal(s.session+"%")
	// A user may not be allowed to ask.
	_ = s.list(ctx, sql, 1, func(f []string) { rows, _ = strconv.ParseInt(f[0], 10, 64) })
	return rows
}

// list runs a short query of our own about the server.
func (s *server) list(ctx context.Context, sql string, width int, visit func([]string)) error {
	return s.rows(ctx, "", sql, width, func(fields []string) (bool, error) {
		visit(fields)
		return true, nil
	})
}

func (s *server) Tables(ctx context.Context) (tables []warehouse.Table, err error) {
	const sql = `SELECT database, name, database = currentDatabase() AS is_default FROM system.tables
WHERE lower(database) NOT IN ('system', 'information_schema') ORDER BY is_default DESC, database, name`
	err = s.list(ctx, sql, 3, func(f []string) {
		tables = append(tables, warehouse.Table{Schema: f[0], Name: f[1], IsDefault: f[2] == "1"})
	})
	return tables, err
}

// Describe gives the columns of SELECT *, as an export of the table would.
func (s *server) Describe(ctx context.Context, from string) (columns []warehouse.Column, err error) {
	if !strings.HasPrefix(from, "(") {
		from = "(SELECT * FROM " + from + ")"
	}
	err = s.list(ctx, "DESCRIBE TABLE "+from, anyWidth, func(f []string) { columns = append(columns, columnOf(f[0], f[1])) })
	for _, c := range columns {
		if strings.HasPrefix(c.Name, warehouse.AliasPrefix) {
			return nil, fmt.Errorf("the column %s could be taken for one of sqlstat's own; give it a name that does not start with %s", c.Name, warehouse.AliasPrefix)
		}
	}
	return columns, err
}
