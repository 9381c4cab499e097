package main

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

type folderArgument struct {
	Dir string `arg:"" help:"The campaign's folder."`
}

type initCommand struct {
	folderArgument
	Sample string `enum:",accepted,interrupted,typed,wagon,multiple-unit" default:"" placeholder:"NAME" help:"Copy a simulated campaign instead: accepted, interrupted, typed, wagon or multiple-unit."`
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
	if err = cmp.Or(err, atomicfile.CheckEmpty(c.Dir)); err != nil {
		return err
	}
	if err := os.CopyFS(c.Dir, sample); err != nil {
		return err
	}
	s.say("Copied a simulated campaign. Try: slipbrake evaluate %s", c.Dir)
	return nil
}
