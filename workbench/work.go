package workbench

import (
	"bufio"
	"io"

	"github.com/slipbrake/slipbrake/workbench/internal/comparing"
	"github.com/slipbrake/slipbrake/workbench/internal/importing"
)

// Work does one job for a workbench that has started this program as its [Options.Worker]. It is given the standard
// input and output. The program must end when it returns, since a job that was given up may still be running.
// Version is the program's, which the files of a comparison name.
func Work(version string, in io.Reader, out io.Writer) error {
	job := bufio.NewReader(in)
	if comparing.IsJob(job) {
		return comparing.Work(job, out, version)
	}
	return importing.Work(job, out)
}
