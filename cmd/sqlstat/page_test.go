package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var anyTag = regexp.MustCompile(`<[^>]*>`)

// pageText returns a page's words with single spaces between them.
func pageText(page string) string {
	return strings.Join(strings.Fields(html.UnescapeString(anyTag.ReplaceAllString(page, " "))), " ")
}

// The figures are those of TestCrosstab.
func TestPage(t *testing.T) {
	t.Chdir(t.TempDir())
	invoke(t, labelled, "--db=s.db").succeeds()
	invoke(t, "", "report", "t", "--db=s.db", "-o", "r.html").prints("")
	page := fileText(t, "r.html")
	wantAll(t, pageText(page), "101 rows · 2 questions · 1 pair", "Design: unweighted", "1 solid", "x How much? y 0.27 solid 100 0.27 0.89",
		"Among the 100 who answered both Of those who answered 1 = A to y , 67% answered low to x . Of those who answered 2 = B , 36% did.",
		"low high 2 = B 36% 20 64% 35 55 1 = A 67% 30 33% 15 45 Total 50% 50 50% 50 100")
	wantAll(t, page, `class="fewer" title="expected 27.5, residual -3.0"`, `<path class="s3"`)
	if found := regexp.MustCompile(`ZgotmplZ|NaN|<script|https?:|src=|url\(|@import`).FindString(page); found != "" {
		t.Errorf("the page holds %q", found)
	}
}

func TestPageMarksWeakResults(t *testing.T) {
	page := invoke(t, awkward, "report", "-", "--by=g", "--columns=a,b,c", "--format=html").succeeds().stdout
	wantAll(t, pageText(page), "0 solid", "2 could be chance", "2 overlap", "5 not measurable nobody answered both (2); the answers do not vary (3)",
		"There is no solid finding", "or rules out many of its answers", "g 9 1 row", "Nothing can be measured", "g (no answer) 2 rows")
	wantAll(t, page, `<tr class="chance">`, `<path class="slash"`, `<path class="equals"`)

	// Eight rows that agree give p = 0.005, but from expected counts of 2.
	page = invoke(t, "a,b\n"+strings.Repeat("x,x\ny,y\n", 4), "report", "-", "--format=html").succeeds().stdout
	wantAll(t, pageText(page), "0 solid", "1 fragile", "expected counts are under 5")
	wantAll(t, page, `<path class="corner"`)
	if strings.Contains(page, "method=") {
		t.Error("the page advises an option of SQL")
	}
}

func TestLargePageStaysLight(t *testing.T) {
	var data strings.Builder
	for row := range 101 {
		fmt.Fprint(&data, "g", row%20)
		for column := range 100 {
			if row == 0 {
				fmt.Fprint(&data, ",q", column)
			} else {
				fmt.Fprint(&data, ",", row*(column%15+7)/23%3)
			}
		}
		data.WriteString("\n")
	}
	page := invoke(t, data.String(), "report", "-", "--by=g0", "--format=html").succeeds().stdout
	wantAll(t, pageText(page), "100 questions · 20 groups", "99,000 pairs")
	if maps, elements := strings.Count(page, "<svg"), strings.Count(page, "</"); maps != 20 || elements > 150_000 {
		t.Errorf("%d heat maps and %d elements, want 20 and at most 150,000", maps, elements)
	}
}

// browserProbe loads the report at a phone's width and writes what it sees.
const browserProbe = `<pre id="seen"></pre><iframe src="report.html" width="360" onload="
	const doc = this.contentDocument, texts = s => [...doc.querySelectorAll(s)].map(e => e.textContent).join('\n');
	seen.textContent = [
		'title ' + doc.title,
		'injected ' + doc.querySelectorAll('script, img, u, [onload], [onerror], [onclick]').length,
		'overflow ' + (doc.documentElement.scrollWidth - doc.documentElement.clientWidth),
		'drawn ' + [...doc.querySelectorAll('svg path')].some(p => p.getBBox().width > 0),
		'clipped ' + [...doc.querySelectorAll('svg text')].filter(e => e.getBBox().x + e.getBBox().width > e.ownerSVGElement.viewBox.baseVal.width).length,
		...['svg text', '.ranking td', '.crosstab th', 'h2', '.sentence q', '.sentence cite', '.comparison th', '.overlaps b'].flatMap(s => texts(s).split('\n').map(line => s + ': ' + line.trim())),
	].join('\n') + '\n';
"></iframe>`

