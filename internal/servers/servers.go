// Package servers starts throwaway warehouses on loopback, for the tests and the
// benchmark. It needs Linux, and the programs that .ci/with-warehouses provides.
package servers

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// Password is that of the user "analyst". It needs escaping in a URL.
const Password = "s3cr3t/p@ss"

// A Server is a running process with a directory of its own.
type Server struct {
	// URL is what --from takes. Its user may write, and has no password.
	URL     string
	Address string // host and port

	exec func(sql string) (string, error)
	dir  string
	cmd  *exec.Cmd
	stop os.Signal
}

// Exec runs a statement. It returns a line for each row, with tabs between fields.
func (s *Server) Exec(sql string) (string, error) { return s.exec(sql) }

// Stop ends the process abruptly, and removes its files. It may be called again.
func (s *Server) Stop() {
	if s.cmd != nil && s.cmd.Process != nil && s.cmd.Process.Signal(s.stop) == nil {
		_ = s.cmd.Wait() // it reports the signal
	}
	os.RemoveAll(s.dir)
}

func newServer() (s *Server, err error) {
	s = &Server{stop: os.Kill}
	if s.Address, err = freeAddress(); err == nil {
		s.dir, err = os.MkdirTemp("", "sqlstat-server")
	}
	return s, err
}

func freeAddress() (string, error) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return l.Addr().String(), l.Close()
}

func portOf(address string) string {
	_, port, _ := net.SplitHostPort(address) // it comes from freeAddress
	return port
}

// command makes one that does not outlive this process. The arguments start with
// any further options of setpriv.
func (s *Server) command(args ...string) *exec.Cmd {
	cmd := exec.Command("setpriv", append([]string{"--pdeathsig=KILL"}, args...)...)
	cmd.Dir = s.dir
	return cmd
}

// start waits until the server answers.
func (s *Server) start(cmd *exec.Cmd) error {
	log, err := os.Create(filepath.Join(s.dir, "log"))
	if err != nil {
		return err
	}
	defer log.Close()
	s.cmd, cmd.Stdout, cmd.Stderr = cmd, log, log
	if err := cmd.Start(); err != nil {
		return err
	}
	for begun := time.Now(); time.Since(begun) < time.Minute; time.Sleep(50 * time.Millisecond) {
		if _, err = s.Exec("SELECT 1"); err == nil {
			return nil
		}
	}
	said, readErr := os.ReadFile(log.Name())
	return fmt.Errorf("%s did not start: %w\n%s", cmd, errors.Join(err, readErr), said)
}
