// Package report renders an evaluation: as terminal text, as JSON, and as a folder with a
// workbook and plots.
package report

import (
	"bytes"
	"cmp"
	"path/filepath"
	"runtime"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/publish"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

const plotsFolder = "plots"

// Options are what a report needs beside the evaluation.
type Options struct {
	// Version is that of the program, which the workbook names.
	Version string
	// Progress, if set, is called after each step, never by two goroutines at once.
	Progress func(done, total int)
}

// Write puts report.xlsx, results.json and plots/ in the folder out, and removes the plots of an
// earlier report that this one does not have. If it fails, the earlier report is left whole.
func Write(out string, e *campaign.Evaluation, opts Options) error {
	var results bytes.Buffer
	if err := JSON(&results, e); err != nil {
		return err
	}
	var language words.Language
	traces := trace.All(e, language)
	// The workbook comes first: it takes longest, and is the likeliest to be open in another program.
	jobs := []job{
		{"report.xlsx", func() ([]byte, error) { return workbook.Bytes(e, traces, language, opts.Version) }},
		{"results.json", func() ([]byte, error) { return results.Bytes(), nil }},
	}
	for _, figure := range plots.All(e, traces, language) {
		path := filepath.Join(plotsFolder, figure.Name)
		jobs = append(jobs, job{path + ".png", figure.PNG}, job{path + ".svg", figure.SVG})
	}
	var done int
	step := func() {
		if done++; opts.Progress != nil {
			opts.Progress(done, len(jobs)+1)
		}
	}
	files, err := render(jobs, step)
	if err != nil {
		return err
	}
	var earlier []string
	for _, name := range plots.Written(filepath.Join(out, plotsFolder)) {
		earlier = append(earlier, filepath.Join(plotsFolder, name))
	}
	if err := publish.Replace(out, files, earlier); err != nil {
		return err
	}
	step()
	return nil
}

// job makes one file.
type job struct {
	path    string
	content func() ([]byte, error)
}

// render runs the jobs on all processors, and calls step after each on the caller's goroutine.
func render(jobs []job, step func()) ([]publish.File, error) {
	files := make([]publish.File, len(jobs))
	waiting, finished := make(chan int, len(jobs)), make(chan error, len(jobs))
	for i := range jobs {
		waiting <- i
	}
	close(waiting)
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for i := range waiting {
				data, err := jobs[i].content()
				files[i] = publish.File{Path: jobs[i].path, Data: data}
				finished <- err
			}
		}()
	}
	var first error
	for range jobs {
		first = cmp.Or(first, <-finished)
		step()
	}
	return files, first
}
