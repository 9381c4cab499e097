//go:build unix

package aside

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// niceness leaves it a tenth of a busy processor, so that it soon lets go of any lock that it holds.
const niceness = 10

// prepare gives it a group of its own, since on Linux only a group's priority reaches every thread.
func prepare(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

// lower cannot fail for a process that still runs, unless its priority is lower already.
func lower(pid int) {
	_ = syscall.Setpriority(syscall.PRIO_PGRP, pid, niceness)
	if runtime.GOOS == "linux" {
		// When memory runs out, this process is the one to be ended.
		_ = os.WriteFile(fmt.Sprintf("/proc/%d/oom_score_adj", pid), []byte("1000"), 0o600)
	}
}
