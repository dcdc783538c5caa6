package loader_test

import (
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those that testdata/formats.R wrote.
func TestLabels(t *testing.T) {
	const (
		numbers    = `read the labels of column "score" as the numbers`
		stray      = `loaded column "before" as codes, which match no labelled column, because "7"`
		nonAnswers = `use --missing '*=(VOL) Refused' --missing "*=Don't know"`
	)
	file := fixture(t, "labels.sav")
	runCases(t, []fileCase{
		{name: "plain.sav", content: file, notes: []string{numbers, stray, nonAnswers},
			want: `before|after|score|party
				1|"Agree"|0|"Left"
				2|"Disagree"|10|"Right"
				2|"Agree"|9|"Don't know"
				7|"Agree"|0|"(VOL) Refused"`},
		{name: "labels.sav", content: file, opts: loader.Options{Labels: true}, notes: []string{numbers, nonAnswers},
			want: `before|after|score|party
				"Agree"|"Agree"|0|"Left"
				"Disagree"|"Disagree"|10|"Right"
				"Disagree"|"Agree"|9|"Don't know"
				"7"|"Agree"|0|"(VOL) Refused"`},
		{name: "mended.sav", content: file, opts: loader.Options{WithCodes: true, Missing: []string{"before=7", "*=*Refused*", "party=8"}},
			notes: []string{"made 1 cell", "made 1 cell", "made 1 cell", numbers},
			want: `before|before_code|after|after_code|score|score_code|party|party_code
				"Agree"|1|"Agree"|1|0|1|"Left"|1
				"Disagree"|2|"Disagree"|2|10|11|"Right"|2
				"Disagree"|2|"Agree"|1|9|10|NULL|NULL
				NULL|NULL|"Agree"|1|0|1|NULL|NULL`},
		{name: "no labels.csv", content: "a\n1\n", opts: loader.Options{WithCodes: true}, want: "a\n1", notes: []string{"added nothing"}},
	})
}

// In score, code 10 has the label "9", and code 11 the label "10".
func TestLabelsThatAreNumbers(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		load := func(opts loader.Options) {
			if err := db.load(t, opts, "a.sav", fixture(t, "labels.sav")); err != nil {
				t.Fatal(err)
			}
		}
		load(loader.Options{Missing: []string{"score=10"}})
		db.expect(t, "SELECT score FROM t", "score\n0\nNULL\n9\n0")
		db.expect(t, "SELECT label FROM sqlstat_codebook WHERE column_name = 'score' AND code = '9'", "label\n\"9\"")
		load(loader.Options{Missing: []string{"score=10"}, Codes: true})
		db.expect(t, "SELECT score FROM t", "score\n1\n11\nNULL\n1")
	})
}
