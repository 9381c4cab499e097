package analysis

import (
	"slices"
	"strings"
)

// OpenError is an error that the checks of a series' valid runs do not exclude.
type OpenError struct {
	Series string `json:"series"`
	// Code is stable, for programs.
	Code    string `json:"code"`
	Message string `json:"message"`
	// Runs are the valid ones in which it may be.
	Runs []string `json:"runs"`
	// Term is the source of the budget whose limit must cover it; empty if no term can.
	Term ErrorSource `json:"term,omitempty"`
	// Limit is the one stated for Term, in Unit. While it is nil, the error is not covered.
	Limit *float64 `json:"limit"`
	Unit  string   `json:"unit,omitempty"`
}

// OpenErrors lists them series by series. It needs no budget, and no accepted series.
func (r Result) OpenErrors(a Accuracy) []OpenError {
	all := []OpenError{}
	for i, s := range r.Series {
		for _, h := range hiddenErrors {
			open := OpenError{Series: s.ID, Code: h.code, Message: h.message, Term: h.term}
			for _, run := range withStatus(s.Runs, Valid) {
				if h.isOpen(witnessed{run.Run, r.Inputs.Series[i], s}) {
					open.Runs = append(open.Runs, run.ID)
				}
			}
			for _, l := range a.limits() {
				if l.source == h.term && l.limit != nil {
					open.Limit, open.Unit = l.limit, l.unit
				}
			}
			if len(open.Runs) > 0 {
				all = append(all, open)
			}
		}
	}
	return all
}

// hiddenErrors are those that can leave every check that was made confirmed.
var hiddenErrors = []struct {
	code    string
	term    ErrorSource
	isOpen  func(witnessed) bool
	message string
}{
	{"typed", "", witnessed.typed,
		"Any error in a typed result: it has no recording to check"},
	{"overruled", "", witnessed.overruled,
		"The error that an overruled check points to"},
	{"pipe-gauge-far", TriggerError, triggeredBy(FromPipe),
		"A pipe gauge far from the valve, or on a long hose, shows the application late"},
	{"pressure-filter", TriggerError, triggeredBy(FromPipe, FromCylinder),
		"A filter on the pressures shows the application late"},
	{"cylinder-delay", TriggerError, triggeredBy(FromCylinder),
		"The cylinder's true delay differs from the configured one"},
	{"switch-late", TriggerError, witnessed.switchAlone,
		"The trigger switch fires late, and no pipe pressure shows it"},
	{"trigger-given", TriggerError, triggeredBy(FromGiven),
		"The trigger that a person gave is not the instant of the application"},
	{"clock-offset", TriggerError, witnessed.twoClocks,
		"If trigger and speed come from two loggers, their clocks may differ by up to about 0.3 s"},
	{"speed-lag", TriggerError, witnessed.speedAlone,
		"If the speed comes from a receiver or a radar, its filter delays it"},
	{"speed-wander", SpeedOffsetError, witnessed.mayWander,
		"If the speed comes from a receiver or a radar, it wanders slowly about the true speed"},
	{"wheel-diameter", SpeedScaleError, witnessed.speedAlone,
		"If the speed comes from a wheel, its diameter may be wrong; a counter on the same wheel does not show that"},
	{"counter-scale", DistanceScaleError, witnessed.counterAlone,
		"The speed comes from the distance counter, whose wheel diameter may be wrong"},
	{"axle-creep", "", witnessed.motionAlone,
		"If the measuring axle is braked, it creeps or slips gradually, and the distance reads short"},
	{"time-base", "", witnessed.timeAlone,
		"If the file's times were counted from a stated rate, that rate may be wrong; no distance channel shows it"},
	{"cylinder-snubber", FillingTimeError, witnessed.fillingEnters,
		"A snubber, a filter or a creep of the cylinder gauge lengthens the filling time"},
	{"not-released", "", unchecked(CheckReleased),
		"The brake was not fully off before the application"},
	{"motion-unchecked", "", unchecked(CheckMotion),
		"A wheel slid, or another brake joined in"},
}

// witnessed is a valid run in its series.
type witnessed struct {
	Run
	plan   Series
	result SeriesResult
}

func (w witnessed) typed() bool { return w.Stop == nil }

func (w witnessed) check(code CheckCode) Check {
	for _, c := range w.Stop.Checks {
		if c.Code == code {
			return c
		}
	}
	return Check{Code: code, Outcome: NotPossible}
}

func (w witnessed) overruled() bool {
	return !w.typed() && slices.ContainsFunc(w.Stop.Checks, func(c Check) bool { return c.Overruled })
}

func triggeredBy(sources ...TriggerSource) func(witnessed) bool {
	return func(w witnessed) bool { return !w.typed() && slices.Contains(sources, w.Stop.TriggerSource) }
}

func unchecked(code CheckCode) func(witnessed) bool {
	return func(w witnessed) bool { return !w.typed() && w.check(code).Outcome == NotPossible }
}

// switchAlone says that no pipe bore the switch out. A cylinder cannot: its own delay hides a late one.
func (w witnessed) switchAlone() bool {
	return triggeredBy(FromSwitch, FromEvent)(w) && w.agreeing(CheckApplication, "pipe_bar") == 0
}

// agreeing counts the channels of a kind that a confirmed check names as its witnesses.
func (w witnessed) agreeing(code CheckCode, kind string) int {
	count := 0
	for _, witness := range w.check(code).Witnesses {
		if strings.Contains(witness, kind) {
			count++
		}
	}
	return count
}

// twoClocks holds for any imported run, since one file may have been merged from two loggers.
func (w witnessed) twoClocks() bool {
	return !w.typed() && (w.Source != "recorded" || w.Stop.TriggerLogger != w.Stop.SpeedLogger)
}

// motionAlone says that no independent source bore the speed out. A distance channel is none: it
// mostly counts the same wheel, or adds up the same speed.
func (w witnessed) motionAlone() bool {
	return w.oneSpeed() && w.agreeing(CheckSpeed, "latitude_deg") == 0
}

func (w witnessed) oneSpeed() bool { return !w.typed() && w.agreeing(CheckSpeed, "speed_kmh") == 0 }

// mayWander holds also with positions, which bear out the distance but not the initial speed.
func (w witnessed) mayWander() bool { return w.oneSpeed() && !w.Stop.SpeedIsDerived() }

func (w witnessed) speedAlone() bool { return w.motionAlone() && !w.Stop.SpeedIsDerived() }

func (w witnessed) counterAlone() bool { return w.motionAlone() && w.Stop.SpeedIsDerived() }

// timeAlone says that nothing but an imported file's own times turns its speed into a distance.
// The times of a recorded logger are held against the computer's.
func (w witnessed) timeAlone() bool {
	return !w.typed() && w.Source != "recorded" &&
		w.agreeing(CheckSpeed, "distance_m")+w.agreeing(CheckSpeed, "latitude_deg") == 0
}

// fillingEnters says that the cylinder's gauge enters a correction of the mean, or may yet.
func (w witnessed) fillingEnters() bool {
	if w.typed() || w.Stop.FillingTimeS == nil {
		return false
	}
	measured, efficiency := w.plan.FillingTimeS == nil, w.result.Efficiency
	switch {
	case efficiency != nil && efficiency.EquivalentTimeSource == "runs":
		return true
	case efficiency != nil && efficiency.EquivalentTimeSource == "delay":
		return measured
	}
	return measured && (w.result.Status != Accepted || w.result.Filling != nil)
}
