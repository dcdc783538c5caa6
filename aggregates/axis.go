package aggregates

import "strings"

// An axis numbers the levels of one column in the order it meets them.
type axis struct {
	levels []Level
	// small holds the code plus one of the small integers that most answers are coded as.
	small [smallLevels]uint32
	// The maps find the other levels, once there are too many to scan.
	ints   map[uint64]uint32
	texts  map[string]uint32
	others map[Level]uint32
}

const smallLevels, scannedLevels = 64, 8

func (l Level) isSmall() bool { return l.kind == intLevel && l.bits < smallLevels }

func axisOf(levels []Level) axis {
	var a axis
	for _, l := range levels {
		a.code(l)
	}
	return a
}

func (a *axis) code(l Level) uint32 {
	if l.isSmall() && a.small[l.bits] != 0 {
		return a.small[l.bits] - 1
	}
	return a.search(l)
}

func (a *axis) search(l Level) uint32 {
	if code, ok := a.find(l); ok {
		return code
	}
	// The text may point into an engine's buffer.
	l.text = strings.Clone(l.text)
	code := uint32(len(a.levels))
	a.levels = append(a.levels, l)
	if l.isSmall() {
		a.small[l.bits] = code + 1
	}
	switch {
	case code == scannedLevels:
		a.ints, a.texts, a.others = map[uint64]uint32{}, map[string]uint32{}, map[Level]uint32{}
		for code, l := range a.levels {
			a.index(l, uint32(code))
		}
	case code > scannedLevels:
		a.index(l, code)
	}
	return code
}

func (a *axis) find(l Level) (code uint32, ok bool) {
	switch {
	case len(a.levels) <= scannedLevels:
		for code := range a.levels {
			if a.levels[code] == l {
				return uint32(code), true
			}
		}
	case l.kind == intLevel:
		code, ok = a.ints[l.bits]
	case l.kind == textLevel:
		code, ok = a.texts[l.text]
	default:
		code, ok = a.others[l]
	}
	return code, ok
}

func (a *axis) index(l Level, code uint32) {
	switch l.kind {
	case intLevel:
		a.ints[l.bits] = code
	case textLevel:
		a.texts[l.text] = code
	default:
		a.others[l] = code
	}
}

// survivors renumbers the levels of an axis that some cell still uses.
type survivors struct {
	all, kept []Level
	codes     []uint32 // the new code plus one
}

func (a *axis) survivors() *survivors {
	return &survivors{all: a.levels, kept: make([]Level, 0, len(a.levels)), codes: make([]uint32, len(a.levels))}
}

func (s *survivors) code(old uint32) uint32 {
	if s.codes[old] == 0 {
		s.kept = append(s.kept, s.all[old])
		s.codes[old] = uint32(len(s.kept))
	}
	return s.codes[old] - 1
}
