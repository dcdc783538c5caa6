package ticks

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// columns reads "name=level|level" with an optional "::text", for columns that have blanks.
func columns(specs ...string) (all []Column) {
	for _, spec := range specs {
		spec, text, _ := strings.Cut(spec, "::")
		name, levels, _ := strings.Cut(spec, "=")
		c := Column{Name: name, Text: text, HasBlanks: true}
		for _, l := range strings.FieldsFunc(levels, func(r rune) bool { return r == '|' }) {
			c.Levels = append(c.Levels, spelled(l))
		}
		category.Sort(c.Levels)
		all = append(all, c)
	}
	return all
}

func labelled(all []Column, labels ...source.Label) []Column {
	for i := range all {
		all[i].Labels = labels
	}
	return all
}

// describe writes each set as name(text): box, box. With marks, each box is followed by its levels.
func describe(sets []Set, marks bool) string {
	var lines []string
	for _, s := range sets {
		var boxes []string
		for _, b := range s.Boxes {
			text := b.Label
			for _, m := range b.Marks {
				if marks {
					text += fmt.Sprintf(" <%s=%s>", m.Column, m.Level)
				}
			}
			boxes = append(boxes, text)
		}
		lines = append(lines, fmt.Sprintf("%s(%s): %s", s.Name, s.Text, strings.Join(boxes, ", ")))
	}
	return strings.Join(lines, "; ")
}

