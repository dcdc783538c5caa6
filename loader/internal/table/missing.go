package table

import (
	"cmp"
	"maps"
	"slices"
)

// Markers are what statistics programs, databases and spreadsheets write for a
// missing number.
var Markers = []string{
	"NA", "N/A", "NaN", ".", "#NULL!", "#N/A", "nan", "n/a", "NULL", "null", `\N`,
	"#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?",
}

// NullWords are the Markers that a writer leaves unquoted to tell them from text.
var NullWords = []string{"NA", "NULL", "null", `\N`}

// IsMarker reports whether s, which is not empty, is one of the Markers.
// Its first byte settles most cells.
func IsMarker(s string) bool {
	return (s[0] == 'N' || s[0] == 'n' || s[0] == '.' || s[0] == '#' || s[0] == '\\') && slices.Contains(Markers, s)
}

// A MissingSet collects the user-missing codes that occur in a column, so that
// the codebook can list those that the file's dictionary does not.
type MissingSet struct {
	ranks map[string]float64
}

// Add notes a code and its place in the order of codes.
func (m *MissingSet) Add(code []byte, rank float64) {
	const most = 1000 // a missing range may hold any number of values
	if m.ranks == nil {
		m.ranks = map[string]float64{}
	}
	if _, ok := m.ranks[string(code)]; !ok && len(m.ranks) < most {
		m.ranks[string(code)] = rank
	}
}

// AppendTo returns codes, and after them those of the set that they lack.
// It leaves codes itself alone, as columns may share it.
func (m *MissingSet) AppendTo(codes []Code) []Code {
	for _, code := range codes {
		delete(m.ranks, code.Value)
	}
	codes = slices.Clip(codes)
	byRank := func(a, b string) int { return cmp.Or(cmp.Compare(m.ranks[a], m.ranks[b]), cmp.Compare(a, b)) }
	for _, value := range slices.SortedFunc(maps.Keys(m.ranks), byRank) {
		codes = append(codes, Code{Value: value, Missing: true})
	}
	return codes
}
