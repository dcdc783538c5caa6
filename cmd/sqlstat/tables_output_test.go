package main

import (
	"encoding/csv"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// sheets returns the rows of a workbook as lines, each sheet under its name.
func sheets(t *testing.T, path string) (text string) {
	t.Helper()
	f, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for _, name := range f.GetSheetList() {
		rows, err := f.GetRows(name)
		if err != nil {
			t.Fatal(err)
		}
		text += "[" + name + "]\n"
		for _, row := range rows {
			text += strings.Join(row, ";") + "\n"
		}
	}
	return text
}

func TestWorkbooks(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "t.csv", opinions)
		invoke(t, "", engine, "tables", "t.csv", "--banner=g", "-o", "tables.xlsx").prints("")
		wantAll(t, sheets(t, "tables.xlsx"), "[Contents]\nt.csv\n", "=yes;49.4%;75.0%;25.0%;0.0%\n;;B\n", "Base;81;40;40;1", "[Method]")
		invoke(t, "", engine, "tables", "t.csv", "--columns=g", "-o", "topline.xlsx").prints("")
		wantAll(t, sheets(t, "topline.xlsx"), "a;49.4%;38.8%;60.0%;40\n") // prop.test(40, 81, correct = FALSE) in R
		invoke(t, "", engine, "report", "t.csv", "-o", "report.xlsx").prints("")
		wantAll(t, sheets(t, "report.xlsx"), "[Result 1]\nx;y;n;", "\nq;g;81;")

		invoke(t, "SELECT 1 AS a; CREATE TABLE u (x INT);\n.output side.csv\nSELECT 2 AS b;\n.output\nSELECT '=x' AS c", engine, "-o", "two.xlsx").prints("")
		if got := sheets(t, "two.xlsx") + fileText(t, "side.csv"); got != "[Result 1]\na\n1\n[Result 2]\nc\n=x\nb\n2\n" {
			t.Errorf("got %q", got)
		}
		invoke(t, ".output one.xlsx\nSELECT 1 AS a;\n.output\nSELECT 2 AS b;", engine, "--format=csv").prints("b\n2\n")
		invoke(t, "FROM one", "one.xlsx", "--format=csv").prints("a\n1\n")
		invoke(t, ".mode xlsx", engine).fails(1, ".output FILE.xlsx")
	})
}

// tablesProbe loads the page at a phone's width and at a desk's, and writes what it sees.
const tablesProbe = `<pre id="seen"></pre><script>function look(frame) {
	const doc = frame.contentDocument, all = s => [...doc.querySelectorAll(s)];
	const bar = e => (100 * getComputedStyle(e).getPropertyValue('--share')).toFixed(0) + (e.offsetWidth > 30 ? '' : ' hidden');
	seen.textContent += [
		'title ' + doc.title,
		'injected ' + all('script, img, u, [onload], [onerror], [onclick]').length,
		'overflow ' + (doc.documentElement.scrollWidth - doc.documentElement.clientWidth),
		'clipped ' + all('td, th, h3').filter(e => e.scrollWidth > e.clientWidth + 1).length,
		'broken links ' + all('a').filter(a => !doc.querySelector(a.hash)).length,
		'bars ' + all('#table-1 .share').map(bar).join(),
		...all('h3, #table-1 tr').map(e => [...e.cells ?? [e]].map(cell => cell.textContent.trim()).join('|')),
	].map(line => frame.name + ': ' + line + '\n').join('');
}</script>
<iframe name="phone" src="banner.html" width="360" onload="look(this)"></iframe>
<iframe name="desk" src="banner.html" width="1200" onload="look(this)"></iframe>
<iframe name="topline" src="topline.html" width="360" onload="look(this)"></iframe>`

func TestTablesInBrowser(t *testing.T) {
	const (
		question = `<img src=x onerror=alert(1)>`
		answer   = `</td><script>alert(2)</script>`
		group    = `" onclick="alert(3)"><u>`
	)
	long := strings.Repeat("Howsatisfiedareyou", 20)
	records := [][]string{{question, long, "שאלה", "質問", "g"}}
	for range 10 {
		records = append(records, slices.Repeat([][]string{{answer, long, "כן", "はい", group}, {"no", "b", "לא", "いいえ", "other"}}, 3)...)
		records = append(records, []string{"no", "b", "כן", "はい", group}, []string{"no", "b", "כן", "はい", "other"})
	}
	var data strings.Builder
	if err := csv.NewWriter(&data).WriteAll(records); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	invoke(t, data.String(), "tables", "<u>=-", "--banner=g", "-o", filepath.Join(dir, "banner.html")).succeeds()
	invoke(t, data.String(), "tables", "<u>=-", "-o", filepath.Join(dir, "topline.html")).succeeds()
	seen := browse(t, dir, tablesProbe)
	for _, frame := range []string{"phone", "desk", "topline"} {
		for _, line := range []string{"injected 0", "overflow 0", "clipped 0", "broken links 0", "bars 38,63", question, "שאלה"} {
			wantAll(t, seen, frame+": "+line+"\n")
		}
	}
	wantAll(t, seen, "desk: title Banner tables of <u>\n", "desk: "+group+"|other\n", "desk: "+answer+"|37.5%|75.0% B|0.0%\n", "desk: Base|80|40|40\n",
		"topline: no|62.5%||51.5–72.3%|50\n") // prop.test(50, 80, correct = FALSE) in R
}
