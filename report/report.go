// Package report renders an evaluation: as terminal text, as JSON, and as a folder with a
// test report, a workbook, plots and their checksums.
package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"path/filepath"
	"runtime"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/publish"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

// The entries of a report's folder.
const (
	workbookFile = "report.xlsx"
	pdfFile      = "report.pdf"
	resultsFile  = "results.json"
	issueFile    = "issue.json"
	inputsFile   = "inputs.sha256"
	manifestFile = "manifest.sha256"
	plotsFolder  = "plots"
)

// Options are what a report needs beside the evaluation.
type Options struct {
	// Version is that of the program, which the report names.
	Version string
	// Language is "en", also when empty, "fr" or "de".
	Language string
	// Progress, if set, is called after each step, never by two goroutines at once.
	Progress func(done, total int)
}

// issue is issue.json: all but the campaign that a report's bytes depend on.
type issue struct {
	Version  string `json:"version"`
	Language string `json:"language"`
	// Platform matters because processors round some operations differently.
	Platform string `json:"platform"`
}

const platform = runtime.GOOS + "/" + runtime.GOARCH

// Write puts report.pdf, report.xlsx, results.json, plots/ and their checksums in the folder out, and
// removes the plots of an earlier report that this one does not have. If it fails, the earlier report is left whole.
func Write(out string, e *campaign.Evaluation, opts Options) error {
	language, err := words.For(opts.Language)
	if err != nil {
		return err
	}
	inputs, err := e.InputChecksums()
	if err != nil {
		return err
	}
	jobs, err := plan(e, inputs, language, opts.Version)
	if err != nil {
		return err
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
	files = append(files, publish.File{Path: manifestFile, Data: manifest.Format(checksums(files))})
	if err := publish.Replace(out, files, earlier); err != nil {
		return err
	}
	step()
	return nil
}

func checksums(files []publish.File) []manifest.Entry {
	entries := make([]manifest.Entry, len(files))
	for i, file := range files {
		entries[i] = manifest.Of(file.Path, file.Data)
	}
	return entries
}

// plan lists the files of a report, but for the manifest.
func plan(e *campaign.Evaluation, inputs []byte, language words.Language, version string) ([]job, error) {
	var results bytes.Buffer
	if err := JSON(&results, e); err != nil {
		return nil, err
	}
	traces := trace.All(e, language)
	content := pdf.Issue{
		Version: version, Checksums: []manifest.Entry{manifest.Of(inputsFile, inputs), manifest.Of(resultsFile, results.Bytes())},
		Figures: plots.All(e, traces, language),
	}
	// The workbook comes first: it takes longest, and is the likeliest to be open in another program.
	jobs := []job{
		{workbookFile, func() ([]byte, error) { return workbook.Bytes(e, traces, language, version) }},
		{pdfFile, func() ([]byte, error) { return pdf.Bytes(e, language, content) }},
		{resultsFile, func() ([]byte, error) { return results.Bytes(), nil }},
		{inputsFile, func() ([]byte, error) { return inputs, nil }},
		{issueFile, func() ([]byte, error) {
			data, err := json.MarshalIndent(issue{version, language.Code(), platform}, "", "  ")
			return append(data, '\n'), err
		}},
	}
	for _, figure := range content.Figures {
		path := filepath.Join(plotsFolder, figure.Name)
		jobs = append(jobs, job{path + ".png", figure.PNG}, job{path + ".svg", figure.SVG})
	}
	return jobs, nil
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
