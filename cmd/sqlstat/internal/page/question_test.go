package page

import "testing"

func TestWithoutNumber(t *testing.T) {
	for _, c := range [][3]string{
		{"Q.10a.F1. Do you approve?", "q10af1", "Do you approve?"},
		{"EDUC. Highest degree", "educ", "Highest degree"},
		{"Age at first marriage", "age", "Age at first marriage"},
		{"Q2. Why?", "q1", "Q2. Why?"},
	} {
		if got := withoutNumber(c[0], c[1]); got != c[2] {
			t.Errorf("got %q, want %q", got, c[2])
		}
	}
}

func TestAbridge(t *testing.T) {
	const intro = "If you were making up the budget of the town this year, would you spend more or less on this? "
	for _, c := range [][3]string{
		{intro + "Public parks", intro + "Public libraries", "If you were making up the budget of the town … Public parks"},
		{intro + "Public parks", "How old are you?", intro + "Public parks"},
		{intro, intro, intro},
		{"Do you like tea?", "Do you like milk?", "Do you like tea?"},
	} {
		if got := abridge(c[0], c[1]); got != c[2] {
			t.Errorf("got %q, want %q", got, c[2])
		}
	}
}
