package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"
)

// describe returns an archive with a file for each package, which declares what it exports.
func describe(api []*types.Package) []byte {
	archive := &txtar.Archive{Comment: []byte("The exported Go API of the last release, written by internal/cmd/apicheck.\n")}
	slices.SortFunc(api, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	for _, p := range api {
		adoptAliased(p)
	}
	for _, p := range api {
		d := declarations{of: p, imports: map[string]bool{}}
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				d.add(p.Scope().Lookup(name))
			}
		}
		head := "package " + p.Name() + "\n" + strings.Join(slices.Sorted(maps.Keys(d.imports)), "")
		archive.Files = append(archive.Files, txtar.File{Name: p.Path(), Data: []byte(head + d.String())})
	}
	return txtar.Format(archive)
}

// declarations is the source of one package's description.
type declarations struct {
	strings.Builder
	of      *types.Package
	imports map[string]bool // the lines
}

func (d *declarations) qualify(p *types.Package) string {
	if p.Path() == d.of.Path() {
		return ""
	}
	d.imports[fmt.Sprintf("import %q\n", p.Path())] = true
	return p.Name()
}

func (d *declarations) add(object types.Object) {
	if c, ok := object.(*types.Const); ok {
		kind := types.TypeString(c.Type(), d.qualify)
		if strings.HasPrefix(kind, "untyped") {
			kind = ""
		}
		fmt.Fprintf(d, "const %s %s = %s\n", c.Name(), kind, c.Val().ExactString())
		return
	}
	named, ok := types.Unalias(object.Type()).(*types.Named)
	if !ok || named.Obj().Id() != object.Id() || named.Obj().Pkg() != d.of {
		fmt.Fprintln(d, types.ObjectString(object, d.qualify))
		return
	}
	fmt.Fprintf(d, "type %s %s\n", object.Name(), types.TypeString(visible(named.Underlying()), d.qualify))
	for m := range named.Methods() {
		if m.Exported() {
			signature := strings.TrimPrefix(types.TypeString(m.Type(), d.qualify), "func")
			fmt.Fprintf(d, "func (%s) %s%s\n", types.TypeString(m.Signature().Recv().Type(), d.qualify), m.Name(), signature)
		}
	}
}

// visible drops a struct's unexported fields. A blank one remains if they kept == from working.
func visible(t types.Type) types.Type {
	s, ok := t.(*types.Struct)
	if !ok {
		return t
	}
	fields := slices.DeleteFunc(slices.Collect(s.Fields()), func(f *types.Var) bool { return !f.Exported() })
	if !types.Comparable(s) && types.Comparable(types.NewStruct(fields, nil)) {
		fields = append(fields, types.NewField(token.NoPos, nil, "_", types.NewSlice(types.Typ[types.Int]), false))
	}
	return types.NewStruct(fields, nil)
}

// parse reads what describe wrote. others imports the packages that it does not describe.
func parse(description []byte, others types.Importer) (api []*types.Package, err error) {
	r := reader{txtar.Parse(description).Files, map[string]*types.Package{}, others}
	for _, file := range r.files {
		p, err := r.Import(file.Name)
		if err != nil {
			return nil, err
		}
		api = append(api, p)
	}
	if len(api) == 0 {
		return nil, fmt.Errorf("the description holds no package")
	}
	return api, nil
}

type reader struct {
	files   []txtar.File
	checked map[string]*types.Package
	others  types.Importer
}

func (r reader) Import(path string) (*types.Package, error) {
	i := slices.IndexFunc(r.files, func(f txtar.File) bool { return f.Name == path })
	switch {
	case i < 0:
		return r.others.Import(path)
	case r.checked[path] != nil:
		return r.checked[path], nil
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, r.files[i].Data, 0)
	if err == nil {
		r.checked[path], err = (&types.Config{Importer: r}).Check(path, positions, []*ast.File{file}, nil)
	}
	return r.checked[path], err
}
