// Package postgres is the warehouse server for PostgreSQL.
//
// All queries run in one read-only transaction, and so see the same rows. Each
// goes through the extended protocol, which takes no second statement.
package postgres

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

const (
	connectTimeout = 15 * time.Second
	// stopTimeout is how long a server may take to confirm that a query has stopped.
	stopTimeout = 5 * time.Second
)

// begin changes settings only for the transaction, as a connection pooler
// requires. The time zone stays, since the user's SQL may depend on it.
const begin = `BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY;
SET LOCAL client_encoding = 'UTF8';
SET LOCAL DateStyle = 'ISO';
SET LOCAL extra_float_digits = 3;
SELECT set_config('jit', 'off', true) FROM pg_settings WHERE name = 'jit';
SELECT set_config('work_mem', '64MB', true) FROM pg_settings WHERE name = 'work_mem' AND setting::bigint < 65536`

type server struct {
	dialect
	conn *pgconn.PgConn
}

// Connect logs in. What the URL leaves out comes from libpq's environment
// variables and password file.
func Connect(ctx context.Context, u *url.URL) (warehouse.Server, error) {
	config, err := pgconn.ParseConfig(u.String())
	if bad, ok := errors.AsType[*pgconn.ParseConfigError](err); ok {
		bad.ConnString = "the URL"
	}
	if err != nil {
		return nil, err
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	if config.RuntimeParams["application_name"] == "" {
		config.RuntimeParams["application_name"] = "sqlstat"
	}
	// By default a context that ends would only close the connection, and the query would run on.
	config.BuildContextWatcherHandler = func(conn *pgconn.PgConn) ctxwatch.Handler {
		return &pgconn.CancelRequestContextWatcherHandler{Conn: conn, DeadlineDelay: stopTimeout}
	}
	conn, err := pgconn.ConnectConfig(ctx, config)
	if err != nil {
		return nil, explainConnect(config, err)
	}
	s := &server{conn: conn}
	if _, err := conn.Exec(ctx, begin).ReadAll(); err != nil {
		s.Close()
		return nil, explain(err)
	}
	return s, nil
}

func (s *server) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), stopTimeout)
	defer cancel()
	return s.conn.Close(ctx)
}

func (s *server) Query(ctx context.Context, q warehouse.Select, visit func([]string) error) error {
	return s.run(ctx, s.SQL(q), visit)
}

func (s *server) run(ctx context.Context, sql string, visit func([]string) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	result := s.conn.ExecParams(ctx, sql, nil, nil, nil, nil)
	var fields []string
	for result.NextRow() {
		fields = fields[:0]
		for _, value := range result.Values() {
			fields = append(fields, string(value))
		}
		if err := visit(fields); err != nil {
			cancel()
			result.Close()
			return err
		}
	}
	if _, err := result.Close(); err != nil {
		return explain(err)
	}
	return nil
}

func explain(err error) error {
	reply, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case !ok:
		return fmt.Errorf("lost the connection to PostgreSQL: %w", err)
	case reply.SeverityUnlocalized == "FATAL":
		return fmt.Errorf("lost the connection to PostgreSQL: %s", reply.Message)
	}
	return errors.New(strings.TrimSpace("PostgreSQL: " + reply.Message + "\n" + reply.Hint))
}

func explainConnect(config *pgconn.Config, err error) error {
	_, address := pgconn.NetworkAddress(config.Host, config.Port)
	reply, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case ok && strings.HasPrefix(reply.Code, "28"): // the class of failed logins
		return fmt.Errorf("PostgreSQL at %s refused the login: %s; check the user, and the password in the URL, PGPASSWORD or ~/.pgpass", address, reply.Message)
	case ok:
		return fmt.Errorf("PostgreSQL at %s refused the connection: %s", address, reply.Message)
	}
	// There is a line for each attempt, as with and without TLS.
	attempts := strings.Split(errors.Unwrap(err).Error(), "\n")
	return fmt.Errorf("cannot connect to PostgreSQL at %s: %s", address, attempts[len(attempts)-1])
}
