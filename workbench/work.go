package workbench

import (
	"io"

	"github.com/slipbrake/slipbrake/workbench/internal/importing"
)

// Work does one job for a workbench that has started this program as its [Options.Worker]. It is given the standard
// input and output. The program must end when it returns, since a job that was given up may still be running.
func Work(in io.Reader, out io.Writer) error { return importing.Work(in, out) }
