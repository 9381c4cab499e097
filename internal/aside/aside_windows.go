package aside

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

func prepare(command *exec.Cmd) {
	const flags = windows.BELOW_NORMAL_PRIORITY_CLASS | windows.CREATE_NO_WINDOW
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: flags}
}

// lower has nothing to do: the process began at its priority.
func lower(int) {}
