package banner

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
)

const pets = `group,pets_cat,pets_dog,pets_eel,mood,langs,old
	a,Cat,Dog,,good,Go;R,1
	a,,Dog,,fine,R,1
	b,,,,bad,,
	b,,,Eel,,Go,1
	,Cat,,,odd,R;C,`

func pick(names ...string) source.Choice { return source.Choice{Columns: names} }

func TestQuestions(t *testing.T) {
	for name, c := range map[string]struct {
		opts Options
		want string
	}{
		"Total keeps rows outside the banner": {
			Options{Choice: pick("mood"), Banner: []string{"GROUP"}},
			"mood: bad 1/4 0/2 1/1; fine 1/4 1/2 0/1; good 1/4 1/2 0/1; odd 1/4 0/2 0/1",
		},
		"one box brings its set":    {Options{Choice: pick("pets_dog")}, "pets: Cat 2/4; Dog 2/4; Eel 1/4"},
		"an excluded box is no box": {Options{Choice: source.Choice{Columns: []string{"pets*"}, Exclude: []string{"*eel"}}}, "pets: Cat 2/3; Dog 2/3"},
		"a box in the banner": {
			Options{Choice: pick("pets_dog"), Banner: []string{"pets_cat"}}, "pets: Cat 2/4 2/2; Dog 2/4 1/2; Eel 1/4 0/2",
		},
		"a set by its name": {
			Options{Choice: pick("furry"), Multi: []Multi{{"furry", "pets_cat"}, {"furry", "pets_d*"}}}, "furry: Cat 2/3; Dog 2/3",
		},
		"lists": {
			Options{Choice: pick("langs"), Split: []ticks.Split{{Column: "langs", Separator: ";"}}}, "langs: C 1/4; Go 2/4; R 3/4",
		},
		"a net counts a person once": {
			Options{Choice: pick("pets_cat", "mood"), Nets: []Net{{"furry", []string{"Cat", "Dog"}}, {"good", []string{"good", "fine"}}}},
			"pets: Cat 2/4; Dog 2/4; Eel 1/4; furry (net) 3/4\nmood: bad 1/4; fine 1/4; good 1/4; odd 1/4; good (net) 2/4",
		},
		"a subgroup": {
			Options{Sample: source.Options{Where: "old"}, Choice: pick("mood"), Banner: []string{"group"}, Nets: []Net{{"low", []string{"bad", "fine"}}}},
			"mood: fine 1/2 1/2 0/0; good 1/2 1/2 0/0; low (net) 1/2 1/2 0/0",
		},
	} {
		book, _, err := parse(pets).build(t, c.opts)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := fractions(book); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestCodebook(t *testing.T) {
	m := parse("words,codes,a,b Low,1,1,0 High,2,1,1 High,2,0,0")
	labels := []source.Label{{Code: "1", Text: "Low"}, {Code: "2", Text: "High"}, {Code: "3", Text: "Top"}}
	m.columns[0].Labels, m.columns[1].Labels = labels, labels
	m.columns[2].Set = source.Set{Name: "set", Counted: "1"}
	m.columns[3].Set = m.columns[2].Set
	book, _, err := m.build(t, Options{Choice: pick("words", "codes", "a"), Nets: []Net{{"up", []string{"High", "Top"}}, {"coded", []string{"2", "3"}}}})
	const want = "words: Low 1/3; High 2/3; up (net) 2/3\ncodes: 1 = Low 1/3; 2 = High 2/3; up (net) 2/3; coded (net) 2/3\nset: a 2/2; b 1/2"
	if err != nil || fractions(book) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, fractions(book), want)
	}
}

