// Package aside starts programs that must give way to a recording, for the processor and for memory.
package aside

import "os/exec"

// Start starts a command at low priority. Ctrl-C in the terminal may not reach it, so its caller must end it.
func Start(command *exec.Cmd) error {
	prepare(command)
	if err := command.Start(); err != nil {
		return err
	}
	lower(command.Process.Pid)
	return nil
}
