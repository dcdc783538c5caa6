package stored

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// A value has a field of each type.
type value struct {
	levels []category.Level
	floats []float64
	size   float64
	whole  int64
	word   string
}

func (v *value) parse(text string) error {
	return Parse(category.Text(text), Design, func(r Reader) Fields {
		return Fields{
			"levels": Into(&v.levels, r.Levels),
			"floats": Into(&v.floats, func() ([]float64, error) { return List(r, 4, r.Float) }),
			"size":   Into(&v.size, r.NonNegative), "whole": Into(&v.whole, r.Whole), "word": Into(&v.word, r.Word),
		}
	})
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	huge, _ := category.Number("170141183460469231731687303715884105727")
	levels := []category.Level{category.Int(1), category.Text("1"), category.Float(0.1), huge, category.Float(math.Inf(-1)), category.Text("\"é\"\n")}
	floats := []float64{-0.1, 1. / 3, math.MaxFloat64, math.SmallestNonzeroFloat64}
	b, err := AppendLevels(append(Begin(Design), `,"levels":`...), levels)
	b = AppendFloats(append(b, `,"floats":`...), floats)
	b = AppendWhole(append(b, `,"whole":`...), math.MaxInt64)
	var got value
	if err = errors.Join(err, got.parse(string(b)+"}")); err != nil || !slices.Equal(got.levels, levels) || !slices.Equal(got.floats, floats) || got.whole != math.MaxInt64 {
		t.Errorf("%s} reads as %+v, %v", b, got, err)
	}
}

func TestFieldsComeInAnyOrder(t *testing.T) {
	var got value
	if err := got.parse(` {"word": "a", "kind": "design", "size": 2.5, "format": 2} `); err != nil || got.word != "a" || got.size != 2.5 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTextThatIsNotUTF8IsRefused(t *testing.T) {
	if _, err := AppendLevels(nil, []category.Level{category.Text("\xff")}); !errors.Is(err, fault.Data) {
		t.Errorf("got %v", err)
	}
}

func TestErrors(t *testing.T) {
	const begin = `{"format":2,"kind":"design",`
	for _, c := range []struct{ text, want string }{
		{`[1]`, "expected a design, got '[1]'; make one"},
		{`{"format":1,"x":[1]}`, "expected a design, got a table; make one"},
		{`{"other":1,"format":2,"kind":"stack"}`, "got a stack"},
		{`{"format":2,"kind":"later"}`, "got a value of kind 'later'"},
		{`{"other":1,"format":3}`, "upgrade sqlstat"},
		{`{"kind":"design"}`, `bad design value: it has no "format"`},
		{`{"format":2}`, `format 2 has a "kind"`},
		{`{"format":1,"kind":"design"}`, "format 1 has none"},
		{begin + `"other":1}`, "'other': no such field; it may have floats, levels, size, whole, word"},
		{begin + `"size":1,"size":1}`, "names a field twice"},
		{begin + `"size":1`, "ends too early"},
		{begin + `"size":1}}`, "more text after"},
		{begin + `'size':1}`, "invalid JSON at byte 29"},
		{begin + `"size":-1}`, "0 or more, got -1"},
		{begin + `"size":1e999}`, "a finite number"},
		{begin + `"whole":1.5}`, "a whole number"},
		{begin + `"word":1}`, "expected a string, got 1"},
		{begin + `"floats":{}}`, "expected an array, got an object"},
		{begin + `"floats":[1,2,3,4,5]}`, "over 4 elements"},
		{begin + `"levels":[]}`, "no level is listed"},
		{begin + `"levels":[1,true]}`, "level 1 is listed twice"},
		{begin + `"levels":[null]}`, "a number or a string"},
	} {
		err := Explain(new(value).parse(c.text), "a design", "make one")
		if !errors.Is(err, fault.Data) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.text, err, c.want)
		}
	}
}

func TestShapesOfGrids(t *testing.T) {
	for text, want := range map[string]Shape{"[1,2,3]": {3, 1, true}, "[[1],[2],[3]]": {3, 1, false}, "[[1,2,3]]": {1, 3, false}} {
		if sizes, shape, err := NewReader(text).NonNegativeGrid(); err != nil || shape != want || !slices.Equal(sizes, []float64{1, 2, 3}) {
			t.Errorf("%s: got %v as %v, %v; want %v", text, sizes, shape, err, want)
		}
	}
}
