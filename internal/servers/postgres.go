package servers

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/jackc/pgx/v5/pgconn"
)

// StartPostgres starts a PostgreSQL whose database "postgres" is empty.
func StartPostgres() (s *Server, err error) {
	initdb, err := exec.LookPath("initdb")
	if err != nil {
		return nil, fmt.Errorf("%w; run this through .ci/with-warehouses", err)
	}
	if s, err = newServer(); err != nil {
		return nil, err
	}
	s.URL, s.exec, s.stop = "postgres://postgres@"+s.Address+"/postgres", s.execPostgres, syscall.SIGQUIT
	if err := s.startPostgres(filepath.Dir(initdb)); err != nil {
		s.Stop()
		return nil, err
	}
	return s, nil
}

func (s *Server) startPostgres(bin string) error {
	var as []string
	if os.Geteuid() == 0 { // which PostgreSQL refuses
		const nobody = 65534
		as = []string{fmt.Sprint("--reuid=", nobody), fmt.Sprint("--regid=", nobody), "--clear-groups"}
		if err := os.Chown(s.dir, nobody, nobody); err != nil {
			return err
		}
	}
	if said, err := s.command(append(as, bin+"/initdb", "--no-sync", "--locale=C", "-E", "UTF8", "-U", "postgres", "data")...).CombinedOutput(); err != nil {
		return fmt.Errorf("initdb: %w\n%s", err, said)
	}
	const logins = "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n"
	if err := os.WriteFile(filepath.Join(s.dir, "data/pg_hba.conf"), []byte(logins), 0o600); err != nil {
		return err
	}
	if err := s.start(s.command(append(as, bin+"/postgres", "-D", "data", "-F", "-h", "127.0.0.1", "-p", portOf(s.Address), "-k", "")...)); err != nil {
		return err
	}
	_, err := s.Exec("CREATE USER analyst PASSWORD '" + Password + "' IN ROLE pg_read_all_data")
	return err
}

func (s *Server) execPostgres(sql string) (string, error) {
	ctx := context.Background()
	conn, err := pgconn.Connect(ctx, s.URL)
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	results, err := conn.Exec(ctx, sql).ReadAll()
	var lines []string
	for _, result := range results {
		for _, row := range result.Rows {
			lines = append(lines, string(bytes.Join(row, []byte("\t"))))
		}
	}
	return strings.Join(lines, "\n"), err
}
