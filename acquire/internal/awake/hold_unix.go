//go:build unix

package awake

import (
	"context"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// answerWithin is long for a local service, even on a busy computer.
const answerWithin = 10 * time.Second

// hold calls held once the computer is kept awake, and returns why that ended.
func hold(ctx context.Context, held func()) (err error) {
	for _, command := range inhibitors(runtime.GOOS) {
		var wasHeld bool
		wasHeld, err = holdThrough(ctx, command, held)
		if wasHeld {
			break
		}
	}
	return err
}

// inhibitors are commands that keep the computer awake while they run another, the best first.
func inhibitors(system string) [][]string {
	if system == "darwin" {
		return [][]string{{"caffeinate", "-i", "-s"}}
	}
	inhibit := func(what string) []string {
		return []string{"systemd-inhibit", "--what=" + what, "--mode=block", "--who=slipbrake", "--why=Recording"}
	}
	// The lid heeds only a lock of its own, which a system may refuse while it grants the others.
	return [][]string{inhibit("sleep:idle:handle-lid-switch"), inhibit("sleep:idle")}
}

// holdThrough has an inhibitor run cat on a pipe from this process. The echo of a byte shows that the request was
// granted, and the pipe closes even if this process is killed.
func holdThrough(ctx context.Context, command []string, held func()) (wasHeld bool, err error) {
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	inhibitor := exec.CommandContext(ctx, command[0], append(command[1:], "cat")...)
	// With no terminal, it cannot ask for a password, and outlives the closing of ours as the recorder does.
	inhibitor.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	var complaint strings.Builder
	inhibitor.Stderr, inhibitor.WaitDelay = &complaint, time.Second
	in, err := inhibitor.StdinPipe()
	if err != nil {
		return false, err
	}
	inhibitor.Cancel = in.Close
	out, err := inhibitor.StdoutPipe()
	if err != nil {
		return false, err
	}
	if err := inhibitor.Start(); err != nil {
		return false, err
	}

	unanswered := time.AfterFunc(answerWithin, giveUp)
	_, _ = in.Write([]byte{'\n'})
	_, err = io.ReadFull(out, make([]byte, 1))
	inTime := unanswered.Stop()
	wasHeld = inTime && err == nil
	if wasHeld {
		held()
	}
	_ = inhibitor.Wait()
	switch said := strings.Join(strings.Fields(complaint.String()), " "); {
	case !inTime:
		return false, words.Errorf("%s gave no answer", command[0])
	case said != "":
		return wasHeld, words.Errorf("%s: %s", command[0], said)
	}
	return wasHeld, words.Errorf("%s ended with %s", command[0], inhibitor.ProcessState)
}
