// Package terminal measures, escapes and colours text, and writes the notes
// and progress that go to standard error.
package terminal

import (
	"io"
	"os"

	"golang.org/x/term"
)

// A Screen is what a stream is connected to. The zero Screen is a file or pipe.
type Screen struct {
	Width int // in columns
	Color bool
}

// ScreenOf returns the screen behind w as it is now; windows get resized.
func ScreenOf(w io.Writer) Screen {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return Screen{}
	}
	width, _, err := term.GetSize(int(f.Fd()))
	if err != nil || width <= 0 {
		width = 80
	}
	return Screen{Width: width, Color: os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}

// IsKeyboard reports whether r is a terminal.
func IsKeyboard(r io.Reader) bool {
	f, ok := r.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// IsTerminal reports whether a person is looking at the screen.
func (s Screen) IsTerminal() bool { return s.Width > 0 }

// A Style is the parameter of an ANSI graphic rendition.
type Style string

// The styles in use.
const (
	Plain Style = ""
	Bold  Style = "1"
	Faint Style = "2"
	Red   Style = "31"
)

// Paint returns text in the style, if the screen shows colour.
func (s Screen) Paint(style Style, text string) string {
	if !s.Color || style == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}
