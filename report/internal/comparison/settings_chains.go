package comparison

import (
	"slices"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// link is a part of a measuring chain that can move a figure. Its value is nil where a chain has no such part.
type link struct {
	name  string
	label words.Message
	of    func(campaign.Chain) any
}

func recorded(of func(campaign.RecordedChain) *float64, otherwise float64) func(campaign.Chain) any {
	return func(c campaign.Chain) any {
		switch {
		case c.Recorded == nil:
			return nil
		case of(*c.Recorded) == nil:
			return otherwise
		}
		return *of(*c.Recorded)
	}
}

var links = []link{
	{"scale", words.Say("Scale factor"),
		recorded(func(r campaign.RecordedChain) *float64 { return r.Calibration.Scale }, 1)},
	{"offset", words.Say("Offset"),
		recorded(func(r campaign.RecordedChain) *float64 { return &r.Calibration.Offset }, 0)},
	{"latency_ms", words.Say("Latency (ms)"),
		recorded(func(r campaign.RecordedChain) *float64 { return r.LatencyMs }, 0)},
	{"import_scale", words.Say("Scaling"), func(c campaign.Chain) any {
		switch {
		case c.Imported == nil:
			return nil
		case c.Imported.Scale == "":
			return dash
		}
		return c.Imported.Scale
	}},
}

// values has each that a campaign's runs have for a channel which results rest on.
func (l link) values(s *Source, channel string) (all []any) {
	for _, chain := range s.chains {
		value := l.of(chain)
		if chain.Measured && chain.Channel == channel && value != nil && !slices.Contains(all, value) {
			all = append(all, value)
		}
	}
	return all
}

// chains names the channels that both campaigns measured, but calibrated otherwise.
func (f finder) chains() {
	var seen []string
	for _, chain := range f.Sources[0].chains {
		if slices.Contains(seen, chain.Channel) {
			continue
		}
		seen = append(seen, chain.Channel)
		at := spot{}.below("chain."+chain.Channel, words.Say("Channel %s", campaign.ChannelLabel(chain.Channel)))
		for _, l := range links {
			own, others := l.values(f.Sources[0], chain.Channel), l.values(f.other, chain.Channel)
			if len(own) > 0 && len(others) > 0 {
				f.add(at.below(l.name, l.label), own, others,
					func(value any) words.Message { return said(setting.Key{}, value) })
			}
		}
	}
}
