package main

import (
	"go/types"
	"slices"

	"golang.org/x/exp/apidiff"
)

const modulePath = "github.com/sqlstat/sqlstat"

// breaks lists the incompatible changes from one API to the other. It alters both.
func breaks(released, current []*types.Package) (found []string) {
	for _, p := range slices.Concat(released, current) {
		adoptAliased(p)
	}
	report := apidiff.ModuleChanges(&apidiff.Module{Path: modulePath, Packages: released}, &apidiff.Module{Path: modulePath, Packages: current})
	for _, change := range report.Changes {
		if !change.Compatible {
			found = append(found, change.Message)
		}
	}
	slices.Sort(found)
	return found
}

// adoptAliased makes p the owner of each internal type that it exports by an alias, as it is for
// a caller. Otherwise apidiff takes a type that has moved for a break, and never looks at its
// fields and methods.
func adoptAliased(p *types.Package) {
	for _, name := range p.Scope().Names() {
		alias, ok := p.Scope().Lookup(name).(*types.TypeName)
		if !ok || !alias.Exported() {
			continue
		}
		if named, ok := types.Unalias(alias.Type()).(*types.Named); ok && named.Obj().Pkg() != nil && isInternal(named.Obj().Pkg().Path()) {
			*named.Obj() = *types.NewTypeName(alias.Pos(), p, name, named)
		}
	}
}
