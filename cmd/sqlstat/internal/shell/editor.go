package shell

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/reeflective/readline"
	"github.com/reeflective/readline/inputrc"
	"golang.org/x/term"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// An editor is the line editor, set up for SQL.
type editor struct {
	*readline.Shell
}

func (s *Shell) newEditor(ctx context.Context) editor {
	e := editor{readline.NewShell(inputrc.WithApp("sqlstat"))}
	for name, on := range map[string]bool{
		"convert-meta":            false, // these two let é and 日 be typed
		"output-meta":             true,
		"enable-bracketed-paste":  true, // a pasted tab does not complete
		"multiline-column":        false,
		"echo-control-characters": false, // ^C would overwrite the text under the cursor
		"cursor-position-probe":   false, // see prompt
	} {
		e.Config.Vars[name] = on
	}
	e.Prompt.Primary(e.prompt)
	e.AcceptMultiline = func(line []rune) bool { return script.Complete(string(line), s.DB.Engine.Dialect()) }
	if path := historyPath(); path != "" {
		e.History.AddFromFile("history", path)
	}
	// The library's own versions of these two count columns or bytes where they
	// should count runes, which garbles a line with wide or accented letters.
	complete := func() { e.complete(s.completions(ctx, string((*e.Line())[:e.Cursor().Pos()]))) }
	e.Keymap.Register(map[string]func(){"complete": complete, "menu-complete": complete, "self-insert": e.insert})
	// In a statement of several lines the arrows move first, then recall.
	for _, keys := range []string{`\M-[`, `\M-O`} {
		e.Config.Binds["emacs"][inputrc.Unescape(keys+"A")] = inputrc.Bind{Action: "up-line-or-history"}
		e.Config.Binds["emacs"][inputrc.Unescape(keys+"B")] = inputrc.Bind{Action: "down-line-or-history"}
	}
	return e
}

// historyPath is empty if there is nowhere to keep the history.
func historyPath() string {
	if path, set := os.LookupEnv("SQLSTAT_HISTORY"); set {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".sqlstat_history")
}

// read returns the next input, which is empty if Ctrl-C dropped it.
func (e editor) read() (string, error) {
	input, err := e.Readline()
	if errors.Is(err, readline.ErrInterrupt) {
		return "", nil
	}
	return input, err
}

// prompt first scrolls room for the input into view. The library would do that
// by asking the terminal where the cursor is, but it drops keys that arrive with
// the answer, and hangs on a terminal that gives none.
func (e editor) prompt() string {
	width, height, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width == 0 || height < 2 {
		return prompt
	}
	rows := 1
	for line := range strings.SplitSeq(string(*e.Line()), "\n") {
		rows += 1 + (len(prompt)+terminal.Width(line))/width
	}
	rows = min(rows, height-1)
	const index, cursorUp = "\x1bD", "\x1b[%dA"
	return strings.Repeat(index, rows) + fmt.Sprintf(cursorUp, rows) + prompt
}

func (e editor) insert() {
	e.History.SkipSave()
	if key := e.Keys.Caller()[0]; key >= ' ' {
		e.Cursor().InsertAt(key)
	}
}

// complete extends the word before the cursor as far as the candidates agree,
// and lists them if there are several.
func (e editor) complete(word string, candidates []string) {
	if len(candidates) == 0 {
		return
	}
	if common, typed := commonPrefix(candidates), len([]rune(word)); len(common) >= typed {
		end := e.Cursor().Pos()
		e.Line().Cut(end-typed, end)
		e.Cursor().Set(end - typed)
		e.Cursor().InsertAt(common...)
	}
	if len(candidates) > 1 {
		const mostLines = 6
		width := terminal.ScreenOf(os.Stdout).Width - 1
		list := terminal.Truncate(strings.Join(candidates, "  "), mostLines*width)
		e.Hint.SetTemporary(strings.Join(terminal.Wrap(list, width), "\r\n"))
	}
}
