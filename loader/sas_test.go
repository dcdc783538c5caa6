package loader_test

import (
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those that testdata/formats.R wrote.
func TestSASFromHaven(t *testing.T) {
	const rows = `|town|vote|day|moment|clock
		1|0.1|"Zürich"|2|"2024-02-29"|"2024-02-29 13:14:15"|"01:02:03"
		0|NULL|NULL|NULL|NULL|NULL|NULL
		-70000|-1234.5678|"007"|NULL|"1959-12-31"|"1960-01-01 00:00:00"|"00:00:00"`
	const letters = `
		"vote"|NULL|".A"|NULL|true
		"vote"|NULL|".Z"|NULL|true`
	five, eight := fixture(t, "haven_5.xpt"), fixture(t, "haven_8.xpt")
	runCases(t, []fileCase{
		{name: "5.xpt", content: five, want: "id|weight" + rows, codebook: `"weight"|"Weight"|NULL|NULL|false` + letters},
		{name: "8.xpt", content: eight, want: "id|weight_of_the_interview" + rows,
			codebook: `"weight_of_the_interview"|"The weight of the interview, after raking to the census"|NULL|NULL|false` + letters},
		{name: "cut in a record.xpt", content: five[:len(five)-1], err: "truncated"},
		{name: "cut in a row.xpt", content: five[:len(five)-80], err: "ends within row 3"},
	})
}

// A second data set is the file again, without the three records of the library.
func TestSASLibrary(t *testing.T) {
	file := fixture(t, "haven_5.xpt")
	const nameAt = 5*80 + 8
	rowsAt := len(file) - 3*80
	file += file[3*80:nameAt] + "EMPTY   " + file[nameAt+8:rowsAt]
	onBothEngines(t, func(t *testing.T, db *database) {
		for sheet, want := range map[string]string{"": "3", "survey": "3", "EMPTY": "0", "2": "0"} {
			if err := db.load(t, loader.Options{Sheet: sheet}, "a.xpt", file); err != nil {
				t.Fatal(err)
			}
			db.expect(t, "SELECT count(*) AS n FROM t", "n\n"+want)
		}
		expectError(t, db.load(t, loader.Options{Sheet: "x"}, "a.xpt", file), `one of "SURVEY", "EMPTY"`)
	})
}
