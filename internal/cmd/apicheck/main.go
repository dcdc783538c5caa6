// Apicheck fails if the module's exported Go API would break a program that was written for the
// last release. It compares the two with golang.org/x/exp/apidiff.
//
// Usage, from the module's root:
//
//	apicheck FILE       compare the API with the description in FILE
//	apicheck -w FILE    describe the API in FILE, for a release
//
// A description is Go source that only declares, so any later compiler can read it.
package main

import (
	"flag"
	"fmt"
	"go/types"
	"log"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	write := flag.Bool("w", false, "write the description instead of checking against it")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: apicheck [-w] FILE")
	}
	if err := run(flag.Arg(0), *write); err != nil {
		log.Fatal("apicheck: ", err)
	}
}

func run(path string, write bool) error {
	current, err := publicPackages()
	if err != nil {
		return err
	}
	if write {
		return os.WriteFile(path, describe(current), 0o644)
	}
	description, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	released, err := parse(description, goCommand{})
	if err != nil {
		return err
	}
	if found := breaks(released, current); len(found) > 0 {
		return fmt.Errorf("these changes break the released API:\n%s", strings.Join(found, "\n"))
	}
	return nil
}

// publicPackages returns those that another module can import.
func publicPackages() ([]*types.Package, error) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles}, "./...")
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, p := range all {
		if p.Name != "main" && !isInternal(p.PkgPath) && len(p.GoFiles) > 0 {
			paths = append(paths, p.PkgPath)
		}
	}
	return load(paths...)
}

func load(paths ...string) ([]*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, paths...)
	if err != nil {
		return nil, err
	}
	var found []*types.Package
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		found = append(found, p.Types)
	}
	return found, nil
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// goCommand imports packages as the go command finds them.
type goCommand struct{}

func (goCommand) Import(path string) (*types.Package, error) {
	found, err := load(path)
	if err != nil {
		return nil, err
	}
	return found[0], nil
}
