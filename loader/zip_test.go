package loader_test

import (
	"strings"
	"testing"
)

func TestZipArchives(t *testing.T) {
	const data, want = "id,vote\n1,yes\n2,no\n", "id|vote\n1|\"yes\"\n2|\"no\""
	python := fixture(t, "python.zip")
	afterName := strings.Index(python, ".csv") + len(".csv")
	runCases(t, []fileCase{
		{name: "python.zip", content: python, want: want},
		{name: "with papers.zip", content: zipped(t, "README.txt", "Hello", "a.csv", data, "__MACOSX/._a.csv", "x"), want: want,
			notes: []string{`read "a.csv" from the archive, and skipped "README.txt"`}},
		{name: "workbook.zip", content: zipped(t, "a.xlsx", mergedSheet(t, nil, "id,vote", "1,yes", "2,no")), want: want},
		{name: "two.zip", content: zipped(t, "a.csv", data, "b.sav", ""), err: `several data files, "a.csv", "b.sav"`},
		{name: "unreadable.zip", content: zipped(t, "README.txt", "Hello", "a.xls", "\xd0\xcf\x11\xe0"), err: "old .xls"},
		{name: "nested.zip", content: zipped(t, "a.zip", python), err: "archive within an archive"},
		{name: "sheet.ods", content: zipped(t, "mimetype", "", "content.xml", ""), err: "save it as .xlsx"},
		{name: "empty.zip", content: zipped(t), err: "archive is empty"},
		{name: "damaged.zip", content: python[:afterName+5] + "xx" + python[afterName+7:], err: "does not unpack"},
	})
}
