package terminal

import (
	"slices"
	"strings"
	"testing"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"plain é 日本":   "plain é 日本",
		"\x1b[2J\r\a":  `\x1b[2J\r\a`,
		"\u009b\u202e": `\u009b\u202e`,
		"a\xffb\ufffd": `a\xffb` + "\ufffd",
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestTruncateKeepsCharactersWhole(t *testing.T) {
	for text, want := range map[string]string{"abcd": "abcd", "日本語": "日…", "abe\u0301fg": "abe\u0301…"} {
		if got := Truncate(text, 4); got != want {
			t.Errorf("Truncate(%q, 4) = %q, want %q", text, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	if got, want := Wrap("one two three,four abcdefghij", 7), []string{"one two", "three,", "four", "abcdefg", "hij"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWrapKeepsANumberWhole(t *testing.T) {
	if got := strings.Join(Wrap("under $30,000", 11), "|"); got != "under|$30,000" {
		t.Errorf("got %q", got)
	}
}
