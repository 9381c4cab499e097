package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// goFor runs the go command at the top of the checkout. It compiles for a platform as packaging/release does.
func goFor(t *testing.T, system, processor, verb string, args ...string) string {
	t.Helper()
	command := exec.Command("go", slices.Concat([]string{verb, "-trimpath", "-buildvcs=false"}, args)...)
	command.Dir = testenv.Root()
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", command.Args, err, out)
	}
	return string(out)
}

func buildFor(t *testing.T, system, processor, name string) string {
	path := filepath.Join(t.TempDir(), name)
	goFor(t, system, processor, "build", "-o", path, "./cmd/slipbrake")
	return path
}

// figures returns the whole evaluation of a campaign, with its runs found anew in the journal.
func (u user) figures(dir string) (evaluation any) {
	u.t.Helper()
	check(u.t, os.RemoveAll(filepath.Join(dir, "runs")))
	check(u.t, json.Unmarshal([]byte(u.run(exitDone, "evaluate", dir, "--json").out.String()), &evaluation))
	return evaluation
}

// wantTheDemo has another platform's build run the demo. Its figures must be true, and those of this build.
func wantTheDemo(other user, within cmp.Option) (dir string) {
	t, dir := other.t, filepath.Join(other.t.TempDir(), "Prüfung 1")
	other.run(exitDone, "demo", dir).says(`Verdict: every load state has its result \(simulated\)`)
	runs, truths := other.evaluate(dir).Series[1].Runs, acquire.Demo(time.Time{}).Journey.Truths[8:]
	if len(runs) != len(truths) {
		t.Fatalf("the second series has %d runs; want %d", len(runs), len(truths))
	}
	for i, run := range runs {
		wantTrue(t, run, truths[i])
	}
	theirs := other.figures(dir)
	if diff := cmp.Diff(user{t: t}.figures(dir), theirs, within); diff != "" {
		t.Errorf("the evaluations differ (-this build +the other):\n%s", diff)
	}
	return dir
}

func TestTheArmBuild(t *testing.T) {
	qemu := testenv.Program(t, "qemu-aarch64")
	arm := user{t: t, prefix: []string{qemu}, build: buildFor(t, "linux", "arm64", "slipbrake")}
	// Arm rounds a product and a sum as one.
	wantTheDemo(arm, cmpopts.EquateApprox(0, 1e-6))
}

func TestTheWindowsBuild(t *testing.T) {
	wine := testenv.NewWine(t)
	build := buildFor(t, "windows", "amd64", "slipbrake.exe")

	t.Run("its own tests", func(t *testing.T) {
		t.Log(goFor(t, "windows", "amd64", "test", "-count=1", "-exec", strings.Join(wine.Command, " "),
			"./internal/atomicfile", "./acquire/internal/awake", "./acquire/internal/steady", "./campaign/internal/store",
			"./report/internal/publish"))
	})

	t.Run("demo, evaluate, report and verify", func(t *testing.T) {
		windows := user{t: t, prefix: wine.Command, build: build}
		dir := wantTheDemo(windows, cmp.Options{})
		out := filepath.Join(dir, "report")
		windows.run(exitDone, "report", dir, "--lang", "de")
		if left, _ := filepath.Glob(filepath.Join(out, ".partial*")); len(left) > 0 {
			t.Errorf("replacing the report left %q", left)
		}
		windows.run(exitDone, "verify", out, "--campaign", dir)
		user{t: t}.run(exitDone, "verify", out, "--campaign", dir)
	})

	t.Run("a double click", func(t *testing.T) {
		documents, explorer := wine.Desktop()
		program := user{t: t, prefix: explorer, build: build}.start()
		link := program.says(`Console: (\S+)\n`)
		for _, route := range []string{"live", "quit"} {
			response, err := http.Post(link+"api/2/"+route, "application/json", strings.NewReader("{}"))
			check(t, err)
			check(t, response.Body.Close())
			if response.StatusCode != http.StatusOK {
				t.Fatalf("%s gives %s", route, response.Status)
			}
		}
		program.wait(exitDone)
		_, err := os.Stat(filepath.Join(documents, "slipbrake"))
		check(t, err)
	})

	t.Run("record from COM ports", func(t *testing.T) {
		r := newRig(t, acquire.Demo(time.Now()).Loggers...)
		r.prefix, r.build = wine.Command, build
		for i, logger := range r.loggers {
			// Wine gives the low numbers to this computer's own ports.
			port := fmt.Sprint("COM", 201+i)
			wine.Plug(strings.ToLower(port), logger.Settings.Port)
			r.edit(logger.Settings.Port, port)
		}
		journey := sim.Laden(sim.CastIron).Drive(flying(121, 0))
		recorder := r.record()
		recorder.says("This computer is kept awake")
		r.serve(journey)
		recorder.says("Run R1: ")
		check(t, recorder.Process.Signal(syscall.SIGINT)) // Wine makes that Ctrl-C
		recorder.wait(exitDone).says("Recording has stopped")
		wantTrue(t, r.onlyRun(), journey.Truths[0])
	})
}
