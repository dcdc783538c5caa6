package spelling

import (
	"maps"
	"testing"
)

func TestUnify(t *testing.T) {
	got := Unify(map[string]int{"a b": 1, "a\u00a0b": 5, "a  b": 2, "e\u0301": 3, "\u00e9": 3, "A b": 9})
	if want := map[string]string{"a b": "a\u00a0b", "a  b": "a\u00a0b", "e\u0301": "\u00e9"}; !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
