package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/schollz/progressbar/v3"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/demo"
	"github.com/slipbrake/slipbrake/report"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

type folderArgument struct {
	Dir string `arg:"" help:"The campaign's folder."`
}

type initCommand struct {
	folderArgument
	Sample string `enum:",accepted,interrupted,typed" default:"" placeholder:"NAME" help:"Copy a simulated campaign instead: accepted, interrupted or typed."`
}

func (c *initCommand) Run(s streams) error {
	if c.Sample == "" {
		if err := campaign.Init(c.Dir); err != nil {
			return err
		}
		s.say("Wrote %s. Replace its example values; then record, import recordings, or type results into runs.csv beside it.", filepath.Join(c.Dir, "campaign.toml"))
		return nil
	}
	sample, err := fs.Sub(samples.Campaigns, c.Sample)
	if err = cmp.Or(err, demo.CheckEmpty(c.Dir)); err != nil {
		return err
	}
	if err := os.CopyFS(c.Dir, sample); err != nil {
		return err
	}
	s.say("Copied a simulated campaign. Try: slipbrake evaluate %s", c.Dir)
	return nil
}

type evaluateCommand struct {
	Path  string        `arg:"" name:"dir-or-table" help:"A campaign folder, or a table of one series' results."`
	JSON  bool          `name:"json" help:"Print JSON, unrounded."`
	Speed *analysis.KmH `placeholder:"KMH" help:"A table's nominal speed."`
	Rho   *float64      `placeholder:"R" help:"A table's coefficient of rotating masses; 1.04 is assumed without it."`
	Map   []string      `sep:"none" placeholder:"CHANNEL=COLUMN[:UNIT]" help:"Say which of a table's columns holds what. May be repeated."`
}

func (c *evaluateCommand) Run(s streams) error {
	e, err := c.evaluate()
	if err != nil {
		return err
	}
	write := report.Text
	if c.JSON {
		write = report.JSON
	}
	if err := write(s.out, e); err != nil {
		return err
	}
	return answer(e.Complete || len(e.Loads) == 0 && e.Series[0].Status == analysis.Accepted)
}

func (c *evaluateCommand) evaluate() (*campaign.Evaluation, error) {
	switch _, err := os.Stat(c.Path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: there is no such folder or file; check the name", c.Path)
	case filepath.Base(c.Path) == "campaign.toml":
		c.Path = filepath.Dir(c.Path)
	case !isFolder(c.Path) && c.Speed == nil:
		return nil, fmt.Errorf("%s is a table, which needs its nominal speed; add it, such as --speed 120", c.Path)
	case !isFolder(c.Path):
		return campaign.EvaluateTable(c.Path, c.Map, *c.Speed, c.Rho)
	}
	if c.Speed != nil || c.Rho != nil || c.Map != nil {
		return nil, errors.New("--speed, --rho and --map describe a table; a campaign has them in its campaign.toml")
	}
	folder, err := campaign.Open(c.Path)
	if err != nil {
		return nil, err
	}
	return folder.Evaluate()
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
