package main

import (
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/report"
)

type verifyCommand struct {
	Out      string `arg:"" name:"OUT" help:"The folder of the report."`
	Campaign string `placeholder:"DIR" help:"The campaign's folder: check its files too, and derive the report again from the raw data."`
}

func (c *verifyCommand) Run(s streams) error {
	v, err := report.Verify(c.Out, c.Campaign, version())
	if err != nil {
		return err
	}
	var text strings.Builder
	list := func(prefix string, lines []string) {
		for _, line := range lines {
			text.WriteString(prefix + line + "\n")
		}
	}
	list("ok: ", v.Confirmed)
	list("moved: ", v.Moved)
	list("DIFFERS: ", v.Problems)
	list("not checked: ", v.Unchecked)
	switch {
	case len(v.Problems) == 0:
		text.WriteString("VERIFIED. This shows that the files agree with each other, not who made them.\n")
	case v.MethodDiffers:
		text.WriteString("NOT VERIFIED. The files are unaltered, but the method now gives another result.\n" +
			"Make the report again, and say in its [report] changes why it replaces this one.\n")
	default:
		text.WriteString("NOT VERIFIED.\n")
	}
	if _, err := fmt.Fprint(s.out, text.String()); err != nil {
		return err
	}
	return answer(len(v.Problems) == 0)
}
