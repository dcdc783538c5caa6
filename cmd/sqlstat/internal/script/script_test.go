package script

import (
	"slices"
	"strings"
	"testing"
)

func split(t *testing.T, text string, d Dialect) (all []Statement) {
	t.Helper()
	for stmt, err := range Statements(strings.NewReader(text), d) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, stmt)
	}
	return all
}

func TestStatements(t *testing.T) {
	const trigger = "CREATE TEMP TRIGGER t AFTER INSERT ON a BEGIN SELECT CASE 1 WHEN 1 THEN 2 END; DELETE FROM b; END"
	both := []Dialect{DuckDB, SQLite}
	for _, c := range []struct {
		dialects []Dialect
		text     string
		want     []string
	}{
		{both, "a;;b\n", []string{"a", "b"}},
		{both, `a 'x;''y;' "z;";b`, []string{`a 'x;''y;' "z;"`, "b"}},
		{both, "-- it's;\n/* ; */ a -- ;\n;b; -- end", []string{"a -- ;", "b"}},
		{both, "a 'x\n.quit\n';\n .tables\nb\n.5", []string{"a 'x\n.quit\n'", ".tables", "b\n.5"}},
		{both, "\ufeffa\r\nb;\r\n", []string{"a\nb"}},
		{both, "\xff\xfea\x00;\x00", []string{"a"}},
		{both, "BEGIN; a; END; b", []string{"BEGIN", "a", "END", "b"}},
		{both, `a '\'; b`, []string{`a '\'`, "b"}},
		{[]Dialect{SQLite}, trigger + "; b", []string{trigger, "b"}},
		{[]Dialect{SQLite}, "a [;] `;`; /* /* */ b", []string{"a [;] `;`", "b"}},
		{[]Dialect{DuckDB}, "a $x$ ;$$; $x$ $1; /* /* */ ; */ b", []string{"a $x$ ;$$; $x$ $1", "b"}},
		{[]Dialect{DuckDB}, `a E'\';''\';' [']']; b`, []string{`a E'\';''\';' [']']`, "b"}},
	} {
		for _, d := range c.dialects {
			var got []string
			for _, stmt := range split(t, c.text, d) {
				got = append(got, stmt.Text)
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("dialect %d, %q: got %q, want %q", d, c.text, got, c.want)
			}
		}
	}
}

func TestStatementsKnowTheirLineAndKind(t *testing.T) {
	got := split(t, "\n-- note\na\n'returning';\n.x\nb returning c", DuckDB)
	want := []Statement{{"a\n'returning'", 3, false, false}, {".x", 5, true, false}, {"b returning c", 6, false, true}}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestNULIsRefused(t *testing.T) {
	var last error
	for _, last = range Statements(strings.NewReader("DELETE FROM t\x00 WHERE x;"), SQLite) {
		break
	}
	if last == nil {
		t.Error("half a statement would have run")
	}
}

func TestComplete(t *testing.T) {
	for text, want := range map[string]bool{
		"": true, ".tables": true, "a; -- done": true,
		"a": false, "a ';": false, "a; /* ;": false, "a -- ;": false, "CREATE TRIGGER t BEGIN a;": false,
	} {
		if got := Complete(text, SQLite); got != want {
			t.Errorf("Complete(%q) = %v", text, got)
		}
	}
}

func TestFields(t *testing.T) {
	got, err := Fields(`.load  "a ""b"".csv" 'c d'	it's ""`)
	if want := []string{".load", `a "b".csv`, "c d", "it's", ""}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := Fields(`.load "a`); err == nil {
		t.Error("an open quote passed")
	}
}