func TestPageInBrowser(t *testing.T) {
	const (
		x      = `<img src=x onerror=alert(1)>`
		y      = `</text></svg><u>"y" & 'z'`
		answer = `</td><script>alert(2)</script>`
		group  = `" onclick="alert(3)"><u>`
	)
	var data strings.Builder
	records := [][]string{{"g", x, y, strings.Repeat("Howsatisfiedareyou", 20)}}
	for range 20 {
		records = append(records, []string{group, answer, "&lt;", "a"}, []string{group, "no", "no", "b"})
	}
	for range 5 { // so that x and y are a finding, and x and the last column an overlap
		records = append(records, []string{group, answer, "no", "a"}, []string{group, "no", "&lt;", "b"})
	}
	if err := csv.NewWriter(&data).WriteAll(records); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	invoke(t, data.String(), "report", "<u>=-", "--by=g", "-o", filepath.Join(dir, "report.html")).succeeds()
	wantAll(t, browse(t, dir, browserProbe), "title Associations in <u>\n", "injected 0\n", "overflow 0\n", "drawn true\n", "clipped 0\n",
		"svg text: "+x+"\n", "svg text: "+y+"\n", ".ranking td: "+x+"\n", ".crosstab th: "+answer+"\n", ".crosstab th: &lt;\n", "h2: g "+group+"\n",
		".sentence q: &lt;\n", ".sentence cite: "+y+"\n", ".comparison th: "+group+"\n", ".overlaps b: "+x+"\n")
}

// browse opens a probe in dir, and returns the text that it puts in its first <pre>.
func browse(t *testing.T, dir, source string) string {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("chromium is not on PATH")
	} else if err != nil {
		t.Fatal(err)
	}
	probe := filepath.Join(dir, "probe.html")
	putFile(t, probe, source)

	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, "--headless", "--no-sandbox", "--disable-background-networking",
		"--allow-file-access-from-files", "--dump-dom", "file://"+probe).Output()
	if err != nil {
		t.Fatal(err)
	}
	seen, _, _ := strings.Cut(string(dom), "</pre>")
	return html.UnescapeString(seen)
}

// Eight groups have φ = 0.5. One more has none, and another the same but for refusals.
func TestPageSaysWhichGroupsDiffer(t *testing.T) {
	data := "g,x,y\n" + strings.Repeat("odd,a,a\nodd,a,b\nodd,b,a\nodd,b,b\n", 100) + strings.Repeat("g1,r,r\n", 4)
	for g := range 9 {
		if data += strings.Repeat(fmt.Sprintf("g%d,a,a\ng%[1]d,b,b\n", g), 150) + strings.Repeat(fmt.Sprintf("g%d,a,b\ng%[1]d,b,a\n", g), 50); g != 1 {
			data += strings.Repeat(fmt.Sprintf("g%d,r,a\ng%[1]d,b,r\n", g), 4)
		}
	}
	rows := invoke(t, data, "report", "-", "--by=g", "--format=json").rows()
	if got := summary(slices.DeleteFunc(rows, func(row jsonRow) bool { return row["differs_q"].(float64) >= 0.05 }), "group"); got != "g1; odd" {
		t.Errorf("differs_q is small for %s", got)
	}
	page := invoke(t, data, "report", "-", "--by=g", "--format=html").succeeds().stdout
	wantAll(t, pageText(page), "x and y go together less strongly in odd (V 0.0", "shared association in 1 case.", "Pooled V g0 0.3")
}
