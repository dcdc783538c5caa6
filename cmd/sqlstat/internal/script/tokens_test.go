package script

import (
	"fmt"
	"strings"
	"testing"
)

func TestTokens(t *testing.T) {
	var got []string
	for _, token := range Tokens("f(\"a\"\"b\", -- \"no\"\n 'it''s' /* ( */) [c d] \"open", SQLite) {
		got = append(got, fmt.Sprint(token.Name(), "@", token.Depth))
	}
	if want := `f@0 (@0 a"b@1 ,@1 it's@1 )@0 c d@0 "open@0`; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestCommandsWithoutTheDot(t *testing.T) {
	var got []string
	for stmt, err := range Statements(strings.NewReader("help\nHelp reg_mi;\nSELECT 1 AS\nquit\n;\n exit;\nhelpful"), DuckDB) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, stmt.Text)
	}
	if want := ".help|.help reg_mi;|SELECT 1 AS\nquit|.exit;|helpful"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
