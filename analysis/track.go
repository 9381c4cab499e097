package analysis

import (
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Direction is the way a run was made along the track's positions.
type Direction string

// The two directions. Gradients are stated for Increasing.
const (
	Increasing Direction = "increasing"
	Decreasing Direction = "decreasing"
)

// Track is the test track. It is never assumed to be level or straight.
type Track struct {
	GradientPermille *Permille `toml:"gradient_permille" json:"gradient_permille"`
	// Profile names the file that Heights were read from.
	Profile  string   `toml:"profile" json:"profile,omitempty"`
	Heights  []Height `toml:"-" json:"heights,omitempty"`
	Straight bool     `toml:"straight" json:"straight"`
}

// Height is a point of the track profile. Positions increase, and the track between two is even.
type Height struct {
	PositionM Metres `json:"position_m"`
	HeightM   Metres `json:"height_m"`
}

// gradient returns the mean gradient over a run's distance (S.3.2.1) and where it came from.
func (t Track) gradient(run Run) (Permille, string, error) {
	sign := Metres(1)
	if run.Direction == Decreasing {
		sign = -1
	}
	switch {
	case run.GradientPermille != nil:
		return *run.GradientPermille, "run", nil
	case len(t.Heights) == 0 && t.GradientPermille != nil:
		return Permille(sign) * *t.GradientPermille, "track", nil
	case len(t.Heights) == 0:
		return 0, "", words.Errorf("the gradient is missing: give gradient_permille for the run, or under [track]")
	case run.StartM == nil || run.Direction == "" || run.DistanceM == nil || *run.DistanceM <= 0:
		return 0, "", words.Errorf("the gradient cannot be read from the track profile: give start_m and direction for the run or its series")
	}
	endM := *run.StartM + sign**run.DistanceM
	from, fromKnown := t.heightAt(*run.StartM)
	to, toKnown := t.heightAt(endM)
	if !fromKnown || !toKnown {
		return 0, "", words.Errorf("the run goes from %.0f m to %.0f m, but the track profile covers %.0f m to %.0f m: extend it, or give the run's gradient_permille",
			*run.StartM, endM, t.Heights[0].PositionM, t.Heights[len(t.Heights)-1].PositionM)
	}
	return Permille(1000 * (to - from) / *run.DistanceM), "profile", nil
}

// checkDirections states which runs took the track's gradient without saying which way they went.
func (s *SeriesResult) checkDirections() {
	var ids []string
	var gradient Permille
	var movedPct Percent
	for _, run := range s.Runs {
		counts := run.Status == Valid || run.Status == Outlier
		if !counts || run.GradientSource != "track" || run.Direction != "" || *run.GradientPermille == 0 {
			continue
		}
		ids, gradient = append(ids, run.ID), *run.GradientPermille
		reversed := run.Run
		reversed.GradientPermille = new(-gradient)
		if otherM, err := reversed.Corrected(s.SpeedKmh, s.Rho); err == nil {
			movedPct = Percent(100 * (otherM / *run.CorrectedM - 1))
		}
	}
	if len(ids) > 0 {
		s.Findings.Add(Assumption, "direction-assumed", "no direction is given for run %s, so the gradient is taken as "+
			"%+.2f mm/m: for a run made the other way, give the direction as decreasing, "+
			"which moves its corrected distance by %+.1f %%", strings.Join(ids, ", "), gradient, movedPct)
	}
}

func (t Track) heightAt(position Metres) (Metres, bool) {
	for i := 1; i < len(t.Heights); i++ {
		a, b := t.Heights[i-1], t.Heights[i]
		if atLeast(position, a.PositionM) && atMost(position, b.PositionM) {
			return a.HeightM + (b.HeightM-a.HeightM)*(position-a.PositionM)/(b.PositionM-a.PositionM), true
		}
	}
	return 0, false
}
