//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"sync"
	"syscall"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// output may be read while it is written.
type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(data)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// process is the real binary, running.
type process struct {
	*exec.Cmd
	t        *testing.T
	out, log output
	ended    chan struct{}
}

// user runs the program, with a token for InfluxDB if there is one.
type user struct {
	t     *testing.T
	token string
	// prefix is a command that runs the program in its turn.
	prefix []string
	// build is one for another platform, which the prefix emulates.
	build string
}

func (u user) start(args ...string) *process {
	u.t.Helper()
	path := u.build
	if path == "" {
		// TestMain has put this build of the program first on PATH, with the race detector if the tests have it.
		path = "slipbrake"
	}
	args = slices.Concat(u.prefix, []string{path}, args)
	p := &process{Cmd: exec.Command(args[0], args[1:]...), t: u.t, ended: make(chan struct{})}
	p.Env = append(os.Environ(), tokenVariable+"="+u.token, "GORACE=atexit_sleep_ms=0 halt_on_error=1")
	p.Env = append(p.Env, testenv.NoSystemBus)
	p.Stdout, p.Stderr = &p.out, &p.log
	check(u.t, p.Start())
	go func() { _ = p.Wait(); close(p.ended) }()
	u.t.Cleanup(func() {
		if p.kill(); u.t.Failed() && p.log.String() != "" {
			u.t.Logf("%q said:\n%.2000s%.1000s", args[1:], p.log.String(), p.out.String())
		}
	})
	return p
}

// run returns the process once it has ended with a status.
func (u user) run(status int, args ...string) *process {
	u.t.Helper()
	return u.start(args...).wait(status)
}

func (p *process) wait(status int) *process {
	p.t.Helper()
	if <-p.ended; p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%q ended with %s; want status %d", p.Args[1:], p.ProcessState, status)
	}
	return p
}

func (p *process) kill() {
	_ = p.Process.Kill()
	<-p.ended
}

func (p *process) stop() {
	p.t.Helper()
	check(p.t, p.Process.Signal(syscall.SIGTERM))
	p.wait(exitDone)
}

// says waits for a pattern in either output, and returns its last group.
func (p *process) says(pattern string) string {
	p.t.Helper()
	var match []string
	expression := regexp.MustCompile(pattern)
	testenv.Eventually(p.t, "the program says "+pattern, func() bool {
		var over bool
		select {
		case <-p.ended:
			over = true
		default:
		}
		if match = expression.FindStringSubmatch(p.log.String() + p.out.String()); match == nil && over {
			p.t.Fatalf("the program ended, and never said %s", pattern)
		}
		return match != nil
	})
	return match[len(match)-1]
}

func (u user) evaluate(dir string) *campaign.Evaluation {
	u.t.Helper()
	p := u.start("evaluate", dir, "--json")
	<-p.ended
	var e campaign.Evaluation
	check(u.t, json.Unmarshal([]byte(p.out.String()), &e))
	return &e
}
