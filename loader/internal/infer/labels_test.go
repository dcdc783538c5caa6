package infer

import (
	"testing"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

func TestNonAnswers(t *testing.T) {
	for label, want := range map[string]string{
		"Don't know": "Don't know", "Don’t know (VOL.)": "Don’t know", "(VOL) Don't know/Refused": "Refused",
		"-9. Refused": "Refused", "Prefer not to say": "Prefer not to say", "Weiß nicht": "Weiß nicht",
		"Refused treatment": "", "Missing teeth": "", "Vodka": "", "No": "", "I don't know anyone there": "",
	} {
		if got := nonAnswerIn(label); got != want {
			t.Errorf("nonAnswerIn(%q) = %q, want %q", label, got, want)
		}
	}
}

func TestStraysAreToldFromScalesAndCounts(t *testing.T) {
	for _, test := range []struct {
		name   string
		labels map[string]string
		values []string
		want   bool
	}{
		{"list of answers", map[string]string{"1": "Yes", "2": "No"}, []string{"1", "2", "7"}, true},
		{"scale", map[string]string{"1": "Low", "4": "High"}, []string{"1", "2", "3", "4"}, false},
		{"count", map[string]string{"0": "None", "99": "Refused"}, []string{"0", "1", "99"}, false},
		{"top-coded count", map[string]string{"0": "None", "1": "One"}, []string{"0", "1", "2", "3", "4"}, false},
	} {
		var v table.Variable
		for code, label := range test.labels {
			v.Codes = append(v.Codes, table.Code{Value: code, Label: label})
		}
		c := newColumn(v, 0, "")
		for _, value := range test.values {
			c.observe(spool.Level{Kind: table.Number, Text: value}, 1)
		}
		if got := c.areStrays(c.codesWithoutLabel()); got != test.want {
			t.Errorf("%s: areStrays is %v, want %v", test.name, got, test.want)
		}
	}
}
