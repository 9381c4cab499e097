package stop

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// StandingPhase is how far a standing test has got.
type StandingPhase string

// The phases of a standing test, in order. Each but the last two says what the crew does next.
const (
	Apply     StandingPhase = "apply"
	Hold      StandingPhase = "hold"
	Release   StandingPhase = "release"
	Releasing StandingPhase = "releasing"
	Measured  StandingPhase = "measured"
	Failed    StandingPhase = "failed"
)

// Standing is one cylinder's answer to an application and a release at rest.
type Standing struct {
	Logger  string        `json:"logger"`
	Channel string        `json:"channel"`
	Phase   StandingPhase `json:"phase"`
	// Problem says why it failed.
	Problem string `json:"problem,omitempty"`
	// Said is Problem for any language.
	Said words.Message `json:"-"`
	// FillingTimeS runs from first air to 95 % of the final pressure, and ReleaseTimeS from the
	// start of the fall to 0.4 bar.
	FillingTimeS *Seconds `json:"filling_time_s"`
	ReleaseTimeS *Seconds `json:"release_time_s"`
}

// releasedAtBar is the pressure at which a brake counts as released.
const releasedAtBar = 0.4

// PositionLimits are the least and most filling and release times of a brake position.
type PositionLimits struct {
	Position           string
	FillingS, ReleaseS [2]Seconds
}

// Positions returns the limits of positions P and G.
func Positions() []PositionLimits {
	return []PositionLimits{{"P", [2]Seconds{3, 5}, [2]Seconds{15, 20}}, {"G", [2]Seconds{18, 30}, [2]Seconds{45, 60}}}
}

// Met says whether each time is within its limits.
func (l PositionLimits) Met(fillingS, releaseS Seconds) (filling, release bool) {
	within := func(s Seconds, limits [2]Seconds) bool {
		return units.AtLeast(s, limits[0]) && units.AtMost(s, limits[1])
	}
	return within(fillingS, l.FillingS), within(releaseS, l.ReleaseS)
}

// MeasureStanding measures every cylinder in signals that begin with the brake released. It may be
// asked again as they grow.
func MeasureStanding(signals []Signal) []Standing {
	var all []Standing
	for _, cylinder := range preparePressures(unbunch(signals), "cylinder_bar") {
		s := Standing{Logger: cylinder.logger, Channel: cylinder.channel}
		s.Phase, s.Said = s.measure(cylinder)
		s.Problem = s.Said.String()
		all = append(all, s)
	}
	return all
}

func (s *Standing) measure(cylinder waveform) (phase StandingPhase, problem words.Message) {
	zeroBar, endS := median(cylinder.between(cylinder.t[0], cylinder.t[0]+0.5).v), cylinder.t[len(cylinder.t)-1]
	if zeroBar > releasedAtBar {
		return Failed, words.Say("the brake was not released at the start, or the sensor needs an offset")
	}
	rises := cylinder.crossings(zeroBar+2*stirBar, rising)
	if len(rises) == 0 {
		return Apply, problem
	}
	if gapS, _ := cylinder.longestGap(rises[0]-1, endS); gapS > 1 {
		return Failed, words.Say("the pressure has a gap of more than 1 s: check the logger")
	}
	applied := cylinder.between(rises[0], endS)
	heldToS, released := applied.releaseOnsetS(zeroBar)
	held := applied.between(rises[0], heldToS)
	start, found := cylinder.onsetBefore(rises[0], rising, heldToS)
	f := filling{finalBar: quantile(held.v, 0.95) - zeroBar}
	if found {
		f.measure(cylinder.between(start.timeS, heldToS), start)
	}
	fillingS := f.timeS
	// Until then the pressure may still be creeping up, which would make the time too short.
	settled := fillingS > 0 && heldToS-start.timeS > 2*fillingS+1
	switch {
	case !settled && released:
		return Failed, words.Say(
			"the pressure did not rest before the application, or before the release: " +
				"hold the brake on until told to release it")
	case !settled:
		return Hold, problem
	}
	s.FillingTimeS = new(Seconds(fillingS))
	if !released {
		return Release, problem
	}
	fall := applied.between(heldToS, endS)
	i := slices.IndexFunc(fall.v, func(v float64) bool { return v-zeroBar <= releasedAtBar })
	if i < 0 || endS < fall.t[i]+1 {
		return Releasing, problem
	}
	emptyS := fall.t[i]
	if fit := fall.between(emptyS-0.5, emptyS+1).fitLine(); fit.slope < 0 {
		emptyS = min(max(fit.when(zeroBar+releasedAtBar), emptyS-1), emptyS+2)
	}
	s.ReleaseTimeS = new(Seconds(emptyS - heldToS))
	return Measured, problem
}

// releaseOnsetS follows the first fall of a quarter back to the level that it left. A release is
// too slow for the fits that time an application. With no fall, it returns the waveform's end.
func (wf waveform) releaseOnsetS(zeroBar float64) (timeS float64, released bool) {
	peak, end := 0, -1
	for i, v := range wf.v {
		if v > wf.v[peak] {
			peak = i
		} else if v < wf.v[peak]-max((wf.v[peak]-zeroBar)/4, stirBar) {
			end = i
			break
		}
	}
	if end < 0 {
		return wf.t[len(wf.t)-1], false
	}
	// downS is when the pressure had last fallen by no more than a share, from a level.
	downS := func(fromBar, share float64) float64 {
		i := end
		for i > peak && wf.v[i] < fromBar-share*(fromBar-zeroBar) {
			i--
		}
		return wf.t[i]
	}
	roughS := downS(wf.v[peak], 0.125) - (wf.t[end] - downS(wf.v[peak], 0.125))
	heldBar := wf.meanAround(roughS-1, 0.5)
	fit := wf.between(downS(heldBar, 0.03), downS(heldBar, 0.12)+wf.periodS()).fitLine()
	if fit.slope < 0 {
		roughS = fit.when(heldBar)
	}
	return max(roughS, wf.t[0]), true
}
