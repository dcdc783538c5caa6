package script

import (
	"slices"
	"strings"
)

// A Token is a word, a quoted string or name, or one other character of SQL.
type Token struct {
	Text  string // as written, quotes included
	Start int    // its offset in the SQL
	Depth int    // the number of parentheses open around it
}

// Tokens splits one statement into tokens, leaving out space and comments.
func Tokens(sql string, d Dialect) []Token {
	var tokens []Token
	s, depth := splitter{dialect: d}, 0
	for at := 0; at < len(sql); {
		start := at
		n, isToken := s.scan(sql[at:])
		at += n
		if !isToken {
			continue
		}
		for closer := s.closer; s.closer != "" && at < len(sql); {
			at += s.scanQuoted(sql[at:])
			if strings.HasPrefix(sql[at:], closer) && closers[closer[0]] == closer { // a doubled quote
				s.closer, at = closer, at+1
			}
		}
		text := sql[start:at]
		if text == ")" {
			depth--
		}
		tokens = append(tokens, Token{text, start, depth})
		if text == "(" {
			depth++
		}
	}
	return tokens
}

// Is reports whether the token is one of the keywords.
func (t Token) Is(keywords ...string) bool {
	return slices.ContainsFunc(keywords, func(k string) bool { return strings.EqualFold(t.Text, k) })
}

// Name returns the token without its quotes, if it has both.
func (t Token) Name() string {
	closer := closers[t.Text[0]]
	inside, closed := strings.CutSuffix(t.Text[1:], closer)
	if closer == "" || !closed {
		return t.Text
	}
	return strings.ReplaceAll(inside, closer+closer, closer)
}

var closers = map[byte]string{'"': `"`, '\'': "'", '`': "`", '[': "]"}

// Find returns the index of the first of the keywords outside parentheses, or -1.
func Find(tokens []Token, keywords ...string) int {
	return slices.IndexFunc(tokens, func(t Token) bool { return t.Depth == 0 && t.Is(keywords...) })
}

// CutWith splits a statement into its WITH clause, which may be empty, and the rest.
func CutWith(query string, d Dialect) (with, rest string) {
	tokens := Tokens(query, d)
	if i := Find(tokens, "SELECT", "FROM", "VALUES", "INSERT", "UPDATE", "DELETE", "MERGE"); i > 0 && tokens[0].Is("WITH") {
		return query[:tokens[i].Start], query[tokens[i].Start:]
	}
	return "", query
}

// ViewQuery returns the query of a CREATE VIEW statement in SQLite's dialect.
func ViewQuery(sql string) (query string, isView bool) {
	tokens := Tokens(sql, SQLite)
	kind, as := Find(tokens, "VIEW", "TABLE", "INDEX", "TRIGGER"), Find(tokens, "AS")
	if kind < 1 || as < kind || !tokens[0].Is("CREATE") || !tokens[kind].Is("VIEW") {
		return "", false
	}
	return sql[tokens[as].Start+len("AS"):], true
}
