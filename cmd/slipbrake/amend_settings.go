package main

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// explain gives the reason for settings that were changed by hand.
func (c *amendCommand) explain(s streams) error {
	ofOneRun := *c
	ofOneRun.Runs = []string{""}
	if len(c.Runs) > 0 || len(ofOneRun.amendmentsOf(0)) > 0 {
		return words.Errorf("a reason for settings concerns no run; amend runs with a command of their own")
	}
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	changes, err := c.chosen(e.Audit().Changes)
	if err != nil {
		return err
	}
	if err := folder.Explain(c.Reason, c.Author, changes...); err != nil {
		return err
	}
	for _, change := range changes {
		_ = s.result("the reason is on record for: %s", change.InBrief())
	}
	return nil
}

func (c *amendCommand) chosen(all []campaign.Change) (chosen []campaign.Change, err error) {
	if c.Settings {
		chosen = slices.DeleteFunc(slices.Clone(all), func(change campaign.Change) bool { return !change.LacksReason })
	}
	if len(all) == 0 || c.Settings && len(chosen) == 0 {
		return nil, words.Errorf("no changed setting lacks a reason, so nothing was put on record")
	}
	for _, name := range c.Setting {
		// The end of a name is enough, if it fits just one.
		fitting := slices.DeleteFunc(slices.Clone(all), func(change campaign.Change) bool {
			return !strings.HasSuffix("."+change.Name(), "."+name)
		})
		if len(fitting) != 1 {
			var names []string
			for _, change := range all {
				names = append(names, change.Name())
			}
			return nil, words.Errorf("%q does not name one changed setting; name one of %s", name, strings.Join(names, ", "))
		}
		chosen = append(chosen, fitting[0])
	}
	return chosen, nil
}
