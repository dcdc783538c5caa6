package script

import (
	"regexp"
	"strings"
)

// A splitter finds the semicolons that end statements. It takes a line at a
// time and remembers the string or comment that the line left open.
type splitter struct {
	dialect Dialect
	line    int

	closer    string // ends the open string or quoted name
	backslash bool   // the open string is DuckDB's E'…'
	comments  int    // depth of open /* comments

	current Statement // Line is 0 until the first token
	text    strings.Builder
	head    []string  // the first few tokens
	last    [2]string // the latest two tokens
}

var (
	dollarQuote   = regexp.MustCompile(`^\$([\pL_][\pL\d_]*)?\$`)
	createTrigger = regexp.MustCompile(`^(?i)(EXPLAIN (QUERY PLAN )?)?CREATE (TEMP(ORARY)? )?TRIGGER `)
	// What a newcomer types without the dot. No SQL starts with these words.
	bareCommand = regexp.MustCompile(`^(?i)(help(\s+[^\s;]+)?|quit|exit)\s*;*$`)
)

// longestHead is the number of tokens that createTrigger can need.
const longestHead = 7

func (s *splitter) idle() bool { return s.current.Line == 0 && s.comments == 0 }

// feed returns the statements that end on this line.
func (s *splitter) feed(line string) []Statement {
	s.line++
	if body, crlf := strings.CutSuffix(line, "\r\n"); crlf {
		line = body + "\n"
	}
	if s.idle() {
		if command, ok := dotCommand(line); ok {
			return []Statement{{Text: command, Line: s.line, Dot: true}}
		}
	}
	var done []Statement
	for line != "" {
		n, isToken := s.scan(line)
		piece := line[:n]
		line = line[n:]
		if isToken && piece == ";" && !s.inTriggerBody() {
			done = append(done, s.rest()...)
			continue
		}
		if isToken {
			s.record(piece)
		}
		if s.current.Line != 0 {
			s.text.WriteString(piece)
		}
	}
	return done
}

// dotCommand returns the command on a line between statements, with its dot.
func dotCommand(line string) (command string, ok bool) {
	command = strings.TrimSpace(line)
	if bareCommand.MatchString(command) {
		return "." + strings.ToLower(command), true
	}
	return command, strings.HasPrefix(command, ".")
}

// rest returns the statement under way, if any, and starts afresh.
func (s *splitter) rest() []Statement {
	stmt := s.current
	stmt.Text = strings.TrimSpace(s.text.String())
	*s = splitter{dialect: s.dialect, line: s.line}
	if stmt.Line == 0 {
		return nil
	}
	return []Statement{stmt}
}

func (s *splitter) record(token string) {
	if s.current.Line == 0 {
		s.current.Line = s.line
	}
	if len(s.head) < longestHead {
		s.head = append(s.head, token)
	}
	s.last = [2]string{s.last[1], token}
	s.current.Returning = s.current.Returning || strings.EqualFold(token, "RETURNING")
}

// inTriggerBody reports whether a semicolon here leaves a trigger open. Only
// "; END" closes one; the END of a CASE never follows a semicolon.
func (s *splitter) inTriggerBody() bool {
	closed := s.last[0] == ";" && strings.EqualFold(s.last[1], "END")
	return s.dialect == SQLite && !closed && createTrigger.MatchString(strings.Join(s.head, " "))
}

// scan consumes the first n bytes of text. They are a token unless they are
// white space, comment or the inside of a quotation.
func (s *splitter) scan(text string) (n int, isToken bool) {
	switch {
	case s.closer != "":
		return s.scanQuoted(text), false
	case strings.HasPrefix(text, "/*") && (s.comments == 0 || s.dialect == DuckDB):
		s.comments++
		return 2, false
	case s.comments > 0 && strings.HasPrefix(text, "*/"):
		s.comments--
		return 2, false
	case s.comments > 0, text[0] <= ' ':
		return 1, false
	case strings.HasPrefix(text, "--"):
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment), false
	}
	if n := s.openQuote(text); n > 0 {
		return n, true
	}
	for n < len(text) && isWordByte(text[n]) {
		n++
	}
	return max(n, 1), true
}

// openQuote returns the length of the opening quote that starts text, or 0.
func (s *splitter) openQuote(text string) int {
	switch c := text[0]; {
	case c == '\'', c == '"', c == '`' && s.dialect == SQLite:
		s.closer = text[:1]
	case c == '[' && s.dialect == SQLite:
		s.closer = "]"
	case c == '$' && s.dialect == DuckDB:
		s.closer = dollarQuote.FindString(text)
	case (c == 'E' || c == 'e') && s.dialect == DuckDB && strings.HasPrefix(text[1:], "'"):
		s.closer, s.backslash = "'", true
		return 2
	}
	return len(s.closer)
}

// scanQuoted consumes text up to and including the closing quote. A doubled
// quote reads as two adjacent strings, which only E'…' needs to tell apart.
func (s *splitter) scanQuoted(text string) int {
	for i := 0; i < len(text); i++ {
		switch {
		case s.backslash && (text[i] == '\\' || strings.HasPrefix(text[i:], "''")):
			i++
		case strings.HasPrefix(text[i:], s.closer):
			i += len(s.closer)
			s.closer, s.backslash = "", false
			return i
		}
	}
	return len(text)
}

func isWordByte(c byte) bool {
	return c == '_' || c == '$' || c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}
