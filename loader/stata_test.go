package loader_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those that testdata/haven.R and files.py wrote.

func TestStataFromHaven(t *testing.T) {
	const codebook = `
		"agree"|"Do you agree?"|"1"|"Yes"|false
		"agree"|"Do you agree?"|"2"|"No"|false
		"agree"|"Do you agree?"|".a"|"Refused"|true
		"agree"|"Do you agree?"|".z"|NULL|true
		"trust"|NULL|"1"|"Low"|false
		"trust"|NULL|"5"|"High"|false`
	want := havenRows("agree|trust", `"No"|1`, `"Yes"|3`, `NULL|5`, `NULL|NULL`)
	old := fixture(t, "haven_115.dta")
	runCases(t, []fileCase{
		{name: "118.dta", content: fixture(t, "haven_118.dta"), want: want, codebook: codebook},
		{name: "119.dta", content: fixture(t, "haven_119.dta"), want: want, codebook: codebook},
		{name: "115.dta", content: old, codebook: codebook, want: "id|agree|trust\n1|\"No\"|1\n2|\"Yes\"|3\n3|NULL|5\n4|NULL|NULL"},
		{name: "codes.dta", content: old, opts: loader.Options{Codes: true}, want: "id|agree|trust\n1|2|1\n2|1|3\n3|NULL|5\n4|NULL|NULL"},
		{name: "keep missing.dta", content: old, opts: loader.Options{KeepMissing: true},
			want: "id|agree|trust\n1|\"No\"|1\n2|\"Yes\"|3\n3|\"Refused\"|5\n4|\".z\"|NULL"},
		{name: "cut between label sets.dta", content: old[:strings.LastIndex(old, "trust")-4], notes: []string{"may be truncated"},
			want: "id|agree|trust\n1|\"No\"|1\n2|\"Yes\"|3\n3|NULL|5\n4|NULL|NULL"},
		{name: "108.dta", content: "\x6c" + old[1:], err: "Stata format 108"},
	})
}

func TestStataFromPandas(t *testing.T) {
	var cases []fileCase
	for _, release := range []int{114, 117, 118, 119} {
		for _, order := range []string{"little", "big"} {
			c := fileCase{
				name: fmt.Sprintf("pandas_%d_%s.dta", release, order),
				want: `tiny|small|large|single|wide|town|answer|tw|tm|tq|th
					-127|-32767|-2147483647|0.1|0.1|"café"|"Sí"|"2024-08-12"|"2024-08-01"|"2024-07-01"|"2024-07-01"
					100|32740|2147483620|-2.5|-1e+300|NULL|NULL|"1959-01-29"|"1959-02-01"|"1959-01-01"|"1959-01-01"
					0|0|0|NULL|NULL|"Köln"|"No"|NULL|NULL|NULL|NULL`,
				codebook: `"answer"|"¿Vota?"|"0"|"Sí"|false` + "\n" + `"answer"|"¿Vota?"|"1"|"No"|false`,
			}
			if c.content = fixture(t, c.name); release < 118 {
				c.notes = []string{"read as Windows-1252"}
			}
			cases = append(cases, c)
		}
	}
	for _, name := range []string{"pandas_strl_117.dta", "pandas_strl_118.dta", "pandas_strl_119.dta", "spec_strl_big.dta"} {
		cases = append(cases, fileCase{name: name, content: fixture(t, name), want: `id|a|b
			1|"one"|"two"
			2|NULL|"one"
			3|"one"|"three"`})
	}
	runCases(t, cases)
}

// The expected values are those that testdata/formats.R wrote.
func TestStataOldAndNewFormats(t *testing.T) {
	var cases []fileCase
	for _, release := range []int{110, 111, 113, 120, 121} {
		name := fmt.Sprintf("readstata13_%d.dta", release)
		cases = append(cases, fileCase{
			name: name, content: fixture(t, name),
			want: `id|weight|town|vote|day
				1|0.5|"Bern"|"yes"|"2024-02-29"
				NULL|NULL|NULL|NULL|NULL
				-70000|-1234.5678|"Oslo"|"no"|"1959-12-31"`,
			codebook: `"vote"|"Will you vote?"|"1"|"no"|false` + "\n" + `"vote"|"Will you vote?"|"2"|"yes"|false`,
		})
	}
	runCases(t, cases)
}

