package shell

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
	"github.com/sqlstat/sqlstat/loader"
)

// A command is a dot command. Its help, the check of its arguments and their
// completion all follow from this entry.
type command struct {
	name    string
	params  string // in brackets if optional
	summary string
	run     func(s *Shell, ctx context.Context, args []string) error
}

func commands() []command {
	return []command{
		{".help", "[FUNCTION]", "Show this list, or describe a function", (*Shell).help},
		{".functions", "", "List the statistical functions", (*Shell).functions},
		{".load", "FILE [NAME]", "Load a file as a table", (*Shell).load},
		{".tables", "", "List the tables and views", (*Shell).tables},
		{".schema", "[TABLE]", "Show the CREATE statements", (*Shell).schema},
		{".codebook", "TABLE [COLUMN]", "List, show or search the questions", (*Shell).codebook},
		{".design", "TABLE [FLAGS...]", "Set a table's weights, strata and clusters, or show them", (*Shell).design},
		{".freq", "TABLE COLUMN", "Show the percentages of one question", (*Shell).freq},
		{".crosstab", "TABLE X Y [WEIGHT]", "Cross-tabulate two columns and test them", (*Shell).crosstab},
		{".mode", "[FORMAT]", "Set the output format, or show it", (*Shell).mode},
		{".output", "[FILE]", "Send results to a file, or back again", (*Shell).output},
		{".read", "FILE", "Run a script", (*Shell).read},
		{".timer", "on|off", "Time each SQL statement", (*Shell).setTimer},
		{".quit", "", "Leave; so do .exit and Ctrl-D", (*Shell).quit},
	}
}

func (c command) usage() string { return strings.TrimSpace(c.name + " " + c.params) }

// findCommand accepts any start of a name that only one command has.
func findCommand(name string) (command, error) {
	if name == ".exit" {
		name = ".quit"
	}
	var (
		names   []string
		matches []command
	)
	for _, c := range commands() {
		names = append(names, c.name)
		if strings.HasPrefix(c.name, name) {
			matches = append(matches, c)
		}
	}
	if len(matches) != 1 {
		return command{}, fmt.Errorf("unknown command %s; %s", name, suggest.Among(names, name))
	}
	return matches[0], nil
}

func (s *Shell) runCommand(ctx context.Context, line string) error {
	// A semicolon is not needed here, but fingers type it.
	words, err := script.Fields(strings.TrimRight(line, ";"))
	if err != nil {
		return err
	}
	c, err := findCommand(words[0])
	if err != nil {
		return err
	}
	args, most := words[1:], len(strings.Fields(c.params))
	if strings.HasSuffix(c.params, "...]") && len(args) > most {
		return c.run(s, ctx, args)
	}
	if len(args) > most || len(args) < most-strings.Count(c.params, "[") {
		return fmt.Errorf("usage: %s", c.usage())
	}
	// Optional arguments that were left out are empty.
	return c.run(s, ctx, append(args, make([]string, most-len(args))...))
}

func (s *Shell) load(ctx context.Context, args []string) error {
	source := loader.Source{Path: expandHome(args[0]), Table: args[1]}
	// The loader's own advice is for the command line.
	if table, err := s.DB.FindTable(ctx, cmp.Or(source.Table, loader.TableName(source.Path))); err == nil && !s.Loading.Replace {
		return fmt.Errorf("table %q already exists; DROP it first, or choose another name, as .load FILE NAME", table)
	}
	return s.Load(ctx, source)
}

func (s *Shell) read(ctx context.Context, args []string) error {
	return s.RunFile(ctx, expandHome(args[0]))
}

func (s *Shell) setTimer(_ context.Context, args []string) error {
	setting := strings.ToLower(args[0])
	if setting != "on" && setting != "off" {
		return fmt.Errorf(".timer takes on or off, not %q", args[0])
	}
	s.timer = setting == "on"
	return nil
}

func (*Shell) quit(context.Context, []string) error { return ErrQuit }

func expandHome(path string) string {
	rest, found := strings.CutPrefix(path, "~/")
	if home, err := os.UserHomeDir(); found && err == nil {
		return home + string(filepath.Separator) + rest
	}
	return path
}
