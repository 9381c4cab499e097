package main

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/schollz/progressbar/v3"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
)

type dossierCommands struct {
	Report reportCommand `cmd:"" group:"Analyse" help:"Write the test report, the workbook, plots and JSON."`
	Verify verifyCommand `cmd:"" group:"Analyse" help:"Check that a report is unaltered, and that it follows from the raw data."`
}

type reportCommand struct {
	folderArgument
	Out string `placeholder:"OUT" help:"The folder to write to; DIR/report without it."`
}

// budgetMemory lets garbage gather up to a bound. That saves a quarter of the time for a small
// campaign, and keeps a large one from taking twice the memory that it needs.
func budgetMemory() {
	const percent, mostBytes = 400, 200 << 20
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(mostBytes)
	}
}

func (c *reportCommand) Run(s streams) error {
	budgetMemory()
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	if !e.Complete {
		s.say("warning: not every load state has its result yet, so the report is marked as a draft; slipbrake evaluate %s says what is missing", c.Dir)
	} else if e.Dossier.Draft {
		s.say("warning: the report is marked as a draft, since a series or the test programme is unfinished, or [report] has draft = true")
	}
	if missing := e.Dossier.Missing; len(missing) > 0 {
		s.say("warning: the report lists these as missing from campaign.toml:\n  %s", strings.Join(missing, "\n  "))
	}
	for _, finding := range e.Findings {
		if finding.Code == "raw-data-missing" {
			s.say("warning: %s", finding.Words())
		}
	}
	return c.write(folder, e, s)
}

func (c *reportCommand) write(folder *campaign.Folder, e *campaign.Evaluation, s streams) error {
	out, options := cmp.Or(c.Out, filepath.Join(folder.Dir(), "report")), report.Options{Version: version(), Language: s.lang.Code()}
	var warnings []analysis.Message
	options.Warn = func(m analysis.Message) { warnings = append(warnings, m) }
	if terminalWidth(s.log) > 0 {
		bar := progressbar.NewOptions(1, progressbar.OptionSetWriter(s.log),
			progressbar.OptionSetDescription(s.lang.Text("Writing the report")), progressbar.OptionClearOnFinish())
		defer bar.Close()
		options.Progress = func(done, total int) {
			bar.ChangeMax(total)
			_ = bar.Set(done)
		}
	}
	ctx, stop := untilStopped()
	defer stop()
	if err := report.WriteContext(ctx, out, e, options); err != nil {
		return err
	}
	for _, warning := range warnings {
		s.say("warning: %s", warning)
	}
	return s.result("Wrote report.pdf, report.xlsx, results.json and plots in %s", out)
}
