package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

type oneImport struct{ *types.Package }

func (i oneImport) Import(string) (*types.Package, error) { return i.Package, nil }

func compile(t *testing.T, path, source string, imported *types.Package) *types.Package {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", "package "+filepath.Base(path)+"; "+source, 0)
	if err != nil {
		t.Fatal(err)
	}
	p, err := (&types.Config{Importer: oneImport{imported}}).Check(modulePath+"/"+path, files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestBreaks(t *testing.T) {
	const (
		table = "type Table struct{ N int }; func (Table) Sum() int; "
		moved = `import "inner"; type Table = inner.Table; `
		open  = "func Open(string) Table; "
	)
	description := describe([]*types.Package{compile(t, "p", table+open, nil)})
	for name, c := range map[string]struct{ public, internal, want string }{
		"no change":                   {table + open, "", ""},
		"a new function":              {table + open + "func Close()", "", ""},
		"a lost function":             {table, "", "./p.Open: removed"},
		"a new parameter":             {table + "func Open(string, int) Table", "", "./p.Open: changed"},
		"a type that == now refuses":  {"type Table struct{ N int; f func() }; func (Table) Sum() int; " + open, "", "./p.Table: old is comparable"},
		"a moved type":                {moved + open, table, ""},
		"a moved type, less a method": {moved + open, "type Table struct{ N int }", "./p.Table.Sum: removed"},
		"a moved type, less a field":  {moved + open, "type Table struct{}; func (Table) Sum() int", "./p.Table.N: removed"},
	} {
		released, err := parse(description, nil)
		if err != nil {
			t.Fatal(err)
		}
		current := compile(t, "p", c.public, compile(t, "internal/inner", c.internal, nil))
		got := strings.Join(breaks(released, []*types.Package{current}), "\n")
		if !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
