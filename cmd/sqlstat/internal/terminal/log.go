package terminal

import (
	"fmt"
	"io"
	"os"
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
	task    string // the latest progress; empty between tasks
	start   time.Time
	timer   *time.Timer // draws the progress; nil unless a task runs on a terminal
	showing bool        // a progress line is on the screen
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

// Progress says how far a task has got. On a terminal the latest text shows,
// with the time taken, once the task has run long enough to be waited for. Call
// [Log.Done] when the task ends.
func (l *Log) Progress(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.task == "" && ScreenOf(l.w).IsTerminal() && os.Getenv("TERM") != "dumb" {
		l.start, l.timer = time.Now(), time.AfterFunc(progressDelay, l.draw)
	}
	l.task = text
}

func (l *Log) draw() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.timer == nil {
		return
	}
	l.erase()
	line := fmt.Sprintf("%s (%.0f s)", Escape(l.task), time.Since(l.start).Seconds())
	fmt.Fprint(l.w, Truncate(line, ScreenOf(l.w).Width-1))
	l.showing = true
	l.timer.Reset(progressInterval)
}

// Done removes the progress line.
func (l *Log) Done() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.erase()
	if l.timer != nil {
		l.timer.Stop()
	}
	l.task, l.timer = "", nil
}

func (l *Log) erase() {
	if l.showing {
		fmt.Fprint(l.w, "\r\x1b[K")
		l.showing = false
	}
}
