package servers

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	//go:embed clickhouse.xml
	shardConfig string
	//go:embed chdb.cjs
	chdbServer string
)

// StartShards starts two ClickHouse servers, which make up the cluster "pair".
// clickhouse.xml lists their users.
func StartShards() (shards [2]*Server, err error) {
	if _, err := exec.LookPath("clickhouse-server"); err != nil {
		return shards, fmt.Errorf("%w; run this through .ci/with-warehouses", err)
	}
	var peers [2]string // where the shards ask each other
	for i := range shards {
		var peerErr error
		peers[i], peerErr = freeAddress()
		if shards[i], err = newClickHouse(); cmp.Or(err, peerErr) != nil {
			return shards, cmp.Or(err, peerErr)
		}
	}
	for i, s := range shards {
		config := strings.NewReplacer("$HTTP", portOf(s.Address), "$TCP", portOf(peers[i]), "$DIR", s.dir,
			"$FIRST", portOf(peers[0]), "$SECOND", portOf(peers[1]), "$PASSWORD", Password).Replace(shardConfig)
		path := filepath.Join(s.dir, "config.xml")
		if err = os.WriteFile(path, []byte(config), 0o600); err == nil {
			err = s.start(s.command("clickhouse-server", "--config-file="+path))
		}
		if err != nil {
			shards[0].Stop()
			shards[1].Stop()
			break
		}
	}
	return shards, err
}

// StartChdb puts the ClickHouse of the npm package chdb, which is in the
// directory modules, behind enough of an HTTP interface to run queries.
func StartChdb(modules string) (*Server, error) {
	modules, err := filepath.Abs(modules)
	if err != nil {
		return nil, err
	}
	s, err := newClickHouse()
	if err != nil {
		return nil, err
	}
	node := s.command("node", "-e", chdbServer, portOf(s.Address))
	node.Env = append(os.Environ(), "NODE_PATH="+modules, "TMPDIR="+s.dir)
	if err := s.start(node); err != nil {
		s.Stop()
		return nil, err
	}
	return s, nil
}

func newClickHouse() (*Server, error) {
	s, err := newServer()
	s.URL, s.exec = "clickhouse://"+s.Address+"/default", s.execClickHouse
	return s, err
}

var withoutKeepAlive = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

func (s *Server) execClickHouse(sql string) (string, error) {
	reply, err := withoutKeepAlive.Post("http://"+s.Address, "text/plain", strings.NewReader(sql))
	if err != nil {
		return "", err
	}
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	if reply.StatusCode != http.StatusOK {
		return "", errors.New(string(text))
	}
	return strings.TrimSuffix(string(text), "\n"), err
}
