// Command apidiff lists the changes between two checkouts that would break a program which imports the first.
//
//	apidiff OLD NEW
//
// The command of that name in golang.org/x/exp knows a type from another package by its path alone. It takes a moved
// type for a break, and misses a change behind an alias. This one gives its library the whole module as one package.
package main

import (
	"errors"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: apidiff OLD NEW, each the top folder of a checkout")
		os.Exit(2)
	}
	found, err := breaks(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	if len(found) > 0 {
		fmt.Printf("These changes break programs that import the release:\n  %s\n", strings.Join(found, "\n  "))
		os.Exit(1)
	}
	fmt.Println("apidiff: no incompatible change")
}

func breaks(oldDir, newDir string) ([]string, error) {
	before, errOld := load(oldDir)
	after, errNew := load(newDir)
	if errOld != nil || errNew != nil {
		return nil, errors.Join(errOld, errNew)
	}
	var found []string
	for _, change := range apidiff.Changes(before, after).Changes {
		if !change.Compatible {
			found = append(found, strings.ReplaceAll(change.Message, exportMark, ""))
		}
	}
	return found, nil
}

// load returns all that a module's public packages export.
func load(dir string) (*types.Package, error) {
	config := &packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule}
	loaded, err := packages.Load(config, "./...")
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, fmt.Errorf("%s holds no module that builds", dir)
	}
	flat := newFlat(loaded[0].Module.Path)
	for _, p := range loaded {
		if p.Name != "main" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			flat.add(p.Types)
		}
	}
	return flat.pkg, nil
}
