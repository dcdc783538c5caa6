package format

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// countRows reads a file without the safety net of Read.
func countRows(t testing.TB, data []byte) (rows int, err error) {
	_, err = read(t.Context(), &table.Job{
		Data:  io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))),
		Notef: func(string, ...any) {},
		Row:   func([]table.Cell) error { rows++; return nil },
	})
	return rows, err
}

func fixtures(t testing.TB, patterns ...string) map[string][]byte {
	t.Helper()
	files := map[string][]byte{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join("..", "..", "testdata", pattern))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no fixture is called %s: %v", pattern, err)
		}
		for _, path := range paths {
			if files[filepath.Base(path)], err = os.ReadFile(path); err != nil {
				t.Fatal(err)
			}
		}
	}
	return files
}

var position = regexp.MustCompile(`(offset|line|row) \d+`)

// Wherever a file is cut, it gives all its rows or an error with a position.
func TestTruncation(t *testing.T) {
	const signatureBytes = 23
	for name, data := range fixtures(t, "haven.*sav", "spec_big_plain.sav", "haven_11[58].dta", "readstata13_12*.dta", "haven_8.xpt", "*.zip", "openpyxl.xlsx", "*.parquet") {
		want, err := countRows(t, data)
		if err != nil {
			t.Fatal(name, err)
		}
		for n := len(data) - 1; n >= signatureBytes; n -= 1 + (len(data)-n)/200 {
			rows, err := countRows(t, data[:n])
			if err == nil && rows != want || err != nil && !position.MatchString(err.Error()) {
				t.Fatalf("%s, cut to %d bytes, gives %d of %d rows and the error %v", name, n, rows, want, err)
			}
		}
	}
}

// A huge number written over any field, as an integer or as a varint, must not
// become an allocation.
func TestLengthsDoNotAllocate(t *testing.T) {
	for name, data := range fixtures(t, "spec_big.*sav", "haven_115.dta", "pandas_strl_118.dta", "readstata13_110.dta", "*.xpt", "*.zip", "*.parquet") {
		for _, huge := range []string{"\x3f\xff\xff\x3f", "\xfe\xff\xff\xff\x03", "\xfc\xff\xff\xff\xff\x03"} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for i := range len(data) {
				damaged := slices.Clone(data)
				copy(damaged[i:], huge)
				_, _ = countRows(t, damaged) // some damage only changes a value
			}
			runtime.ReadMemStats(&after)
			if mib := (after.TotalAlloc - before.TotalAlloc) >> 20; mib > 400 {
				t.Errorf("%s with %q: %d MiB were allocated", name, huge, mib)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	for want, data := range map[error]string{
		table.ErrColumns: strings.Repeat("a,", table.MaxColumns),
		table.ErrCell:    `[{"a":"` + strings.Repeat("x", table.MaxCellBytes+1),
		table.ErrRow:     "a,b\n1,\"" + strings.Repeat("x", table.MaxRowBytes),
	} {
		if _, err := countRows(t, []byte(data)); !errors.Is(err, want) {
			t.Errorf("the error is %v, want %v", err, want)
		}
	}
}

// The size that an archive declares is enough to refuse it.
func TestZipBomb(t *testing.T) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	if _, err := w.CreateRaw(&zip.FileHeader{Name: "a.csv", Method: zip.Deflate, UncompressedSize64: 1 << 40}); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	if _, err := countRows(t, archive.Bytes()); !errors.Is(err, table.ErrExpansion) {
		t.Errorf("the error is %v, want %v", err, table.ErrExpansion)
	}
}

func TestGzipBomb(t *testing.T) {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	if _, err := w.Write(make([]byte, 1<<20)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	if _, err := input.Copy(t.Context(), bytes.NewReader(bytes.Repeat(member.Bytes(), 1000))); !errors.Is(err, table.ErrExpansion) {
		t.Errorf("the error is %v, want %v", err, table.ErrExpansion)
	}
}
