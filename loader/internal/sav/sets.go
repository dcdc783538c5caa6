package sav

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// This file reads multiple-response sets. Their records have a line for each:
//
//	$reasons=C 4 Why? first second
//	$pets=D1 1 5 Pets? cat dog
//	$cars=E 11 1 1 0  van bus
//
// A C set has a variable for each mention. A D or E set has one for each box, and
// gives the value that counts as a tick. That value and the set's label each
// follow their length in bytes. The variables go by their short names.

// A set is a multiple-response set, with its text undecoded.
type set struct {
	name, label, counted []byte
	hasBoxes             bool
}

// readSets stops at a line that it cannot read. The data do not depend on it.
func (f *file) readSets(r *field.Reader, known names) {
	// One variable's long name may be another's short one.
	short := names{}
	for _, v := range f.variables {
		short[fold(v.shortName)] = v
	}
	rest := r.Bytes(r.Left())
	for {
		if rest = bytes.TrimLeft(rest, "\n\x00"); len(rest) == 0 {
			return
		}
		s, after, ok := parseSet(rest)
		if !ok {
			f.job.NoteOnce("could not read all the multiple-response sets; their columns load as usual, and 'sqlstat tables --multi' can join them")
			return
		}
		var list []byte
		list, rest, _ = bytes.Cut(after, []byte{'\n'})
		// SPSS leaves sets behind whose variables were deleted.
		if members := bytes.Fields(list); len(members) > 1 {
			for _, name := range members {
				if v := cmp.Or(short.find(name), known.find(name)); v != nil {
					v.sets = append(v.sets, s)
				}
			}
		}
	}
}

// parseSet reads a line up to its variables.
func parseSet(line []byte) (s *set, rest []byte, ok bool) {
	s = &set{}
	if s.name, rest, ok = bytes.Cut(line, []byte{'='}); !ok || len(rest) == 0 {
		return nil, nil, false
	}
	switch kind := rest[0]; kind {
	case 'C':
		rest = rest[1:]
	case 'D', 'E':
		if rest = bytes.TrimLeft(rest[1:], " "); kind == 'E' {
			_, rest, _ = bytes.Cut(rest, []byte{' '}) // where the labels come from
		}
		s.counted, rest, s.hasBoxes = cutCounted(rest)
		ok = s.hasBoxes
	default:
		ok = false
	}
	if ok {
		s.label, rest, ok = cutCounted(rest)
	}
	return s, rest, ok
}

// cutCounted reads a length, a space and so many bytes.
func cutCounted(b []byte) (text, rest []byte, ok bool) {
	digits, rest, _ := bytes.Cut(bytes.TrimLeft(b, " "), []byte{' '})
	n, err := strconv.Atoi(string(digits))
	if err != nil || n < 0 || n > len(rest) {
		return nil, nil, false
	}
	return rest[:n], rest[n:], true
}

func (f *file) describeSets(v *variable) (sets []table.Set) {
	for _, s := range v.sets {
		counted := f.text.String(bytes.Trim(s.counted, " "))
		if x, err := strconv.ParseFloat(counted, 64); err == nil && v.width == 0 {
			counted = f.spell(v, value{number: x})
		}
		if counted != "" || !s.hasBoxes { // a blank is NULL, and so no tick
			sets = append(sets, table.Set{Name: f.text.String(bytes.TrimPrefix(s.name, []byte{'$'})), Label: f.text.String(s.label), Counted: counted})
		}
	}
	return sets
}
