package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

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
	if c.JSON {
		err = report.JSON(s.out, e)
	} else {
		err = s.terminal().Evaluation(e)
	}
	if err != nil {
		return err
	}
	return answer(e.Passed() || len(e.Loads) == 0 && e.Series[0].Status == analysis.Accepted)
}

func (c *evaluateCommand) evaluate() (*campaign.Evaluation, error) {
	switch _, err := os.Stat(c.Path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, words.Errorf("%s: there is no such folder or file; check the name", c.Path)
	case filepath.Base(c.Path) == "campaign.toml":
		c.Path = filepath.Dir(c.Path)
	case !isFolder(c.Path) && c.Speed == nil:
		return nil, words.Errorf("%s is a table, which needs its nominal speed; add it, such as --speed 120", c.Path)
	case !isFolder(c.Path):
		return campaign.EvaluateTable(c.Path, c.Map, *c.Speed, c.Rho)
	}
	if c.Speed != nil || c.Rho != nil || c.Map != nil {
		return nil, words.Errorf("--speed, --rho and --map describe a table; a campaign has them in its campaign.toml")
	}
	folder, err := campaign.Open(c.Path)
	if err != nil {
		return nil, err
	}
	return folder.Evaluate()
}
