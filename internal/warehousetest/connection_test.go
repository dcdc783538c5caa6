//go:build warehouses

package warehousetest

import (
	"encoding/pem"
	"io"
	"log"
	"net"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"testing"

	"github.com/sqlstat/sqlstat/internal/servers"
)

func TestLogin(t *testing.T) {
	onReal(t, func(t *testing.T, s *servers.Server) {
		want := sqlstat(t, report(s.URL, "--format=html")...).succeeds().stdout
		sqlstat(t, report(as(s, url.UserPassword("analyst", servers.Password)), "--format=html")...).prints(want)
		sqlstat(t, report(as(s, url.UserPassword("analyst", "s3cr3t-wrong")))...).fails("refused the login", "analyst")
		sqlstat(t, report(as(s, url.UserPassword("nobody", servers.Password)))...).fails("refused the login")
		sqlstat(t, report(as(s, url.User("analyst")))...).fails("refused the login")
		sqlstat(t, report(as(s, url.UserPassword("analyst", servers.Password))+"_not")...).fails("_not")
		t.Setenv("PGPASSWORD", servers.Password)
		t.Setenv("CLICKHOUSE_PASSWORD", servers.Password)
		sqlstat(t, report(as(s, url.User("analyst")), "--format=html")...).prints(want)
	})
}

func TestTLS(t *testing.T) {
	front := httptest.NewUnstartedServer(httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: shards[0].Address}))
	front.Config.ErrorLog = log.New(io.Discard, "", 0) // a handshake is meant to fail
	front.StartTLS()
	defer front.Close()
	authority := t.TempDir() + "/ca.pem"
	if err := os.WriteFile(authority, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: front.Certificate().Raw}), 0o600); err != nil {
		t.Fatal(err)
	}
	address := front.Listener.Addr().String()
	sqlstat(t, report("clickhouses://"+address+"?sslrootcert="+authority)...).prints(sqlstat(t, report(shards[0].URL)...).succeeds().stdout)
	sqlstat(t, report("clickhouse://"+address+"?secure=true")...).fails("certificate", "sslrootcert")
	// Neither falls back to plain text.
	sqlstat(t, report(shards[0].URL+"?secure=true")...).fails("cannot connect")
	sqlstat(t, report(postgres.URL+"?sslmode=require")...).fails("cannot connect", "TLS")
}

func TestReadOnly(t *testing.T) {
	execute(t, postgres, `CREATE TABLE log (n int); CREATE FUNCTION writes() RETURNS boolean LANGUAGE sql AS 'INSERT INTO log VALUES (1) RETURNING true'`)
	sqlstat(t, report(postgres.URL, "--where", "writes()")...).fails("read-only transaction")
	sqlstat(t, "--from", postgres.URL, "--pull", "t=SELECT writes()", "-c", "SELECT 1").fails("read-only transaction")
	sqlstat(t, "--from", shards[0].URL, "--format=csv", "--pull", "t=SELECT value FROM system.settings WHERE name = 'readonly'", "-c", "FROM t").prints("value\n2\n")
	onEach(t, func(t *testing.T, s *servers.Server) {
		sqlstat(t, "--from", s.URL, "--pull", "t=DROP TABLE answers", "-c", "SELECT 1").fails("--pull t")
		if n := execute(t, s, "SELECT count(*) FROM answers"); n != "2400" {
			t.Errorf("%s rows are left", n)
		}
	})
}

func TestFormsOfAPostgresURL(t *testing.T) {
	host, port, _ := net.SplitHostPort(postgres.Address)
	want := sqlstat(t, report(postgres.URL)...).succeeds().stdout
	sqlstat(t, report("postgresql://?user=postgres&host="+host+"&port="+port)...).prints(want)
	sqlstat(t, report("postgres://postgres@"+postgres.Address+","+postgres.Address)...).prints(want)
}
