//go:build unix

package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// patience only ends a test that hangs; nothing here measures speed.
const patience = time.Minute

const (
	ctrlC   = "\x03"
	ctrlD   = "\x04"
	upArrow = "\x1b[A"
)

// A console is the command running in a pseudo-terminal of 80 columns.
type console struct {
	t      *testing.T
	cmd    *exec.Cmd
	pty    *os.File
	chunks chan string
	unread string
	all    string // with escape sequences
}

func startConsole(t *testing.T, env []string, args ...string) *console {
	t.Helper()
	cmd := subprocess(t, args...)
	cmd.Env = append(cmd.Env, "TERM=xterm", "NO_COLOR=", "SQLSTAT_HISTORY=history", "INPUTRC="+os.DevNull)
	cmd.Env = append(cmd.Env, env...)
	f, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	c := &console{t: t, cmd: cmd, pty: f, chunks: make(chan string, 1<<14)}
	go func() {
		defer close(c.chunks)
		buf := make([]byte, 1<<16)
		for n, err := f.Read(buf); err == nil; n, err = f.Read(buf) {
			c.chunks <- string(buf[:n])
		}
	}()
	return c
}

func (c *console) send(keys string) {
	c.t.Helper()
	if _, err := c.pty.WriteString(keys); err != nil {
		c.t.Fatal(err)
	}
}

var escapeSequence = regexp.MustCompile(`\x1b(\[[0-9;? ]*[A-Za-z]|D)|\r`)

// await reads up to each of the texts in turn, and returns all that it passed.
func (c *console) await(texts ...string) (passed string) {
	c.t.Helper()
	timeout := time.After(patience)
	for len(texts) > 0 {
		c.unread = escapeSequence.ReplaceAllString(c.unread, "")
		if before, after, found := strings.Cut(c.unread, texts[0]); found {
			passed, c.unread, texts = passed+before+texts[0], after, texts[1:]
			continue
		}
		select {
		case chunk, open := <-c.chunks:
			if !open {
				c.t.Fatalf("the command ended before %q:\n%s", texts[0], c.unread)
			}
			c.unread, c.all = c.unread+chunk, c.all+chunk
		case <-timeout:
			c.t.Fatalf("no %q in:\n%s", texts[0], c.unread)
		}
	}
	return passed
}

// enter types keys at the next prompt and waits for the texts.
func (c *console) enter(keys string, texts ...string) {
	c.t.Helper()
	c.await("sqlstat> ")
	c.send(keys)
	c.await(texts...)
}

func (c *console) wantExit(status int) {
	c.t.Helper()
	timer := time.AfterFunc(patience, func() { _ = c.cmd.Process.Kill() }) // the status then tells
	defer timer.Stop()
	if err := c.cmd.Wait(); c.cmd.ProcessState.ExitCode() != status {
		c.t.Errorf("got %v, want exit status %d", err, status)
	}
}
