package dossier

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// standingSpan matches the English reason that the recorder gives, which alone has the test's own times.
var standingSpan = regexp.MustCompile(`^(SIMULATED )?standing test from (\d+) s to (\d+) s$`)

// StandingTests has a row for each cylinder in each test at rest.
func (t Texts) StandingTests() Table {
	table := t.newTable("Time (UTC)", "Author", "Sensor", "Filling time at rest (s)", "Release time at rest (s)",
		"Within the limits of position", "Remark")
	table.Caption = t.Text("Standing tests, which enter no figure")
	results := t.ofKind(campaign.StandingResult)
	for len(results) > 0 {
		first := results[0]
		values := map[string]string{}
		results = slices.DeleteFunc(results, func(a campaign.Amendment) bool {
			_, taken := values[a.Field]
			isOfTest := !taken && a.Run == first.Run && a.Reason == first.Reason
			if isOfTest {
				values[a.Field] = a.New
			}
			return isOfTest
		})
		filling, release := values[campaign.FieldStandingFilling], values[campaign.FieldStandingRelease]
		when, remark := t.standingTime(first)
		table.add(plain(when), plain(first.Author), plain(t.sensor(first.Run)), plain(cmp.Or(t.Decimal(filling), "–")),
			plain(cmp.Or(t.Decimal(release), "–")), t.positionMet(filling, release), plain(remark))
	}
	return table
}

func (t Texts) standingTime(a campaign.Amendment) (when, remark string) {
	parts := standingSpan.FindStringSubmatch(a.Reason)
	if parts == nil {
		return a.Time.UTC().Format(timeLayout), t.Render(a.Why())
	}
	at := func(text string) time.Time {
		seconds, _ := strconv.ParseInt(text, 10, 64)
		return time.Unix(seconds, 0).UTC()
	}
	if parts[1] != "" {
		remark = t.Text("Simulated data")
	}
	return strings.Join([]string{at(parts[2]).Format(timeLayout), at(parts[3]).Format(time.TimeOnly)}, "–"), remark
}

func (t Texts) positionMet(filling, release string) Cell {
	fillingS, errFilling := strconv.ParseFloat(filling, 64)
	releaseS, errRelease := strconv.ParseFloat(release, 64)
	if errFilling != nil || errRelease != nil {
		return plain("–")
	}
	for _, limits := range analysis.Positions() {
		fills, releases := limits.Met(analysis.Seconds(fillingS), analysis.Seconds(releaseS))
		if fills && releases {
			return plain(limits.Position)
		}
	}
	return Cell{Text: t.Text("neither P nor G"), Alarm: true}
}
