package main

import "github.com/slipbrake/slipbrake/report"

type compareCommand struct {
	Paths []string `arg:"" name:"DIR|OUT" help:"Campaigns or reports, also zipped reports. The first is the reference."`
	JSON  bool     `name:"json" help:"Print JSON, unrounded."`
	Out   string   `placeholder:"OUT" help:"Write a PDF, a workbook and plots in this folder."`
}

// Run answers no if nothing can be compared. A difference is no verdict.
func (c *compareCommand) Run(s streams) error {
	comparison, err := report.Compare("", c.Paths...)
	if err != nil {
		return err
	}
	if c.Out != "" {
		err = comparison.Write(c.Out, report.Options{Version: version(), Language: s.lang.Code()})
		if err != nil {
			return err
		}
		defer s.say("Wrote comparison.pdf, comparison.xlsx, comparison.json and any plots in %s", c.Out)
	}
	if c.JSON {
		for _, warning := range comparison.Warnings() {
			s.say("warning: %s", warning)
		}
		err = comparison.JSON(s.out)
	} else {
		err = s.terminal().Comparison(comparison)
	}
	if err != nil {
		return err
	}
	return answer(len(comparison.Result().Series) > 0)
}
