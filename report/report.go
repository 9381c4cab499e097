// Package report renders an evaluation: as terminal text, as JSON, and as a folder with a
// test report, a workbook, plots and their checksums.
package report

import (
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/publish"
	"github.com/slipbrake/slipbrake/report/internal/trace"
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
	// Warn, if set, is told what the person who made the report should know, once it is written.
	Warn func(analysis.Message)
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
// An earlier report whose PDF was signed, or otherwise changed, is moved into a folder such as signed-1.
//
// The evaluation's traces need not be loaded, and it takes far less memory if they are not.
func Write(out string, e *campaign.Evaluation, opts Options) error {
	return WriteContext(context.Background(), out, e, opts)
}

// WriteContext is [Write], but gives up when ctx ends, unless the files are being put in place by then.
func WriteContext(ctx context.Context, out string, e *campaign.Evaluation, opts Options) error {
	r, err := newRendition(e, opts)
	if err != nil {
		return err
	}
	stage, err := publish.Begin(out)
	if err != nil {
		return err
	}
	defer stage.Close()
	swap, err := r.stage(ctx, out, stage, opts.Progress)
	if err != nil && errors.Is(err, ctx.Err()) {
		return words.Errorf("stopped before the report was written; any earlier report is unchanged")
	} else if err != nil {
		return err
	}
	for _, name := range plots.Written(filepath.Join(out, plotsFolder)) {
		swap.Stale = append(swap.Stale, filepath.Join(plotsFolder, name))
	}
	swap.KeepIn = keepingFolder(out)
	err = stage.Commit(swap)
	if err != nil {
		return err
	}
	if opts.Progress != nil {
		opts.Progress(len(swap.Files), len(swap.Files))
	}
	if opts.Warn != nil {
		r.warn(opts.Warn, out, swap.KeepIn)
	}
	return nil
}

func newRendition(e *campaign.Evaluation, opts Options) (*rendition, error) {
	language, err := languageOf(e, opts.Language)
	if err != nil {
		return nil, err
	}
	// The samples are read with the settings as they are now. The checksums then refuse any that have changed.
	samples, err := e.Samples()
	if err != nil {
		return nil, err
	}
	inputs, err := e.InputChecksums()
	return &rendition{e: e, inputs: inputs, language: language, version: opts.Version, samples: samples}, err
}

// stage writes every file, the manifest last.
func (r *rendition) stage(
	ctx context.Context, out string, stage *publish.Stage, progress func(done, total int),
) (swap publish.Swap, err error) {
	unwritable := func(err error) error { return publish.Unwritable(out, err) }
	spool, err := trace.NewSpool(stage.Scratch())
	if err != nil {
		return swap, unwritable(err)
	}
	defer spool.Close()
	err = r.readTraces(ctx, spool, unwritable)
	if err != nil {
		return swap, err
	}
	jobs, err := r.plan()
	if err != nil {
		return swap, err
	}
	var done int
	entries, err := render(ctx, jobs, stage.Write, func() {
		done++
		if progress != nil {
			progress(done, len(jobs)+1)
		}
	})
	if err != nil {
		return swap, err
	}
	for _, job := range jobs {
		swap.Files = append(swap.Files, job.path)
	}
	swap.Files = append(swap.Files, manifestFile)
	_, err = stage.Write(manifestFile, holding(manifest.Format(entries)))
	return swap, err
}

func (r *rendition) warn(say func(words.Message), out, keptIn string) {
	if keptIn != "" {
		say(words.Say("the earlier %s was signed or changed after it was made, so that report was kept in %s",
			pdfFile, filepath.Join(out, keptIn)))
	}
	further := r.traces.Further()
	for _, name := range r.unplotted() {
		if len(further) == 0 {
			say(words.Say("plot_channels names %q, but no run has any further channel", name))
		} else {
			say(words.Say("plot_channels names %q, which no run has; the further channels are %s",
				name, strings.Join(further, ", ")))
		}
	}
}
