// Package report renders an evaluation: as terminal text, as JSON, and as a folder with a
// workbook and plots.
package report

import (
	"bytes"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/publish"
)

// Options are what a report needs beside the evaluation.
type Options struct {
	// Version is that of the program, which the workbook names.
	Version string
	// Progress, if set, is called after each step, never by two goroutines at once.
	Progress func(done, total int)
}

// Write puts the report in the folder out. If it fails, an earlier report there is left whole.
func Write(out string, e *campaign.Evaluation, opts Options) error {
	var results bytes.Buffer
	if err := JSON(&results, e); err != nil {
		return err
	}
	if opts.Progress != nil {
		opts.Progress(1, 1)
	}
	return publish.Replace(out, []publish.File{{Path: "results.json", Data: results.Bytes()}}, nil)
}
