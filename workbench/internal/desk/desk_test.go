package desk

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestNoNameLeadsOffTheRoot(t *testing.T) {
	top := t.TempDir()
	root, other := filepath.Join(top, "root"), filepath.Join(top, "root-other")
	err := errors.Join(
		os.MkdirAll(filepath.Join(root, "2026", "Prüfung 1"), 0o755), os.Mkdir(other, 0o755),
		os.Symlink(other, filepath.Join(root, "away")), os.Symlink("2026", filepath.Join(root, "latest")),
		os.Symlink(filepath.Join(top, "unmade"), filepath.Join(root, "dangling")),
		os.Symlink(root, filepath.Join(top, "shortcut")),
	)
	if err != nil {
		t.Fatal(err)
	}
	for _, opened := range []string{root, filepath.Join(top, "shortcut")} {
		d := Desk{Root: opened}
		for _, name := range []string{".", "2026/Prüfung 1", "new/folder", "latest/Prüfung 1", "..name"} {
			if got, err := d.Path(name); err != nil || got != filepath.Join(opened, name) {
				t.Errorf("%q gives %q (%v); want it under %s", name, got, err, opened)
			}
		}
		for _, name := range []string{"", "..", "../root-other", "2026/../..", other, "away", "away/new", "dangling/x"} {
			if got, err := d.Path(name); err == nil {
				t.Errorf("%q gives %q; want it refused", name, got)
			}
		}
	}
}
