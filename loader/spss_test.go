package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those that testdata/haven.R and files.py wrote.

var essay = fmt.Sprintf("%q", strings.Repeat("é", 150)+" "+strings.Repeat("long ", 500)+"end")

// havenRows completes the columns that haven.R writes to every file.
func havenRows(header string, rest ...string) string {
	return "id|weight|town|essay|day|moment|" + header + `
		1|0.5|"Zürich"|` + essay + `|"2024-02-29"|"2024-02-29 13:14:15"|` + rest[0] + `
		2|-1234.5678|NULL|"short"|"1959-12-31"|NULL|` + rest[1] + `
		3|NULL|"東京"|NULL|NULL|"1960-01-01 00:00:00"|` + rest[2] + `
		4|1e+10|"007"|` + essay + `|"1970-01-01"|"1999-12-31 23:59:59"|` + rest[3]
}

func TestSPSSFromHaven(t *testing.T) {
	const header = "agreement_with_the_statement|trust|sex|party|clock"
	var cases []fileCase
	for _, name := range []string{"haven_plain.sav", "haven.sav", "haven.zsav"} {
		cases = append(cases, fileCase{
			name: name, content: fixture(t, name),
			want: havenRows(header, `"No"|1|"Female"|"Left"|"01:02:03"`, `"Yes"|3|"Male"|"None"|"00:00:00"`,
				`NULL|NULL|NULL|"Left"|NULL`, `NULL|NULL|"Female"|NULL|"25:00:00.5"`),
			codebook: `
				"agreement_with_the_statement"|"Do you agree?"|"1"|"Yes"|false
				"agreement_with_the_statement"|"Do you agree?"|"2"|"No"|false
				"agreement_with_the_statement"|"Do you agree?"|"9"|"Refused"|true
				"agreement_with_the_statement"|"Do you agree?"|"8"|NULL|true
				"trust"|NULL|"1"|"Low"|false
				"trust"|NULL|"5"|"High"|false
				"trust"|NULL|"-1"|NULL|true
				"trust"|NULL|"97"|NULL|true
				"trust"|NULL|NULL|"90 to highest"|true
				"sex"|NULL|"f"|"Female"|false
				"sex"|NULL|"m"|"Male"|false
				"sex"|NULL|"x"|NULL|true
				"party"|NULL|"progressive"|"Left"|false
				"party"|NULL|"none"|"None"|false
				"party"|NULL|"refused"|NULL|true
				"party"|NULL|"unsure"|NULL|true`,
		})
	}
	file := fixture(t, "haven.sav")
	runCases(t, append(cases, []fileCase{
		{name: "codes.sav", content: file, opts: loader.Options{Codes: true},
			want: havenRows(header, `2|1|"f"|"progressive"|"01:02:03"`, `1|3|"m"|"none"|"00:00:00"`,
				`NULL|NULL|NULL|"progressive"|NULL`, `NULL|NULL|"f"|NULL|"25:00:00.5"`)},
		{name: "keep missing.sav", content: file, opts: loader.Options{KeepMissing: true},
			want: havenRows(header, `"No"|1|"Female"|"Left"|"01:02:03"`, `"Yes"|3|"Male"|"None"|"00:00:00"`,
				`"Refused"|97|"x"|"Left"|NULL`, `NULL|-1|"Female"|"refused"|"25:00:00.5"`)},
		{name: "na by label and by code.sav", content: file, opts: loader.Options{NA: []string{"No", "none"}},
			notes: []string{`--na "No" made 1 cell NULL`, `--na "none" made 1 cell NULL`},
			want: havenRows(header, `NULL|1|"Female"|"Left"|"01:02:03"`, `"Yes"|3|"Male"|NULL|"00:00:00"`,
				`NULL|NULL|NULL|"Left"|NULL`, `NULL|NULL|"Female"|NULL|"25:00:00.5"`)},
	}...))
}

func TestSPSSByteOrderAndCodePage(t *testing.T) {
	const want = `Q1|W|TOWN
		"Pan"|0.5|"Łódź Górna"
		NULL|2.0|NULL
		"Żak"|NULL|"Łódź Górna"`
	const codebook = `
		"Q1"|"Płeć?"|"2"|"Żak"|false
		"Q1"|"Płeć?"|"1"|"Pan"|false
		"Q1"|"Płeć?"|"-7"|NULL|true
		"Q1"|"Płeć?"|NULL|"lowest to -1"|true`
	const weight = `weights the cases by "W"`
	plain, undeclared := fixture(t, "spec_big_plain.sav"), fixture(t, "spec_undeclared.sav")
	runCases(t, []fileCase{
		{name: "plain.sav", content: plain, want: want, codebook: codebook, notes: []string{weight}},
		{name: "uncounted.sav", content: fixture(t, "spec_big.sav"), want: want, codebook: codebook, notes: []string{weight}},
		{name: "blocks.zsav", content: fixture(t, "spec_big.zsav"), want: want, codebook: codebook, notes: []string{weight}},
		{name: "named.sav", content: undeclared, opts: loader.Options{Encoding: "cp1250"}, want: want, notes: []string{weight}},
		{name: "guessed.sav", content: undeclared, notes: []string{"--encoding", weight},
			want: strings.NewReplacer("Łódź", "£ódŸ", "Ż", "¯").Replace(want)}, // as haven reads it
		{name: "one label twice.sav", content: strings.Replace(plain, "\xafak", "Pan", 1), notes: []string{weight, "added the code"},
			want: strings.NewReplacer("Pan", "Pan (1)", "Żak", "Pan (2)").Replace(want)},
		{name: "extra case.sav", content: plain + plain[len(plain)-32:], want: want, notes: []string{"after the 3 cases", weight}},
		{name: "short.sav", content: plain[:len(plain)-32], err: "the data ends at case 3"},
		{name: "huge label.sav", content: strings.Replace(plain, "\x00\x00\x00\x05P", "\x7f\xff\xff\xffP", 1), err: "offset 212: a record needs more"},
		{name: "text.sav", content: "a,b\n1,2\n", err: "does not begin as SPSS files do"},
	})
}
