package track

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

// justAfter is how long after a run the wind and rail may still be taken for its own.
const justAfter = 15 * time.Minute

// condition is the wind or the rail, as the crew last set it.
type condition struct {
	// Value is empty if none is set. A wind is in m/s, with a decimal point.
	Value string `json:"value"`
	// SinceS is in Unix seconds.
	SinceS int64 `json:"since_s"`
	// Lapsed says that it was set on another day, and goes to no run until it is set again.
	Lapsed bool `json:"lapsed"`
}

func lastSet(all []campaign.Carried, field string) campaign.Carried {
	for _, c := range slices.Backward(all) {
		if c.Field == field {
			return c
		}
	}
	return campaign.Carried{}
}

func conditionOf(all []campaign.Carried, field string, now time.Time) condition {
	c := lastSet(all, field)
	if c.Value == "" {
		return condition{}
	}
	return condition{Value: c.Value, SinceS: c.Since.Unix(), Lapsed: !c.HoldsOn(now)}
}

// covering returns the values that were set just after a recorded run, and that it can take.
func covering(e *campaign.Evaluation, all []campaign.Carried, key string) (values []campaign.Carried) {
	for _, field := range []string{campaign.FieldWind, campaign.FieldRail} {
		if c := lastSet(all, field); endedJustBefore(e, key, c.Since) && c.MayCover(key, e.Amendments) {
			values = append(values, c)
		}
	}
	return values
}

func endedJustBefore(e *campaign.Evaluation, key string, at time.Time) bool {
	run, found := e.Run(key)
	if !found || run.Source != "recorded" || run.Stop == nil {
		return false
	}
	// One that was set while the vehicle was braking reaches the run by itself.
	after := at.Sub(time.UnixMilli(int64(run.Stop.StandstillS() * 1e3)))
	return after > -time.Second && after <= justAfter
}

func (o *outlook) addCover(e *campaign.Evaluation, all []campaign.Carried, now time.Time) {
	if endedJustBefore(e, o.Last, now) && len(covering(e, all, o.Last)) > 0 {
		o.Cover = o.Last
	}
}

// setting is a wind as it was typed, or a state of the rail. An empty one carries nothing over.
type setting struct {
	Field string `json:"field"`
	Text  string `json:"text"`
}

func carry(c api.Call, set setting) (done api.Nothing, err error) {
	value := strings.TrimSpace(set.Text)
	if set.Field == campaign.FieldWind && value != "" {
		n, err := entries.Understand(c.Campaign, entries.Typed{Field: set.Field, Text: value})
		if err != nil {
			return done, api.At(set.Field, err)
		}
		value = strconv.FormatFloat(n.Value, 'f', -1, 64)
	}
	folder, err := c.Campaign.Folder()
	if err != nil {
		return done, err
	}
	now, _ := present(c)
	err = folder.Carry(campaign.Carried{Field: set.Field, Value: value, Since: now, Author: c.Author})
	if err != nil {
		return done, api.At(set.Field, err)
	}
	return done, nil
}

type covered struct {
	// Run is named, since another may have been saved by the time that the request comes.
	Run string `json:"run"`
}

func cover(c api.Call, wanted covered) (done api.Nothing, err error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return done, err
	}
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return done, err
	}
	all, err := folder.Carried()
	if err != nil {
		return done, err
	}
	values := covering(e, all, wanted.Run)
	if len(values) == 0 {
		return done, api.Conflict(words.Errorf(
			"run %s has values of its own, or was made too long ago; change them in its entries", wanted.Run))
	}
	return done, folder.Cover(wanted.Run, values...)
}
