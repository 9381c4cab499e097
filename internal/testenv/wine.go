package testenv

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// Wine is a Windows of a test's own, with no display.
type Wine struct {
	t   testing.TB
	dir string
	// Command runs the Windows program that follows it.
	Command []string
}

// NewWine makes one, which takes some seconds and 700 MB.
func NewWine(t testing.TB) *Wine {
	t.Helper()
	wine, server, compiler := Program(t, "wine"), Program(t, "wineserver"), Program(t, "x86_64-w64-mingw32-gcc")
	w := &Wine{t: t, dir: t.TempDir()}
	env := []string{
		"env", "WINEPREFIX=" + w.dir, "WINEDEBUG=-all", "DISPLAY=", "WAYLAND_DISPLAY=", "LC_ALL=C.UTF-8", NoSystemBus,
		// Without these, Wine would download Mono and Gecko, and add to the user's menus.
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=",
	}
	w.Command = slices.Concat(env, []string{wine})
	// Wine's services are started once, and here: they would keep open the output of whichever program began them.
	w.run(slices.Concat(env, []string{server, "--persistent"})...)
	t.Cleanup(func() {
		w.run(slices.Concat(env, []string{server, "--kill"})...)
		w.run(slices.Concat(env, []string{server, "--wait"})...)
	})
	w.run(slices.Concat(w.Command, []string{"wineboot", "--init"})...)
	library := filepath.Join(w.dir, "drive_c", "windows", "system32", "bcryptprimitives.dll")
	source := filepath.Join(Root(), "internal", "testenv", "testdata", "bcryptprimitives.c")
	w.run(compiler, "-shared", "-o", library, source, "-ladvapi32")
	return w
}

// run logs to a file, since a pipe would be kept open by what the command leaves running.
func (w *Wine) run(args ...string) {
	w.t.Helper()
	log, err := os.CreateTemp(w.dir, "log-")
	if err != nil {
		w.t.Fatal(err)
	}
	defer log.Close()
	command := exec.Command(args[0], args[1:]...)
	command.Stdout, command.Stderr = log, log
	if err := command.Run(); err != nil {
		said, _ := os.ReadFile(log.Name())
		w.t.Fatalf("%q: %v\n%s", args, err, said)
	}
}

// Plug puts a terminal behind a port, whose name is in lower case, such as "com41".
func (w *Wine) Plug(port, terminal string) {
	w.t.Helper()
	if err := os.Symlink(terminal, filepath.Join(w.dir, "dosdevices", port)); err != nil {
		w.t.Fatal(err)
	}
}

// Desktop gives this Windows a documents folder of its own, and a command that starts a program as a double
// click does: from a process that is named explorer.exe. It has no browser.
func (w *Wine) Desktop() (documents string, explorer []string) {
	w.t.Helper()
	// Wine links the folder to that of the person who runs the tests.
	links, _ := filepath.Glob(filepath.Join(w.dir, "drive_c", "users", "*", "Documents"))
	for _, link := range links {
		if filepath.Base(filepath.Dir(link)) != "Public" {
			documents = link
		}
	}
	if err := errors.Join(os.Remove(documents), os.Mkdir(documents, 0o755)); err != nil {
		w.t.Fatal(err)
	}
	shell := filepath.Join(w.t.TempDir(), "explorer.exe")
	w.run("x86_64-w64-mingw32-gcc", "-o", shell, filepath.Join(Root(), "internal", "testenv", "testdata", "explorer.c"))
	overrides := "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe,winebrowser.exe="
	last := len(w.Command) - 1
	return documents, slices.Concat(w.Command[:last], []string{overrides, w.Command[last], shell})
}
