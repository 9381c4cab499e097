package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestMain(m *testing.M) { testscript.Main(suite{m}, map[string]func(){"slipbrake": main}) }

type suite struct{ *testing.M }

// sockets is a folder whose path is short enough for one.
var sockets string

func (s suite) Run() int {
	// The tests that record spend their time waiting for the wagon, so all of them run at once.
	err := flag.Set("test.parallel", "16")
	if err == nil {
		sockets, err = os.MkdirTemp("", "slipbrake-test-")
	}
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(sockets)
	return s.M.Run()
}

// TestScripts runs testdata/script. Beside testscript's own commands there are:
//
//	exit N PROGRAM ARGS   runs a program, which must end with that status
//	recording NAME        copies a real instrument's file into the work folder
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"), RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Values["T"] = env.T()
			env.Setenv("SLIPBRAKE_AUTHOR", "analyst")
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exit": func(ts *testscript.TestScript, _ bool, args []string) {
				status, err := 0, ts.Exec(args[1], args[2:]...)
				if exit, exited := errors.AsType[*exec.ExitError](err); exited {
					status, err = exit.ExitCode(), nil
				}
				if ts.Check(err); strconv.Itoa(status) != args[0] {
					ts.Fatalf("the exit status is %d; want %s", status, args[0])
				}
			},
			"recording": func(ts *testscript.TestScript, _ bool, args []string) {
				data, err := os.ReadFile(testenv.Recording(ts.Value("T").(testing.TB), args[0]))
				ts.Check(err)
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o600))
			},
		},
	})
}
