package manifest_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestSha256sumWritesTheSameList(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("other systems refuse these names, or have another sha256sum")
	}
	dir, names := t.TempDir(), []string{"plain.csv", " Žďár 1.csv", `back\slash`, "line\nbreak"}
	var entries []manifest.Entry
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
		entries = append(entries, manifest.Of(name, []byte(name)))
	}
	command := exec.CommandContext(t.Context(), testenv.Program(t, "sha256sum"), names...)
	command.Dir = dir
	want, err := command.Output()
	if got := manifest.Format(entries); err != nil || string(got) != string(want) {
		t.Errorf("got\n%s\nwant\n%s%v", got, want, err)
	}
	if got, damaged := manifest.Parse(want); !slices.Equal(got, entries) || damaged != nil {
		t.Errorf("read back %q, with lines %v damaged", got, damaged)
	}
}

func TestNoChangedByteGivesTheSameEntries(t *testing.T) {
	t.Parallel()
	entries := []manifest.Entry{manifest.Of("a.pdf", nil), manifest.Of("plots/b.png", []byte("b"))}
	list := manifest.Format(entries)
	for i := range list {
		for _, b := range []byte{list[i] ^ 1, list[i] ^ 0x20, '*', '\r', '\\'} {
			changed := slices.Clone(list)
			changed[i] = b
			if got, damaged := manifest.Parse(changed); b != list[i] && damaged == nil && slices.Equal(got, entries) {
				t.Errorf("byte %d as %q goes unnoticed", i, b)
			}
		}
	}
	if got, damaged := manifest.Parse(manifest.Format([]manifest.Entry{manifest.Of("../outside", nil)})); got != nil || len(damaged) != 1 {
		t.Errorf("a path out of the folder was read as %q", got)
	}
}
