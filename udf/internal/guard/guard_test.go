package guard

import (
	"strings"
	"testing"
)

func TestPanicBecomesError(t *testing.T) {
	err := Run("phi_star", func() error { panic("broken") })
	if err == nil || !strings.HasPrefix(err.Error(), "phi_star: internal error") || !strings.HasSuffix(err.Error(), "broken") {
		t.Errorf("got %v", err)
	}
}
