package shell

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

var (
	// lastSQLWord and lastArgument match a word that may have an open quote.
	lastSQLWord  = regexp.MustCompile(`^(?:[^"]|"[^"]*")*?("[^"]*|[\pL\pN\pM_]*)$`)
	lastArgument = regexp.MustCompile(`^(?:[^"]|"[^"]*")*?("[^"]*|[^\s"]*)$`)
	plainName    = regexp.MustCompile(`^[\pL_][\pL\pN\pM_]*$`)
	argument     = regexp.MustCompile(`"[^"]*"|\S+`)

	keywords = strings.Fields(`BETWEEN CREATE DELETE DISTINCT EXPLAIN FILTER FROM GROUP HAVING
		INSERT JOIN LIMIT ORDER PARTITION SELECT TABLE UNION UPDATE VALUES WHERE`)
)

// completions returns the word that input ends with and what it may become.
func (s *Shell) completions(ctx context.Context, input string) (word string, candidates []string) {
	var all []string
	if strings.HasPrefix(strings.TrimSpace(input), ".") {
		word = lastArgument.FindStringSubmatch(input)[1]
		all = s.argumentChoices(ctx, argument.FindAllString(strings.TrimSuffix(input, word), -1), word)
	} else {
		word = lastSQLWord.FindStringSubmatch(input)[1]
		all = s.sqlChoices(ctx, input, word)
	}
	start := strings.ToLower(strings.TrimPrefix(word, `"`))
	for _, c := range all {
		// A name with control characters is better typed than drawn.
		if strings.HasPrefix(strings.ToLower(strings.TrimPrefix(c, `"`)), start) && terminal.Escape(c) == c {
			candidates = append(candidates, c)
		}
	}
	slices.Sort(candidates)
	return word, slices.Compact(candidates)
}

// sqlChoices offers the columns of the tables that input names, or of every
// table while it names none.
func (s *Shell) sqlChoices(ctx context.Context, input, word string) []string {
	tables := s.tableNames(ctx)
	named := slices.DeleteFunc(slices.Clone(tables), func(table string) bool {
		pattern := `(?i)\b(FROM|JOIN|UPDATE|INTO)\s+"?` + regexp.QuoteMeta(table) + `[\s",)]`
		matched, _ := regexp.MatchString(pattern, input) // a name that is not UTF-8 just fails to match
		return !matched
	})
	if len(named) == 0 {
		named = slices.DeleteFunc(slices.Clone(tables), database.IsMetadata)
	}
	choices := quoted(append(tables, s.columnNames(ctx, named...)...), word)
	if word == "" || word[0] == '"' {
		return choices
	}
	for _, keyword := range keywords {
		if word == strings.ToLower(word) {
			keyword = strings.ToLower(keyword)
		}
		choices = append(choices, keyword)
	}
	return append(choices, functionNames()...)
}

// argumentChoices offers what may follow the words of a dot command.
func (s *Shell) argumentChoices(ctx context.Context, before []string, word string) []string {
	if len(before) == 0 {
		var names []string
		for _, c := range commands() {
			names = append(names, c.name)
		}
		return names
	}
	c, err := findCommand(before[0])
	if c.name == ".design" && len(before) > 1 {
		return s.designChoices(ctx, before, word)
	}
	params := strings.Fields(c.params)
	if err != nil || len(before) > len(params) {
		return nil
	}
	switch param := strings.Trim(params[len(before)-1], "[]"); param {
	case "FUNCTION":
		return functionNames()
	case "FORMAT":
		return format.Names()
	case "FILE":
		return fileNames(strings.TrimPrefix(word, `"`))
	case "TABLE":
		return quoted(s.tableNames(ctx), word)
	case "COLUMN", "X", "Y", "WEIGHT":
		return quoted(s.columnNames(ctx, strings.Trim(before[1], `"`)), word)
	case "NAME":
		return nil
	default:
		return strings.Split(param, "|")
	}
}

// Completion has no place to show an error, so these offer what they can get.

func (s *Shell) tableNames(ctx context.Context) (names []string) {
	tables, _ := s.DB.Tables(ctx)
	for _, t := range tables {
		names = append(names, t.Name)
	}
	return names
}

func (s *Shell) columnNames(ctx context.Context, tables ...string) (names []string) {
	for _, table := range tables {
		columns, _ := s.DB.Columns(ctx, table)
		for _, c := range columns {
			names = append(names, c.Name)
		}
	}
	return names
}

func fileNames(start string) (names []string) {
	dir, _ := filepath.Split(start)
	entries, _ := os.ReadDir(expandHome(dir + "."))
	for _, e := range entries {
		name, closing := dir+e.Name(), `"`
		if e.IsDir() {
			name, closing = name+"/", ""
		}
		if strings.Contains(name, " ") {
			name = `"` + name + closing
		}
		names = append(names, name)
	}
	return names
}

// quoted quotes the names that need it, and all of them after an open quote.
func quoted(names []string, word string) []string {
	for i, name := range names {
		if !plainName.MatchString(name) || strings.HasPrefix(word, `"`) {
			names[i] = database.Quote(name)
		}
	}
	return names
}

// commonPrefix returns the start that the words share, ignoring case.
func commonPrefix(words []string) []rune {
	common := []rune(words[0])
	for _, word := range words[1:] {
		n := 0
		for _, r := range word {
			if n == len(common) || unicode.ToLower(r) != unicode.ToLower(common[n]) {
				break
			}
			n++
		}
		common = common[:n]
	}
	return common
}
