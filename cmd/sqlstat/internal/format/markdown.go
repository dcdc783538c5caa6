package format

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// markdownWriter writes a GitHub-flavoured table.
type markdownWriter struct {
	out *bufio.Writer
	streamer
}

func (w *markdownWriter) Begin(columns []string) error {
	w.header = headerCells(columns, EscapeMarkdown)
	return nil
}

func (w *markdownWriter) Row(values []result.Value) error {
	return w.add(w, rowCells(values, EscapeMarkdown))
}

// End leaves a blank line, without which the next result would join this one.
func (w *markdownWriter) End() error {
	if err := w.release(w); err != nil {
		return err
	}
	return w.out.WriteByte('\n')
}

func (w *markdownWriter) top(header []cell, widths []int) {
	_ = w.line(header, widths) // a failed write fails the next one too
	for i, c := range header {
		align := "-"
		if c.right {
			align = ":"
		}
		fmt.Fprint(w.out, "|", strings.Repeat("-", widths[i]+1), align)
	}
	fmt.Fprintln(w.out, "|")
}

func (w *markdownWriter) line(row []cell, widths []int) error {
	for i, c := range row {
		left, right := c.padding(widths[i])
		fmt.Fprint(w.out, "| ", left, c.text, right, " ")
	}
	_, err := fmt.Fprintln(w.out, "|")
	return err
}

var markupEscaper = strings.NewReplacer(
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "\n", "<br>",
	`\`, `\\`, "|", `\|`, "`", "\\`", "*", `\*`, "~", `\~`, "[", `\[`, "]", `\]`, "$", `\$`,
)

// EscapeMarkdown makes s render as itself, also inside a table cell.
func EscapeMarkdown(s string) string {
	s = markupEscaper.Replace(terminal.EscapeExcept(strings.ReplaceAll(s, "\r\n", "\n"), "\n"))
	if !strings.Contains(s, "_") {
		return s
	}
	// An underscore inside a word starts no emphasis, so p_value can stay as it is.
	runes := []rune(s)
	inWord := func(i int) bool {
		return 0 <= i && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var b strings.Builder
	for i, r := range runes {
		if r == '_' && (!inWord(i-1) || !inWord(i+1)) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