func TestDetection(t *testing.T) {
	constant := columns("survey_year=2019", "survey_country=US")
	constant[0].HasBlanks, constant[1].HasBlanks = false, false
	for name, c := range map[string]struct {
		columns []Column
		want    string
	}{
		"answers":        {columns("id=1|2", "pets_cat=Cat", "pets_dog=Dog", "pets_eel=", "mood=a|b"), "pets(): Cat, Dog, pets_eel"},
		"two in a row":   {columns("Q5_1=a", "Q5_2=b", "Q50_1=c", "Q50_2=d"), "Q5(): a, b; Q50(): c, d"},
		"letters":        {columns("q5a=a", "q5b=b", "q50a=c", "q50b=d"), "q5(): a, b; q50(): c, d"},
		"several words":  {columns("pets_guinea_pig=1", "pets_cat=1", "pets_stick_insect=1"), "pets(): pets_guinea_pig, pets_cat, pets_stick_insect"},
		"similar words":  {columns("pets_guinea_pig=Guinea pig", "pets_guinea_fowl=Guinea fowl", "pets_cat=Cat"), "pets(): Guinea pig, Guinea fowl, Cat"},
		"brackets":       {columns("Pets? [Cat]=x", "Pets? [Dog]=x"), "Pets?(): Cat, Dog"},
		"another script": {columns("宠物_猫=猫", "宠物_狗=狗"), "宠物(): 猫, 狗"},
		"a taken name":   {columns("pets=yes|no", "pets_cat=Cat", "pets_dog=Dog"), "pets_2(): Cat, Dog"},
		"SurveyMonkey": {
			columns("Which pie? Tick all. - Apple=Apple", "Which pie? Tick all. - Other=Other", "Which pie? Tick all. - Other_2=Lime",
				"Which price? - $1 - $5=$1 - $5", "Which price? - $6 - $9=$6 - $9"),
			"Which pie? Tick all.(): Apple, Other; Which price?(): $1 - $5, $6 - $9",
		},
		"Qualtrics": {
			columns("Q1_1=1::Pets? - Selected Choice - Cat", "Q1_4=1::Pets? - Selected Choice - Other", "Q1_4_TEXT=eel|owl", "Q1_5=1::Pets? - Selected Choice - None"),
			"Q1(Pets?): Cat, Other, None",
		},
		"constants":          {constant, ""},
		"separate questions": {columns("q1=Yes", "q2=Yes", "q_3=Yes", "q_4=Yes", "Do you smoke=Yes", "Do you drink=Yes"), ""},
		"one box":            {columns("note_1=late", "note_2="), ""},
		"part of a grid":     {columns("q5_a=Yes|No", "q5_b=Yes", "q5_c=Yes"), ""},
		"a grid of two":      {columns("q5_a=No", "q5_b=Yes"), ""},
		"zeros and ones":     {columns("q5_a=0|1", "q5_b=0|1"), ""},
		"late mentions":      {labelled(columns("race_3=Asian", "race_4=Other"), label("1", "Asian"), label("2", "Other")), ""},
	} {
		sets, err := Find(c.columns, Options{})
		if got := describe(sets, false); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestMulti(t *testing.T) {
	for name, c := range map[string]struct {
		columns []Column
		want    string
	}{
		"answers":        {columns("a=Cat", "b=No"), "m(): Cat <a=Cat>, No <b=No>"},
		"zeros and ones": {columns("a=0|1::Cat", "b=0::Dog"), "m(): Cat <a=1>, Dog"},
		"all or none":    {columns("a=1", "b=0"), "m(): a <a=1>, b"},
		"words":          {columns("a=Not selected|Selected", "b=Selected"), "m(): a <a=Selected>, b <b=Selected>"},
		"don't know":     {columns("a=Yes|No|Unsure", "b=No|Unsure"), "m(): a <a=Yes>, b"},
		"one unsure":     {columns("a=Yes|No", "b=No|Unsure"), "m(): a <a=Yes>, b"},
		"coded":          {labelled(columns("a=Ei|Kyllä", "b=Ei|Kyllä"), label("0", "Ei"), label("1", "Kyllä")), "m(): a <a=Kyllä>, b <b=Kyllä>"},
		"codes":          {labelled(columns("a=1|2|9", "b=2|9"), label("1", "Yes"), label("2", "No"), label("9", "Unsure")), "m(): a <a=1>, b"},
		"mentions": {
			labelled(columns("a=Tea|Milk|Beer::Drinks? 1st", "b=Beer::Drinks? 2nd"), label("1", "Tea"), label("2", "Milk"), label("3", "Beer")),
			"m(Drinks?): Tea <a=Tea>, Milk <a=Milk>, Beer <a=Beer> <b=Beer>",
		},
	} {
		sets, err := Find(c.columns, Options{Multi: []Group{{Name: "m", Columns: []string{"b", "a"}}}})
		if got := describe(sets, true); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestSplit(t *testing.T) {
	sets, err := Find(columns("a=2, 10|10,10,|2|02::Which?"), Options{Split: []Split{{"a", ","}}})
	want := "a(Which?): 2 <a=2> <a=2, 10>, 10 <a=10,10,> <a=2, 10>, 02 <a=02>"
	if got := describe(sets, true); err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestSetsOfTheFile(t *testing.T) {
	all := labelled(columns("a=Has|Lacks::Cat", "b=Has|Lacks::Dog", "c=Has|Lacks::Eel"), label("1", "Lacks"), label("2", "Has"))
	opts := Options{InFile: []Group{
		{Name: "partial", Columns: []string{"c", "gone"}, Counted: "2"},
		{Name: "pets", Text: "Pets", Columns: []string{"a", "b"}, Counted: "2"},
		{Name: "again", Columns: []string{"b", "c"}, Counted: "2"},
	}}
	sets, err := Find(all, opts)
	if got, want := describe(sets, true), "pets(Pets): Cat <a=Has>, Dog <b=Has>"; err != nil || got != want {
		t.Fatalf("got %q, %v; want %q", got, err, want)
	}
	if got, want := sets[0].Note(), `read 2 columns as the file's multiple-response set "pets", from "Cat" to "Dog"`; got != want {
		t.Errorf("got the note %q, want %q", got, want)
	}
}

func TestBadFlags(t *testing.T) {
	all := append(columns("a=1|2", "b=1|2", "c=x", "d=", "e=y"), Column{Name: "essay", TooMany: true})
	group := func(name string, columns ...string) Group { return Group{Name: name, Columns: columns} }
	for want, opts := range map[string]Options{
		"--multi m: cannot tell which of 1 and 2 is a tick": {Multi: []Group{group("m", "a", "b")}},
		"--multi n: c is already part of m":                 {Multi: []Group{group("m", "c", "d"), group("n", "c", "e")}},
		"--multi a: another question is called a":           {Multi: []Group{group("a", "c", "e")}},
		"--multi m: nobody ticked a box":                    {Multi: []Group{group("m", "d")}},
		"--split essay: essay has too many":                 {Split: []Split{{"essay", ";"}}},
	} {
		if _, err := Find(all, opts); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func label(code, text string) source.Label { return source.Label{Code: code, Text: text} }
