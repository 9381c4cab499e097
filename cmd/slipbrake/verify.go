package main

import (
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

type verifyCommand struct {
	Out      string `arg:"" name:"OUT" help:"The folder of the report."`
	Campaign string `placeholder:"DIR" help:"The campaign's folder: check its files too, and derive the report again from the raw data."`
}

func (c *verifyCommand) Run(s streams) error {
	budgetMemory()
	v, err := report.VerifyWith(c.Out, c.Campaign, report.Options{Version: version(), Language: s.lang.Code()})
	if err != nil {
		return err
	}
	var lines []words.Message
	list := func(format string, items []string) {
		for _, item := range items {
			lines = append(lines, words.Say(format, item))
		}
	}
	list("ok: %s", v.Confirmed)
	list("moved: %s", v.Moved)
	list("since: %s", v.Since)
	list("DIFFERS: %s", v.Problems)
	list("not checked: %s", v.Unchecked)
	switch {
	case len(v.Problems) == 0 && len(v.Since) > 0:
		lines = append(lines, words.Say("VERIFIED as far as the journal then went. "+
			"The report does not cover what was recorded since."),
			words.Say("This shows that the files agree with each other, not who made them."))
	case len(v.Problems) == 0:
		lines = append(lines, words.Say("VERIFIED. This shows that the files agree with each other, not who made them."))
	case v.MethodDiffers:
		lines = append(lines, words.Say("NOT VERIFIED. The files are unaltered, but the method now gives another result."),
			words.Say("Make the report again, and say in its [report] changes why it replaces this one."))
	default:
		lines = append(lines, words.Say("NOT VERIFIED."))
	}
	if err := s.result("%s", words.Join(lines, "\n")); err != nil {
		return err
	}
	return answer(len(v.Problems) == 0)
}
