package category

import "math"

// A Dictionary numbers levels from 0, in the order it meets them. The zero Dictionary is empty.
type Dictionary struct {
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

// DictionaryOf returns a dictionary that has met the given levels.
func DictionaryOf(levels []Level) Dictionary {
	var d Dictionary
	for _, l := range levels {
		d.Code(l)
	}
	return d
}

// Levels returns the levels by their codes. The caller must not change them.
func (d *Dictionary) Levels() []Level { return d.levels }

// Level returns the level of a code.
func (d *Dictionary) Level(code uint32) Level { return d.levels[code] }

// SmallCode is [Dictionary.Code] for a small integer that has been met, and cheap enough to be
// inlined. For any other level it returns math.MaxUint32.
func (d *Dictionary) SmallCode(l Level) uint32 {
	if !l.isSmall() {
		return math.MaxUint32
	}
	return d.small[l.bits] - 1
}

// Code returns the number of l. A new level is copied.
func (d *Dictionary) Code(l Level) uint32 {
	if l.isSmall() && d.small[l.bits] != 0 {
		return d.small[l.bits] - 1
	}
	return d.search(l)
}

func (d *Dictionary) search(l Level) uint32 {
	if code, ok := d.find(l); ok {
		return code
	}
	l = Own(l)
	code := uint32(len(d.levels))
	d.levels = append(d.levels, l)
	if l.isSmall() {
		d.small[l.bits] = code + 1
	}
	switch {
	case code == scannedLevels:
		d.ints, d.texts, d.others = map[uint64]uint32{}, map[string]uint32{}, map[Level]uint32{}
		for code, l := range d.levels {
			d.index(l, uint32(code))
		}
	case code > scannedLevels:
		d.index(l, code)
	}
	return code
}

func (d *Dictionary) find(l Level) (code uint32, ok bool) {
	switch {
	case len(d.levels) <= scannedLevels:
		for code := range d.levels {
			if d.levels[code] == l {
				return uint32(code), true
			}
		}
	case l.kind == intLevel:
		code, ok = d.ints[l.bits]
	case l.kind == textLevel:
		code, ok = d.texts[l.text]
	default:
		code, ok = d.others[l]
	}
	return code, ok
}

func (d *Dictionary) index(l Level, code uint32) {
	switch l.kind {
	case intLevel:
		d.ints[l.bits] = code
	case textLevel:
		d.texts[l.text] = code
	default:
		d.others[l] = code
	}
}

// A Renumbering gives new codes to those levels of a dictionary that are still in use.
type Renumbering struct {
	// Levels holds the levels whose codes have been asked for, by their new codes.
	Levels []Level

	all   []Level
	codes []uint32 // the new code plus one
}

// Renumber starts a renumbering, which leaves the dictionary as it is.
func (d *Dictionary) Renumber() *Renumbering {
	return &Renumbering{all: d.levels, Levels: make([]Level, 0, len(d.levels)), codes: make([]uint32, len(d.levels))}
}

// Code returns the new code for an old one.
func (r *Renumbering) Code(old uint32) uint32 {
	if r.codes[old] == 0 {
		r.Levels = append(r.Levels, r.all[old])
		r.codes[old] = uint32(len(r.Levels))
	}
	return r.codes[old] - 1
}
