package infer

import "github.com/sqlstat/sqlstat/loader/internal/table"

// An naSet holds the values that the user calls missing.
type naSet struct {
	texts   map[string]bool
	numbers map[float64]bool
	codes   map[string]bool // of one variable
}

func newNASet(values []string) naSet {
	set := naSet{texts: map[string]bool{}, numbers: map[float64]bool{}}
	for _, v := range values {
		v = table.Trim(v)
		set.texts[v] = true
		if x, ok := plainNumber(v); ok {
			set.numbers[x] = true
		}
	}
	return set
}

// addLabelled adds the codes whose labels the user calls missing.
func (set *naSet) addLabelled(codes []table.Code) {
	set.codes = map[string]bool{}
	for _, code := range codes {
		if code.Label != "" && set.texts[code.Label] {
			set.codes[code.Value] = true
		}
	}
}

// has compares numbers by value, so that 99 covers the 99.0 of pandas.
func (set naSet) has(s string) bool {
	if len(set.texts) == 0 {
		return false
	}
	if set.texts[s] || set.codes[s] {
		return true
	}
	if len(set.numbers) == 0 {
		return false
	}
	x, ok := plainNumber(s)
	return ok && set.numbers[x]
}

func plainNumber(s string) (float64, bool) {
	if s == "" {
		return 0, false
	}
	sh := shapeOf(s)
	return parseFloat(s, sh == comma), sh&(whole|anyPoint|comma) != 0
}
