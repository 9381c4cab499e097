// Package layout holds only the test of the order of imports.
package layout

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

const module = "github.com/slipbrake/slipbrake/"

// order has the top folders. Each may import only itself and those after it.
var order = []string{
	"cmd", "acquire", "workbench", "report", "campaign", "sensors", "analysis", "sample-runs", "internal",
}

func rank(name string) int {
	top, _, _ := strings.Cut(name, "/")
	return slices.Index(order, top)
}

// faults reads the source for every platform. Tests are free: those of the analysis need the simulated wagon.
func faults(t *testing.T, root fs.FS) (found []string) {
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		isApart := entry.Name()[0] == '.' || entry.Name() == "testdata" || entry.Name() == "node_modules"
		if entry.IsDir() && isApart {
			return fs.SkipDir
		}
		if path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") {
			found = append(found, fileFaults(t, root, name)...)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func fileFaults(t *testing.T, root fs.FS, name string) (found []string) {
	if rank(name) < 0 {
		return []string{name + " is in a folder that has no place in the order"}
	}
	source, err := fs.ReadFile(root, name)
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range file.Imports {
		imported, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, "\"`"), module)
		if isOurs && rank(imported) < rank(name) {
			found = append(found, fmt.Sprintf("%s imports %s, which is above it", name, imported))
		}
	}
	return found
}

func TestNoImportRunsUpward(t *testing.T) {
	for _, fault := range faults(t, os.DirFS(testenv.Root())) {
		t.Error(fault)
	}
}

func TestAnUpwardImportIsFound(t *testing.T) {
	importing := func(name string) *fstest.MapFile {
		return &fstest.MapFile{Data: fmt.Appendf(nil, "package p\nimport _ %q\n", module+name)}
	}
	got := faults(t, fstest.MapFS{
		"acquire/down.go":              importing("campaign"),
		"analysis/truth_test.go":       importing("sensors/sim"),
		"campaign/internal/a/level.go": importing("campaign/internal/b"),
		"extras/new.go":                importing("analysis"),
		"internal/text/up_windows.go":  importing("sensors"),
		"workbench/up.go":              importing("acquire"),
	})
	want := []string{
		"extras/new.go is in a folder that has no place in the order",
		"internal/text/up_windows.go imports sensors, which is above it",
		"workbench/up.go imports acquire, which is above it",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}
