package main

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/schollz/progressbar/v3"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
)

type dossierCommands struct {
	Report reportCommand `cmd:"" group:"Analyse" help:"Write the workbook, plots and JSON."`
}

type reportCommand struct {
	folderArgument
	Out string `placeholder:"OUT" help:"The folder to write to; DIR/report without it."`
}

func (c *reportCommand) Run(s streams) error {
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	if !e.Complete {
		s.say("warning: not every load state has its result yet; slipbrake evaluate %s says what is missing", c.Dir)
	}
	return c.write(folder, e, s)
}

func (c *reportCommand) write(folder *campaign.Folder, e *campaign.Evaluation, s streams) error {
	if err := folder.LoadTraces(e); err != nil {
		return err
	}
	out, options := cmp.Or(c.Out, filepath.Join(folder.Dir(), "report")), report.Options{Version: version()}
	if terminalWidth(s.log) > 0 {
		bar := progressbar.NewOptions(1, progressbar.OptionSetWriter(s.log), progressbar.OptionSetDescription("Writing the report"), progressbar.OptionClearOnFinish())
		defer bar.Close()
		options.Progress = func(done, total int) {
			bar.ChangeMax(total)
			_ = bar.Set(done)
		}
	}
	if err := report.Write(out, e, options); err != nil {
		return err
	}
	_, err := fmt.Fprintf(s.out, "Wrote report.xlsx, results.json and plots in %s\n", out)
	return err
}
