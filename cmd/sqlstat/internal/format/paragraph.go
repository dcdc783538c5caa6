package format

import (
	"io"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// IsForPeople reports whether f is for reading, and so has room for text between results.
func (f Format) IsForPeople() bool { return f == Table || f == Markdown }

// Paragraph writes lines that go with a table.
func (f Format) Paragraph(w io.Writer, lines ...string) error {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(f.prose(terminal.ScreenOf(w), terminal.Plain, line))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// Heading writes the title of a table.
func (f Format) Heading(w io.Writer, title string) error {
	text := f.prose(terminal.ScreenOf(w), terminal.Bold, title)
	if f == Markdown {
		text = "### " + strings.ReplaceAll(text, "#", `\#`)
	}
	_, err := io.WriteString(w, text)
	return err
}

func (f Format) prose(screen terminal.Screen, style terminal.Style, line string) string {
	switch {
	case f == Markdown:
		return EscapeMarkdown(line) + "\n\n"
	case f == Table && screen.IsTerminal():
		return screen.Paint(style, strings.Join(terminal.Wrap(terminal.Escape(line), screen.Width), "\n")) + "\n"
	}
	return terminal.Escape(line) + "\n"
}
