package pattern

import (
	"slices"
	"strings"
	"testing"
)

func TestSelect(t *testing.T) {
	names := []string{"q1", "Q1", "q10", "Why?", "Whys", "Q2[a]", "Q2[b]", "Größe"}
	for pattern, want := range map[string][]int{
		"q1":    {0},
		"Q1":    {1},
		"Q10":   {2},
		"q1*":   {0, 1, 2},
		"q?":    {0, 1},
		"why?":  {3},
		"wh??":  {3, 4},
		"q2[*]": {5, 6},
		"GRÖ*":  {7},
		"q":     nil,
		"":      nil,
	} {
		if got := Select(names, pattern); !slices.Equal(got, want) {
			t.Errorf("Select(%q) = %v, want %v", pattern, got, want)
		}
	}
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		glob, text string
		want       bool
	}{
		{"*", "", true},
		{"?", "", false},
		{"?", "é", true},
		{"*refused*", "Don't know/Refused (VOL.)", true},
		{"*refused", "Refused (VOL.)", false},
		{"a*b*c", "abxbxc", true},
		{"a*b*c", "abxbx", false},
		{"ΟΔΟΣ", "οδος", true},
		{`a\*`, `a\b`, true},
		{strings.Repeat("*a", 50) + "b", strings.Repeat("a", 500), false},
	} {
		if got := Match(c.glob, c.text); got != c.want {
			t.Errorf("Match(%q, %q) = %v, want %v", c.glob, c.text, got, c.want)
		}
	}
}
