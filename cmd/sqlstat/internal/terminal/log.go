package terminal

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

const (
	// progressDelay keeps quick work from flashing a progress line.
	progressDelay    = 300 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// A Log writes notes, errors and progress. It is safe for concurrent use.
type Log struct {
	mu      sync.Mutex
	w       io.Writer
	due     time.Time // when progress may next be drawn; zero between tasks
	showing bool      // a progress line is on the screen
}

// NewLog returns a Log that writes to w, normally standard error.
func NewLog(w io.Writer) *Log { return &Log{w: w} }

// Note writes one line.
func (l *Log) Note(text string) { l.print(Plain, Escape(text)) }

// Error writes err. Line breaks stay, since DuckDB points at the faulty word
// from the line below.
func (l *Log) Error(err error) {
	l.print(Red, "sqlstat: "+EscapeExcept(strings.TrimSpace(err.Error()), "\n\t"))
}

func (l *Log) print(style Style, text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.erase()
	fmt.Fprintln(l.w, ScreenOf(l.w).Paint(style, text))
}

// Progress shows how far a task has got, on a terminal and once the task has
// run long enough to be waited for. Call [Log.Done] when the task ends.
func (l *Log) Progress(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := time.Now()
	if l.due.IsZero() {
		l.due = now.Add(progressDelay)
	}
	if now.Before(l.due) {
		return
	}
	l.due = now.Add(progressInterval)
	if screen := ScreenOf(l.w); screen.IsTerminal() {
		l.erase()
		fmt.Fprint(l.w, Truncate(Escape(text), screen.Width-1))
		l.showing = true
	}
}

// Done removes the progress line.
func (l *Log) Done() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.erase()
	l.due = time.Time{}
}

func (l *Log) erase() {
	if l.showing {
		fmt.Fprint(l.w, "\r\x1b[K")
		l.showing = false
	}
}
