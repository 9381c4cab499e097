package main

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// recordFlags are what every change to a run needs for the record.
type recordFlags struct {
	Reason string `required:"" placeholder:"TEXT" help:"Why. It is printed in the report."`
	Author string `env:"SLIPBRAKE_AUTHOR" placeholder:"NAME" help:"Who; your login name without it."`
}

type amendCommand struct {
	folderArgument
	Runs []string `arg:"" optional:"" name:"run" sep:"none" help:"Runs, such as R3, or SERIES/RUN for a typed one."`
	recordFlags

	TriggerAt *string `placeholder:"S" help:"Move the trigger, on the time axis of export. An empty value withdraws an amendment, here and below."`
	Gradient  *string `placeholder:"PERMILLE" help:"The mean gradient in mm/m, positive uphill."`
	StartM    *string `name:"start-m" placeholder:"M" help:"Where on the track profile the brake was applied."`
	Direction *string `placeholder:"WAY" help:"increasing or decreasing, along the track's positions."`
	Series    *string `placeholder:"ID" help:"Move the run to another series."`
	StrikeOut bool    `xor:"decision" help:"The run is an invalid test, and still counts as performed."`
	Discard   bool    `xor:"decision" help:"The run was no test, and does not count."`
	Reinstate bool    `xor:"decision" help:"The run is a test after all."`

	After  *string `xor:"place" placeholder:"RUN" help:"Typed or undated runs were made just after this one."`
	Before *string `xor:"place" placeholder:"RUN" help:"Or just before it."`

	Trust        *string  `placeholder:"SOURCE" help:"Where sources disagree, measure on this one alone, such as distance_m."`
	Overrule     *string  `placeholder:"CHECK" help:"Let the run stand although this one check is contradicted."`
	DistinctFrom []string `sep:"none" placeholder:"RUN" help:"State that this run and that are two stops. May be repeated."`

	WheelTemperatureC *string `name:"wheel-temperature-c" placeholder:"C" help:"That of the wheels or discs before the run."`
	WindMps           *string `name:"wind-mps" placeholder:"MPS" help:"The wind, in m/s."`
	Rail              *string `placeholder:"STATE" help:"dry, damp or wet."`
	Note              *string `placeholder:"TEXT" help:"Anything else."`

	Settings bool     `xor:"settings" help:"Give the reason for every changed setting that lacks one. Name no run."`
	Setting  []string `xor:"settings" sep:"none" placeholder:"NAME" help:"Or for one, such as load.laden.mass_t. May be repeated."`
}

func (c *amendCommand) Run(s streams) error {
	if c.Settings || len(c.Setting) > 0 {
		return c.explain(s)
	}
	if len(c.Runs) == 0 {
		return words.Errorf("name a run, such as R3, or add --settings to give the reason for changed settings")
	}
	if len(c.Runs) > 1 && c.TriggerAt != nil && strings.TrimSpace(*c.TriggerAt) != "" {
		return words.Errorf("--trigger-at is an instant of one run; amend each run by itself")
	}
	var amendments []campaign.Amendment
	for i := range c.Runs {
		amendments = append(amendments, c.amendmentsOf(i)...)
	}
	if len(amendments) == 0 {
		return words.Errorf("say what to change, such as --strike-out or --gradient 0.4; slipbrake amend --help lists all")
	}
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	amendments, err = folder.Amend(amendments...)
	if err != nil {
		return err
	}
	for _, a := range amendments {
		value := words.Verbatim
		if a.Field == campaign.FieldStanding {
			// These are the program's words, and not what the user typed.
			value = words.Code[string]
		}
		_ = s.result("%s: %s was %q, and is now %q", a.Run, a.Field, value(a.Old), value(a.New))
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	keys := runsOf(amendments)
	if c.After != nil || c.Before != nil {
		sayOrder(s, e, keys)
	}
	return s.terminal().Runs(e, keys)
}

// amendmentsOf returns what the flags say of one of the runs.
func (c *amendCommand) amendmentsOf(i int) (amendments []campaign.Amendment) {
	add := func(field string, value *string) {
		if value != nil {
			a := campaign.Amendment{Run: c.Runs[i], Field: field, New: *value, Reason: c.Reason, Author: c.Author}
			amendments = append(amendments, a)
		}
	}
	add(campaign.FieldTrigger, c.TriggerAt)
	add(campaign.FieldGradient, c.Gradient)
	add(campaign.FieldStart, c.StartM)
	add(campaign.FieldDirection, c.Direction)
	add(campaign.FieldSeries, c.Series)
	add(campaign.FieldTrust, c.Trust)
	add(campaign.FieldOverrule, c.Overrule)
	add(campaign.FieldStanding, c.standing())
	add(campaign.FieldWheelTemperature, c.WheelTemperatureC)
	add(campaign.FieldWind, c.WindMps)
	add(campaign.FieldRail, c.Rail)
	add(campaign.FieldNote, c.Note)
	for _, other := range c.DistinctFrom {
		add(campaign.FieldDistinctFrom, &other)
	}
	after := c.After
	if i > 0 && after != nil && strings.TrimSpace(*after) != "" {
		// The runs follow each other as they are named.
		after = &c.Runs[i-1]
	}
	add(campaign.FieldMadeAfter, after)
	add(campaign.FieldMadeBefore, c.Before)
	return amendments
}

func (c *amendCommand) standing() *string {
	switch {
	case c.StrikeOut:
		return new(campaign.StruckOut)
	case c.Discard:
		return new(campaign.Discarded)
	case c.Reinstate:
		return new(campaign.Reinstated)
	}
	return nil
}

func runsOf(amendments []campaign.Amendment) (keys []string) {
	for _, a := range amendments {
		if !slices.Contains(keys, a.Run) {
			keys = append(keys, a.Run)
		}
	}
	return keys
}

// sayOrder lists the series that some runs are in.
func sayOrder(s streams, e *campaign.Evaluation, keys []string) {
	for _, series := range e.Series {
		order := e.Order(series.ID)
		if slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(order, key) }) {
			_ = s.result("the order of series %s is now %s", series.ID, strings.Join(order, ", "))
		}
	}
}
