package clickhouse

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

const connectTimeout = 15 * time.Second

// A client sends queries. The password travels in a header, never in its address.
type client struct {
	http           *http.Client
	address        url.URL
	user, password string
	parameters     url.Values
	hasAnswered    atomic.Bool
}

func newClient(u *url.URL) (*client, error) {
	given := u.Query()
	take := func(name string) string {
		defer given.Del(name)
		return given.Get(name)
	}
	password, _ := u.User.Password()
	c := &client{
		user:       cmp.Or(take("user"), u.User.Username(), os.Getenv("CLICKHOUSE_USER"), "default"),
		password:   cmp.Or(take("password"), password, os.Getenv("CLICKHOUSE_PASSWORD")),
		parameters: url.Values{"default_format": {"TabSeparated"}},
	}
	if database := cmp.Or(take("database"), strings.Trim(u.Path, "/")); database != "" {
		c.parameters.Set("database", database)
	}
	secure, err := strconv.ParseBool(cmp.Or(take("secure"), "false"))
	authority := take("sslrootcert")
	switch {
	case err != nil:
		return nil, errors.New("the URL's parameter secure must be true or false")
	case len(given) > 0: // it may be one that asks for TLS
		return nil, errors.New("a ClickHouse URL takes only the parameters secure, sslrootcert, database, user and password")
	case secure || authority != "" || u.Scheme != "clickhouse":
		c.address.Scheme, c.address.Host = "https", cmp.Or(u.Port(), "8443")
	default:
		c.address.Scheme, c.address.Host = "http", cmp.Or(u.Port(), "8123")
	}
	c.address.Host, c.address.Path = net.JoinHostPort(cmp.Or(u.Hostname(), "localhost"), c.address.Host), "/"
	c.http, err = newHTTP(authority)
	return c, err
}

// newHTTP trusts the certificates in a file, or else those of the system.
func newHTTP(authority string) (*http.Client, error) {
	transport := &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		DialContext:         (&net.Dialer{Timeout: connectTimeout}).DialContext,
		TLSHandshakeTimeout: connectTimeout,
		IdleConnTimeout:     2 * time.Second, // before the server closes it, after 3
	}
	if authority != "" {
		certificates, err := os.ReadFile(authority)
		if err != nil {
			return nil, fmt.Errorf("sslrootcert: %w", err)
		}
		transport.TLSClientConfig = &tls.Config{RootCAs: x509.NewCertPool()}
		if !transport.TLSClientConfig.RootCAs.AppendCertsFromPEM(certificates) {
			return nil, fmt.Errorf("sslrootcert: %s holds no certificate in PEM format", authority)
		}
	}
	// A redirect could take the password to another server, or off TLS.
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &http.Client{Transport: transport, CheckRedirect: stay}, nil
}

// post returns a reply with the status 200. The id may be empty.
func (c *client) post(ctx context.Context, id, sql string) (*http.Response, error) {
	address, parameters := c.address, maps.Clone(c.parameters)
	if id != "" {
		parameters.Set("query_id", id)
	}
	address.RawQuery = parameters.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address.String(), strings.NewReader(sql))
	if err != nil {
		return nil, err
	}
	request.SetBasicAuth(c.user, c.password)
	reply, err := c.http.Do(request)
	if err != nil {
		return nil, c.unreachable(errors.Unwrap(err))
	}
	c.hasAnswered.Store(true)
	if reply.StatusCode != http.StatusOK {
		defer reply.Body.Close()
		return nil, c.refusal(reply)
	}
	return reply, nil
}

func (c *client) unreachable(err error) error {
	if c.hasAnswered.Load() {
		return fmt.Errorf("lost the connection to ClickHouse: %w", err)
	}
	advice := "the port must be that of its HTTP interface, usually 8123, or 8443 with ?secure=true"
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		advice = "to trust another authority, add sslrootcert=FILE to the URL"
	}
	return fmt.Errorf("cannot connect to ClickHouse at %s: %w; %s", c.address.Host, err, advice)
}

func (c *client) refusal(reply *http.Response) error {
	text := readSome(reply.Body)
	e, ok := findException(text)
	switch {
	case reply.StatusCode == http.StatusUnauthorized || ok && e.isLogin():
		return fmt.Errorf("ClickHouse at %s refused the login of %s; check the user, and the password in the URL or CLICKHOUSE_PASSWORD", c.address.Host, c.user)
	case ok:
		return e
	}
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if c.password != "" && strings.Contains(first, c.password) { // a proxy may repeat anything
		first = ""
	}
	return fmt.Errorf("%s answered %s, not as ClickHouse's HTTP interface does: %.200s", c.address.Host, reply.Status, first)
}
