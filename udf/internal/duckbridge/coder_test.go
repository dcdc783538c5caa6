package duckbridge

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// vector returns a column of values in DuckDB's layout. The rows in nulls are NULL, whatever they hold.
func vector[T any](id typeID, data []T, nulls ...int) *column {
	c := &column{rows: len(data), data: unsafe.Pointer(unsafe.SliceData(data)), id: id, storage: id}
	if nulls != nil {
		c.validity = slices.Repeat(validity{math.MaxUint64}, (c.rows+63)/64)
	}
	for _, row := range nulls {
		c.validity[row/64] &^= 1 << (row % 64)
	}
	return c
}

// stringsOf lays out texts as DuckDB does. The caller must keep the texts alive.
func stringsOf(texts ...[]byte) []rawKey {
	keys := make([]rawKey, len(texts))
	for i, text := range texts {
		s := (*duckString)(unsafe.Pointer(&keys[i]))
		s.length = uint32(len(text))
		if copy(s.inline[:], text); !s.isInline() {
			keys[i].high = uint64(uintptr(unsafe.Pointer(&text[0])))
		}
	}
	return keys
}

// A session codes one column after another, as a thread does.
type session struct {
	t     *testing.T
	store *tally.Store
	coder coder
}

func newSession(t *testing.T) *session {
	s := &session{t: t, store: tally.NewStore()}
	t.Cleanup(s.store.Close)
	return s
}

// want checks the level of each row's code, and that one level has one code. It returns the codes.
func (s *session) want(c *column, levels ...category.Level) []tally.Code {
	s.t.Helper()
	b := s.store.Begin(catalog.Lookup("freqtab"))
	defer b.End()
	codes := make([]tally.Code, c.rows)
	if err := s.coder.code(b, c, codes); err != nil {
		s.t.Fatal(err)
	}
	for row, want := range b.AppendCodes(nil, levels) {
		if codes[row] != want {
			s.t.Fatalf("row %d has the code %d, want %d for %v", row, codes[row], want, levels[row])
		}
	}
	return codes
}

// wantTexts codes a chunk of which about one row in nullEvery is NULL, and then overwrites its memory.
func (s *session) wantTexts(rng *rand.Rand, rows, nullEvery int, text func() string) []tally.Code {
	s.t.Helper()
	buffers, levels := make([][]byte, rows), make([]category.Level, rows)
	for row := range rows {
		levels[row] = category.Text(text())
		buffers[row] = []byte(levels[row].String())
	}
	keys := stringsOf(buffers...)
	var nulls []int
	for row := range rows {
		if rng.IntN(nullEvery) == 0 {
			nulls, levels[row] = append(nulls, row), category.Level{}
			if rng.IntN(2) == 0 {
				keys[row] = rawKey{low: rng.Uint64(), high: 8} // a long string with a wild pointer
			}
		}
	}
	codes := s.want(vector(varcharType, keys, nulls...), levels...)
	for _, b := range buffers {
		clear(b)
	}
	clear(keys)
	return codes
}

func TestTextsAcrossChunks(t *testing.T) {
	// The last two differ only in bytes that a key leaves out.
	formats := []string{"%d", "answer %d", "a label that ends in %d", "some %05d labels end alike", "some labels are longer than the rest, %05d, and end alike"}
	for seed := range uint64(10) {
		rng, s := rand.New(rand.NewPCG(seed, 2)), newSession(t)
		for range 30 {
			levels, some := []int{1, 5, 5, 1000, 90_000}[rng.IntN(5)], formats[:1+rng.IntN(len(formats))]
			s.wantTexts(rng, 1+rng.IntN(2048), []int{3, 100, 1e9}[rng.IntN(3)], func() string {
				return fmt.Sprintf(some[rng.IntN(len(some))], rng.IntN(levels))
			})
		}
	}
}

// The store uses a freed code again, so codes stay close together only if the coder drops its references.
func TestForgottenTextsAreReleased(t *testing.T) {
	for _, size := range []struct{ rows, padding, span int }{{2048, 0, 2 * maxTexts}, {10, 10_000, 100}} {
		rng, s, next := rand.New(rand.NewPCG(1, 2)), newSession(t), 0
		var all []tally.Code
		for range 30 {
			all = append(all, s.wantTexts(rng, size.rows, 1e9, func() string {
				next++
				return fmt.Sprint(next, strings.Repeat(" ", size.padding))
			})...)
		}
		if span := int(slices.Max(all) - slices.Min(all)); span > size.span {
			t.Errorf("%d texts took %d codes", len(all), span)
		}
	}
}

func TestNumbers(t *testing.T) {
	s, null, n := newSession(t), category.Level{}, category.Int
	s.want(vector(int8Type, []int8{-128, 5, 127}), n(-128), n(5), n(127))
	s.want(vector(uint32Type, []uint32{7, math.MaxUint32, 7}), n(7), n(math.MaxUint32), n(7))
	s.want(vector(int64Type, []int64{1, math.MinInt64, 1}, 1), n(1), null, n(1))
	s.want(vector(int64Type, []int64{1 << 40, 1 << 40, 0}, 0), null, n(1<<40), n(0))
	s.want(vector(doubleType, []float64{2, math.NaN(), -3, math.Copysign(0, -1)}, 1), n(2), null, n(-3), n(0))
	s.want(vector(doubleType, []float64{2, 2.5, math.NaN(), 1e15, math.Inf(1)}), n(2), category.Float(2.5), null, n(1e15), category.Text("inf"))
	// The same bytes are another level in a column of another type.
	s.want(vector(dateType, []int32{1 << 14}), category.Text("2014-11-10"))
	s.want(vector(floatType, []uint32{1 << 14}), category.Float32(math.Float32frombits(1<<14)))
	s.want(&column{rows: 2, id: nullType, storage: nullType}, null, null)
}

func TestShortEnum(t *testing.T) {
	enum := func(labels ...string) *column {
		c := vector(enumType, []uint8{1, 0, 200, 1, 1, 0}, 2)
		c.storage = uint8Type
		c.labels = strings.Join(labels, endOfLabel) + endOfLabel
		return c
	}
	s, a, b := newSession(t), category.Text("a"), category.Text("a label that is not inline")
	s.want(enum("a", b.String(), ""), b, a, category.Level{}, b, b, a)
	s.want(enum(b.String(), "a"), a, b, category.Level{}, a, a, b)

	batch := s.store.Begin(catalog.Lookup("freqtab"))
	defer batch.End()
	if err := s.coder.code(batch, enum("a", "a"), make([]tally.Code, 6)); err == nil {
		t.Error("two labels that are cut to one were accepted")
	}
}

func TestIsConstant(t *testing.T) {
	long := []byte("a text that is not inline")
	defer runtime.KeepAlive(long)
	for c, want := range map[*column]bool{
		vector(doubleType, []float64{1, 1, 1}):         true,
		vector(doubleType, []float64{1, 1, 2}):         false,
		vector(doubleType, []float64{1, 1, 1}, 2):      false,
		vector(varcharType, stringsOf(long, long)):     true,
		vector(varcharType, stringsOf(long, long[1:])): false,
	} {
		if c.isConstant() != want {
			t.Errorf("%+v: want %v", c, want)
		}
	}
}