// Before format 112, only the highest value of an integer type is missing.
func TestStataOldMissingValues(t *testing.T) {
	old := func(release, typ byte, values ...string) string {
		const formatAt, shorterBy = 109 + 1 + 33 + 4, 49 - 12
		s := stata114(typ, "", values...)
		return string([]byte{release}) + s[1:formatAt] + s[formatAt+shorterBy:]
	}
	runCases(t, []fileCase{
		{name: "110 byte.dta", content: old(110, 'b', "\x65", "\x7e", "\x7f"), want: "x\n101\n126\nNULL"},
		{name: "111 int.dta", content: old(111, 252, "\xfe\x7f", "\xff\x7f"), want: "x\n32766\nNULL"},
		{name: "112 like 110.dta", content: old(112, 'b', "\x64", "\x65"), want: "x\n100\nNULL"},
		{name: "112 like 113.dta", content: old(112, 251, "\x64", "\x65"), want: "x\n100\nNULL"},
		{name: "113 byte.dta", content: old(113, 251, "\x64", "\x65", "\x7e"), want: "x\n100\nNULL\nNULL"},
	})
}

// An alias has type 65525 and no bytes in a row. Here it stands in for the
// first variable, a long, whose four bytes are taken out of each row.
func TestStataAlias(t *testing.T) {
	head, rest, _ := strings.Cut(fixture(t, "readstata13_120.dta"), "<data>")
	data, tail, _ := strings.Cut(rest, "</data>")
	file := strings.Replace(head, "<variable_types>\xf8\xff", "<variable_types>\xf5\xff", 1) + "<data>"
	for row := range slices.Chunk([]byte(data), len(data)/3) {
		file += string(row[4:])
	}
	runCases(t, []fileCase{{name: "alias.dta", content: file + "</data>" + tail, notes: []string{`skipped column "id"`},
		want: `weight|town|vote|day
			0.5|"Bern"|"yes"|"2024-02-29"
			NULL|NULL|NULL|NULL
			-1234.5678|"Oslo"|"no"|"1959-12-31"`}})
}

// stata114 returns a dataset with one variable, x, of a type and a format.
func stata114(typ byte, format string, values ...string) string {
	pad := func(s string, n int) string { return s + strings.Repeat("\x00", n-len(s)) }
	return pad("r\x02\x01\x00\x01\x00"+string([]byte{byte(len(values))}), 109) + string([]byte{typ}) +
		pad("x", 33+4) + pad(format, 49+33+81+5) + strings.Join(values, "")
}

// The bit patterns are those of "help dta", section "Representation of numbers".
func TestStataStorage(t *testing.T) {
	keep := loader.Options{KeepMissing: true}
	const missing = "x\nNULL\n\".a\"\n\".z\""
	double := func(x float64) string { return string(binary.LittleEndian.AppendUint64(nil, math.Float64bits(x))) }
	const millisTo2020 = 21915 * 86400e3 // 60 years with 15 leap days
	runCases(t, []fileCase{
		{name: "byte.dta", content: stata114(251, "%8.0g", "\x65", "\x66", "\x7f"), opts: keep, want: missing},
		{name: "int.dta", content: stata114(252, "%8.0g", "\xe5\x7f", "\xe6\x7f", "\xff\x7f"), opts: keep, want: missing},
		{name: "long.dta", content: stata114(253, "%8.0g", "\xe5\xff\xff\x7f", "\xe6\xff\xff\x7f", "\xff\xff\xff\x7f"), opts: keep, want: missing},
		{name: "float.dta", content: stata114(254, "%8.0g", "\x00\x00\x00\x7f", "\x00\x08\x00\x7f", "\x00\xd0\x00\x7f"), opts: keep, want: missing},
		{name: "leap seconds.dta", content: stata114(255, "%tC", double(millisTo2020+27e3)), want: "x\n\"2020-01-01 00:00:00\""},
		{name: "code in a date.dta", content: stata114(255, "%td", double(-1), double(99999999)), want: "x\n\"1959-12-31\"\n\"99999999\""},
		{name: "cut character.dta", content: stata114(4, "%4s", "äö"[:3]+"\x00"), want: "x\n\"ä\"", notes: []string{"half of a character"}},
		{name: "no rows.dta", content: stata114(251, "%8.0g"), want: "x", notes: []string{"no rows"}},
	})
}
