package duckbridge

import (
	"math"
	"slices"
	"testing"
)

func decimal[T any](storage typeID, scale int, n T) *column {
	c := vector(decimalType, []T{n})
	c.storage, c.scale = storage, scale
	return c
}

// The bytes are written out from DuckDB's formats. The tests of package udf check them against the engine.
func TestLevelOfEachLayout(t *testing.T) {
	const second = 1_000_000
	for want, c := range map[string]*column{
		"-1.25":                                decimal(int16Type, 2, int16(-125)),
		"12345678901234567.8":                  decimal(int64Type, 1, int64(123456789012345678)),
		"18446744073709551615":                 vector(uint64Type, []uint64{math.MaxUint64}),
		"-18446744073709551616":                vector(int128Type, []int128{{0, -1}}),
		"0.1":                                  vector(floatType, []float32{0.1}),
		"00FF":                                 vector(blobType, stringsOf([]byte{0, 255})),
		"101":                                  vector(bitType, stringsOf([]byte{5, 0b11111101})),
		"-258":                                 vector(bignumType, stringsOf([]byte{0x7f, 0xff, 0xfd, 0xfe, 0xfd})),
		"1969-12-31":                           vector(dateType, []int32{-1}),
		"-infinity":                            vector(dateType, []int32{-math.MaxInt32}),
		"24:00:00":                             vector(timeType, []int64{86400 * second}),
		"23:00:00+00":                          vector(timeZoneType, []int64{3600*second<<24 | (57599 - 7200)}), // 01:00+02
		"1970-01-01 00:00:01.5":                vector(timestampType, []int64{1.5 * second}),
		"00000000-0000-0001-0002-000000000003": vector(uuidType, []int128{{2<<48 | 3, math.MinInt64 + 1}}),
	} {
		if got := c.level(0).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWeightsOf(t *testing.T) {
	var u updater
	for _, c := range []*column{
		vector(doubleType, []float64{2, 7, 0}, 1),
		vector(int32Type, []int32{2, 7, -1}, 1),
		vector(varcharType, stringsOf([]byte("2"), []byte("seven"), []byte("0"))),
	} {
		if got := u.weightsOf(c); !slices.Equal(got, []float64{2, 0, 0}) {
			t.Errorf("type %d: got %v, want 2 and two rows for the slow way", c.id, got)
		}
	}
}

func TestReplicatesOfListsAndArrays(t *testing.T) {
	list, array := vector(listType, [][2]uint64{{4, 2}, {1, 2}}), &column{rows: 2, id: arrayType}
	list.elements, array.elements = vector(doubleType, []float64{9, 3, 4, 9, 1, 2}), vector(int16Type, []int16{1, 2, 3, 4})
	for _, c := range []*column{list, array} {
		for row, want := range [][]float64{{1, 2}, {3, 4}} {
			if got, err := c.appendReplicates(nil, row); err != nil || !slices.Equal(got, want) {
				t.Errorf("row %d of type %d: got %v, %v, want %v", row, c.id, got, err, want)
			}
		}
	}
	list.elements = vector(doubleType, []float64{9, 3, 4, 9, 1, 2}, 5)
	if got, err := list.appendReplicates(nil, 0); err == nil {
		t.Errorf("a list with a NULL gives %v", got)
	}
}