func TestLettersRunAcrossTheBanner(t *testing.T) {
	data := "q,first,second"
	for i := range 120 {
		data += fmt.Sprintf(" %t,%d,%c", i < 40 || i == 119, i%26, "xyz"[i/40])
	}
	book, _, err := parse(data+" true,0,tiny").build(t, Options{Banner: []string{"first", "second"}})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for j, c := range book.Tables[0].Rows[1].Cells[27:] {
		column := book.Columns[27+j]
		got = append(got, column.Letter+" "+column.Label+book.Tables[0].Bases[27+j].Mark()+":"+c.HigherThan)
	}
	if want := []string{"AA tiny*:", "AB x:AC AD", "AC y:", "AD z:"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := fmt.Sprint(book.Panels(0, 12, func(Column) int { return 1 })[2].Headings), "[{first  25 2} {second  27 4}]"; got != want {
		t.Errorf("the last panel is %s, want %s", got, want)
	}
}

func TestEffectiveBase(t *testing.T) {
	// Each of ten clusters holds four like answers, so it is worth one. The variance divides by 10 − 1.
	data := "q,cluster"
	for i := range 40 {
		data += fmt.Sprintf(" %d,%d", i/4%2, i/4)
	}
	book, _, err := parse(data).build(t, Options{Sample: source.Options{Cluster: "cluster"}})
	if err != nil || math.Abs(book.Tables[0].Bases[0].Effective-9) > 1e-9 {
		t.Errorf("got %v and %v, want an effective base of 9", book.Tables[0].Bases, err)
	}
	book, _, err = parse("q,w a,1 b,3").build(t, Options{Sample: source.Options{Weight: "w"}})
	if err != nil || book.Tables[0].Bases[0].Effective != 1.6 {
		t.Errorf("got %v and %v, want Kish's 16/10", book.Tables[0].Bases, err)
	}
}

func TestTotalInFewClustersIsMarked(t *testing.T) {
	data := "seven,eight,cluster"
	for i := range 80 {
		data += fmt.Sprintf(" %s,a,%d", strings.Repeat("a", min(i%8, 1)), i%8)
	}
	book, _, err := parse(data).build(t, Options{Sample: source.Options{Cluster: "cluster"}})
	if err != nil {
		t.Fatal(err)
	}
	if seven, eight := book.Tables[0].Bases[0], book.Tables[1].Bases[0]; seven.Rows != 70 || !seven.Small || eight.Small {
		t.Errorf("got %+v and %+v, want only the first small", seven, eight)
	}
}

func TestFreeTextIsLeftOut(t *testing.T) {
	data := "q,other"
	for i := range 20 {
		data += fmt.Sprintf(" a,text%d", i)
	}
	book, notes, err := parse(data).build(t, Options{})
	if err != nil || fractions(book) != "q: a 20/20" || !strings.Contains(notes, "left out other: it looks like free text") {
		t.Errorf("got %s, the notes %q and %v", fractions(book), notes, err)
	}
	if book, _, err = parse(data).build(t, Options{Choice: pick("other")}); err != nil || len(book.Tables[0].Rows) != 20 {
		t.Errorf("--columns does not bring it in: %v", err)
	}
}

func TestTooManyBoxes(t *testing.T) {
	data := "q 0"
	for i := range 50 {
		data += fmt.Sprint(";", i+1)
	}
	_, _, err := parse(data).build(t, Options{Split: []ticks.Split{{Column: "q", Separator: ";"}}})
	if err == nil || !strings.Contains(err.Error(), "51 different answers") {
		t.Errorf("got %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]Options{
		"--banner names mood twice":                               {Banner: []string{"mood", "MOOD"}},
		`--banner: no column named "grup"`:                        {Banner: []string{"grup"}},
		"no question to tabulate: mood is the --banner column":    {Banner: []string{"mood"}, Choice: pick("mood")},
		`no question has the answer "goood"; did you mean "good"`: {Nets: []Net{{"n", []string{"fine", "goood"}}}},
		"no question has all of Cat, good":                        {Nets: []Net{{"n", []string{"Cat", "good"}}}},
		"--multi m: no column":                                    {Multi: []Multi{{"m", "cars_*"}}},
	} {
		if _, _, err := parse(pets).build(t, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPercent(t *testing.T) {
	for share, want := range map[float64]string{0: "0.0%", 1e-4: "<0.1%", 0.2789: "27.9%", 0.9999: ">99.9%", 1: "100.0%", math.NaN(): "–"} {
		if got := Percent(share); got != want {
			t.Errorf("%v shows as %s, want %s", share, got, want)
		}
	}
}
