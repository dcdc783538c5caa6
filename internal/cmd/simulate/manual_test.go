package main

import (
	"os"
	"runtime"
	"strings"
	"testing"
)

// Running the first setting of each study takes seconds, and any change to a method moves its figures.
func TestManualIsCurrent(t *testing.T) {
	if testing.Short() || runtime.GOARCH != "amd64" {
		t.Skip("takes seconds, and other processors round differently")
	}
	page, err := os.ReadFile("../../../docs/simulation.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range studies {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			tables, err := s.run(t.Context(), 1)
			if err != nil || strings.Count(tables, "\n") < 3 {
				t.Fatal(tables, err)
			}
			for line := range strings.Lines(tables) {
				if row := strings.TrimSpace(line); !strings.Contains(string(page), "\n"+row) {
					t.Errorf("docs/simulation.md lacks the row %s; run make simulate", row)
				}
			}
		})
	}
}
