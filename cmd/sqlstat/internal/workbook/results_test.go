package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

func column(values ...result.Value) func(result.Writer) error {
	return func(w result.Writer) error {
		return result.Write(w, []string{"=name"}, slices.Collect(slices.Chunk(values, 1)))
	}
}

func reopen(t *testing.T, fill func(*Results)) *excelize.File {
	t.Helper()
	var out bytes.Buffer
	book := New(&out)
	fill(book)
	if err := book.Finish(nil); err != nil {
		t.Fatal(err)
	}
	f, err := excelize.OpenReader(&out, excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestCellsKeepTheirTypes(t *testing.T) {
	const text, number, boolean = excelize.CellTypeInlineString, excelize.CellTypeUnset, excelize.CellTypeBool
	cases := []struct {
		value result.Value
		want  string
		kind  excelize.CellType
	}{
		{result.Text("=1+1"), "=1+1", text},
		{result.Text("007"), "007", text},
		{result.Text("true"), "true", text},
		{result.Text(" <a> & _x0041_\n\x1b\xff"), ` <a> & _x0041_` + "\n" + `\x1b\xff`, text},
		{result.Int(-123456789012345), "-123456789012345", number},
		{result.Int(1234567890123456), "1234567890123456", text},
		{result.Exact("1.50"), "1.5", number},
		{result.Float(0.1), "0.1", number},
		{result.Float(math.Inf(-1)), "-inf", text},
		{result.Bool(true), "1", boolean},
		{result.JSON(`{"a":1}`), `{"a":1}`, text},
		{result.Value{}, "", number},
	}
	var values []result.Value
	for _, c := range cases {
		values = append(values, c.value)
	}
	// The second copy comes after the rows that are held back.
	values = slices.Concat(values, make([]result.Value, heldRows-len(values)), values)
	f := reopen(t, func(book *Results) {
		if err := book.Add(column(values...)); err != nil {
			t.Fatal(err)
		}
	})
	for i, c := range cases {
		for _, cell := range []string{fmt.Sprint("A", i+2), fmt.Sprint("A", i+2+heldRows)} {
			got, _ := f.GetCellValue("Result 1", cell)
			kind, _ := f.GetCellType("Result 1", cell)
			formula, _ := f.GetCellFormula("Result 1", cell)
			if got != c.want || kind != c.kind || formula != "" {
				t.Errorf("%s: got %q of type %d with the formula %q, want %q of type %d", cell, got, kind, formula, c.want, c.kind)
			}
		}
	}
}

func TestEachResultHasASheet(t *testing.T) {
	failure := errors.New("interrupted")
	f := reopen(t, func(book *Results) {
		fmt.Fprintln(book, "a note")
		errs := []error{
			book.Add(column(result.Int(1))),
			book.Add(func(result.Writer) error { return nil }),
			book.Add(func(w result.Writer) error { return errors.Join(w.Begin([]string{"a"}), failure) }),
			book.Add(column()),
		}
		if errs[0] != nil || errs[1] != nil || !errors.Is(errs[2], failure) || errs[3] != nil {
			t.Errorf("got the errors %v, want only the third", errs)
		}
	})
	if got, want := f.GetSheetList(), []string{"Result 1", "Result 2 (failed)", "Result 3", "Notes"}; !slices.Equal(got, want) {
		t.Errorf("got the sheets %q, want %q", got, want)
	}
	if got, _ := f.GetCellValue("Notes", "A2"); got != "a note" {
		t.Errorf("got the note %q", got)
	}
}

func TestLimits(t *testing.T) {
	for want, produce := range map[string]func(result.Writer) error{
		"at most 32,767 characters": column(result.Text(strings.Repeat("😀", 16384))),
		"at most 16,384 columns":    func(w result.Writer) error { return w.Begin(make([]string, 16385)) },
		"at most 1,048,576 rows":    column(make([]result.Value, 1<<20)...),
	} {
		book := New(io.Discard)
		if err := book.Finish(book.Add(produce)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := CellText(strings.Repeat("é", 32767)); err != nil {
		t.Error(err)
	}
}
