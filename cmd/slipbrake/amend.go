package main

import (
	"cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

type amendCommand struct {
	folderArgument
	RunID  string `arg:"" name:"run" help:"A run, such as R3, or SERIES/RUN for a typed one."`
	Reason string `required:"" placeholder:"TEXT" help:"Why. It is printed in the report."`
	Author string `env:"SLIPBRAKE_AUTHOR" placeholder:"NAME" help:"Who; your login name without it."`

	TriggerAt *string `placeholder:"S" help:"Move the trigger, on the time axis of export. An empty value withdraws an amendment, here and below."`
	Gradient  *string `placeholder:"PERMILLE" help:"The mean gradient in mm/m, positive uphill."`
	StartM    *string `name:"start-m" placeholder:"M" help:"Where on the track profile the brake was applied."`
	Direction *string `placeholder:"WAY" help:"increasing or decreasing, along the track's positions."`
	Series    *string `placeholder:"ID" help:"Move the run to another series."`
	StrikeOut bool    `xor:"decision" help:"The run is an invalid test, and still counts as performed."`
	Discard   bool    `xor:"decision" help:"The run was no test, and does not count."`
	Reinstate bool    `xor:"decision" help:"The run is a test after all."`

	Trust        *string  `placeholder:"SOURCE" help:"Where sources disagree, measure on this one alone, such as distance_m."`
	Overrule     *string  `placeholder:"CHECK" help:"Let the run stand although this one check is contradicted."`
	DistinctFrom []string `sep:"none" placeholder:"RUN" help:"State that this run and that are two stops. May be repeated."`

	WheelTemperatureC *string `name:"wheel-temperature-c" placeholder:"C" help:"That of the wheels or discs before the run."`
	WindMps           *string `name:"wind-mps" placeholder:"MPS" help:"The wind, in m/s."`
	Rail              *string `placeholder:"STATE" help:"dry, damp or wet."`
	Note              *string `placeholder:"TEXT" help:"Anything else."`
}

func (c *amendCommand) Run(s streams) error {
	decision := func(chosen bool, value string) *string {
		if chosen {
			return &value
		}
		return nil
	}
	var amendments []campaign.Amendment
	for _, change := range []struct {
		field string
		value *string
	}{
		{campaign.FieldTrigger, c.TriggerAt}, {campaign.FieldGradient, c.Gradient}, {campaign.FieldStart, c.StartM},
		{campaign.FieldDirection, c.Direction}, {campaign.FieldSeries, c.Series},
		{campaign.FieldTrust, c.Trust}, {campaign.FieldOverrule, c.Overrule},
		{campaign.FieldStanding, cmp.Or(decision(c.StrikeOut, campaign.StruckOut), decision(c.Discard, campaign.Discarded), decision(c.Reinstate, campaign.Reinstated))},
		{campaign.FieldWheelTemperature, c.WheelTemperatureC}, {campaign.FieldWind, c.WindMps}, {campaign.FieldRail, c.Rail}, {campaign.FieldNote, c.Note},
	} {
		if change.value != nil {
			amendments = append(amendments, campaign.Amendment{Run: c.RunID, Field: change.field, New: *change.value, Reason: c.Reason, Author: c.Author})
		}
	}
	for _, other := range c.DistinctFrom {
		amendments = append(amendments, campaign.Amendment{
			Run: c.RunID, Field: campaign.FieldDistinctFrom, New: other, Reason: c.Reason, Author: c.Author,
		})
	}
	if len(amendments) == 0 {
		return words.Errorf("say what to change, such as --strike-out or --gradient 0.4; slipbrake amend --help lists all")
	}
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	if amendments, err = folder.Amend(amendments...); err != nil {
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
	return s.terminal().Run(e, amendments[0].Run)
}
