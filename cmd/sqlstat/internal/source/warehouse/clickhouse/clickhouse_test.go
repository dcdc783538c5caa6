package clickhouse

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

// query runs a query of one column on a stand-in server, which answers it with reply.
// The tests with real servers are in internal/warehousetest.
func query(t *testing.T, reply http.HandlerFunc) (values []string, wasKilled bool, err error) {
	t.Helper()
	kills := make(chan bool, 1)
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch sql, _ := io.ReadAll(r.Body); {
		case strings.Contains(string(sql), "system.settings"):
			write(w, "readonly\t0\n")
		case strings.HasPrefix(string(sql), "KILL"):
			kills <- true
		case strings.Contains(string(sql), "system.processes"):
		default:
			reply(w, r)
		}
	}))
	defer mock.Close()
	s, err := Connect(t.Context(), &url.URL{Scheme: "clickhouse", Host: mock.Listener.Addr().String(), User: url.UserPassword("me", "s3cr3t")})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	err = s.Query(t.Context(), warehouse.Select{From: "t", Values: []warehouse.Named{{Name: "x"}}}, func(f []string) error {
		values = append(values, f[0])
		return nil
	})
	return values, len(kills) > 0, err
}

func write(w io.Writer, text string) { _, _ = io.WriteString(w, text) }

func TestRowsThatLookLikeErrors(t *testing.T) {
	got, wasKilled, err := query(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Query().Get("readonly") != "2" || strings.Contains(r.URL.String(), "s3cr3t") {
			t.Errorf("the address is %s", r.URL)
		}
		write(w, "Code: 1. DB::Exception: no\t1\n\t1\na\\tb\\\\n\\'\t1\n")
	})
	if want := []string{"Code: 1. DB::Exception: no", "", "a\tb\\n'"}; err != nil || wasKilled || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBrokenResults(t *testing.T) {
	const memory = "ClickHouse: Out of memory (code 241)"
	for body, want := range map[string]string{
		"a\t1\nCode: 241, e.displayText() = DB::Exception: Out of memory, e.what() = DB::Exception\n":                 memory,
		"a\t1\nb\t1Code: 241. DB::Exception: Out of memory (version 24.8.1)\n":                                        memory,
		"a\t1\n\r\n__exception__\r\nabc\r\nCode: 241. DB::Exception: Out of memory\n41 abc\r\n__exception__\r\n":      memory,
		"Code: 279. DB::NetException: All connection tries failed. Log: \n\nCode: 210. DB::NetException: Refused\n\n": "cannot reach a shard",
		"a\t1\nb\t1":             "lost the connection",
		"<html>Sign in</html>\n": "something other than the rows",
	} {
		_, wasKilled, err := query(t, func(w http.ResponseWriter, _ *http.Request) { write(w, body) })
		if err == nil || !strings.Contains(err.Error(), want) || !wasKilled {
			t.Errorf("%q gives %v, and killed is %v", body, err, wasKilled)
		}
	}
}

func TestResultCutAtTheEndOfARow(t *testing.T) {
	_, _, err := query(t, func(w http.ResponseWriter, _ *http.Request) {
		write(w, "a\t1\n")
		w.(http.Flusher).Flush()
		panic(http.ErrAbortHandler)
	})
	if err == nil || !strings.Contains(err.Error(), "lost the connection") {
		t.Errorf("got %v", err)
	}
}

func TestRepliesOfAProxy(t *testing.T) {
	for want, reply := range map[string]http.HandlerFunc{
		"307": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, "/elsewhere", http.StatusTemporaryRedirect)
		},
		"502": func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, "no way for me:s3cr3t", http.StatusBadGateway)
		},
	} {
		if _, _, err := query(t, reply); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "s3cr3t") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAddresses(t *testing.T) {
	for given, want := range map[string]string{
		"clickhouse://h/db":               "http://h:8123/",
		"clickhouse://[::1]:9":            "http://[::1]:9/",
		"clickhouses://h":                 "https://h:8443/",
		"clickhouse://h:443?secure=true":  "https://h:443/",
		"clickhouses://h?secure=false":    "https://h:8443/",
		"clickhouse://h?secure=perhaps":   "",
		"clickhouse://h?sslmode=require":  "",
		"clickhouse://h?sslrootcert=none": "",
	} {
		u, _ := url.Parse(given)
		if c, err := newClient(u); (err != nil) != (want == "") || err == nil && c.address.String() != want {
			t.Errorf("%s: got %+v, %v", given, c, err)
		}
	}
}
