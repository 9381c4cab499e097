package pipeline

import (
	"math"
	"slices"
	"sort"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	// movingKmh and slowKmh only say when to look. Whether there was a stop is for the analysis to say.
	movingKmh, slowKmh = 10.0, 5.0
	// confirmS at rest confirm a standstill.
	confirmS = 2.0
	// silenceS without a speed end a movement.
	silenceS = 10.0
	// leadInS before a braking are searched for its application, and historyS before that are saved
	// with a run: a brake in position P takes 20 s to release.
	leadInS, historyS = 15.0, 30.0
	// A vehicle that has lost less than steadyKmh in steadyS was not braking.
	steadyKmh, steadyS = 3.0, 15.0
	longestStopS       = 600.0
	// shownS are always kept, for the console.
	shownS = 60.0
	// stragglersS is how long other loggers' samples may trail those of the speed.
	stragglersS = 0.4
)

// Span is a stop with the samples around it.
type Span struct {
	FromS, ToS, StandstillS float64
	// Series is the one that the crew had chosen, if any.
	Series    string
	Simulated bool
	Signals   []analysis.Signal
	Incidents Incidents
}

// Finder finds the stops in a take as it goes, keeping no more samples than the next one needs.
type Finder struct {
	*Stream
	Buffer Buffer
	// Series is the one that the crew has chosen, if any.
	Series string
	// HoldFromS keeps samples in the buffer that no stop needs. It changes no span.
	HoldFromS *float64
	found     func(Span)

	// seenS is the time of the latest speed, and heardNs the journal's time when it came.
	seenS   float64
	heardNs int64
	kmh     float64
	// moving lasts until the vehicle has been slow for a while, from slowS. The analysis is then
	// wanted, and is next asked at askS.
	moving, wanted bool
	slowS, askS    float64
	// doneS is the standstill of the last stop that was given out.
	doneS, keepFromS float64
	// eachSecond has the speed of each of the last seconds.
	eachSecond []float64
	secondS    float64
	// slowed says that the speed fell over those seconds, or that the brake stirred, as it last did at stirredS.
	slowed   bool
	stirredS float64
}

// NewFinder prepares to read a take. See [NewStream].
func NewFinder(header journal.Header, loggers []sensors.Logger, found func(Span)) (*Finder, error) {
	startS := Seconds(header.StartNs)
	f := &Finder{found: found, heardNs: header.StartNs, seenS: startS - longestStopS, keepFromS: startS - leadInS}
	var err error
	f.Stream, err = NewStream(header, loggers, f.Buffer.Add)
	return f, err
}

// Add takes the next record.
func (f *Finder) Add(r journal.Record) {
	if r.Kind == journal.Series {
		f.Series = string(r.Data)
	}
	if !f.Stream.Add(r) {
		return
	}
	f.followSpeed()
	silentS := float64(f.NowNs-f.heardNs) / 1e9
	nowS := f.seenS + silentS
	if !f.moving && !f.wanted && silentS > silenceS {
		nowS = max(nowS, Seconds(f.NowNs))
	}
	if f.moving && silentS > silenceS {
		f.moving, f.wanted = false, true
	}
	if toS := nowS - stragglersS; f.wanted && toS >= f.askS && (!f.holding() || toS > f.askS+3) {
		f.ask(toS, false)
	}
	if !f.moving && !f.wanted {
		f.keepFromS = nowS - steadyS - leadInS
	}
	f.keepFromS = max(f.keepFromS, nowS-longestStopS)
	dropS := min(f.keepFromS-historyS, nowS-shownS)
	if f.HoldFromS != nil {
		dropS = min(dropS, *f.HoldFromS)
	}
	f.Buffer.dropBefore(dropS)
}

// Flush ends the take. A stop that is under way is given out as far as it got.
func (f *Finder) Flush() {
	f.Stream.Flush()
	if f.followSpeed(); f.moving || f.wanted {
		f.ask(max(f.seenS, Seconds(f.NowNs)), true)
	}
}

// SpeedKmh returns the latest speed, and its time.
func (f *Finder) SpeedKmh() (kmh, atS float64) { return f.kmh, f.seenS }

// followSpeed reads the new samples of the best channel that is alive, in the analysis's order of preference.
func (f *Finder) followSpeed() {
	var lead *analysis.Signal
	rank := func(s *analysis.Signal) int {
		return slices.Index([]bool{s.Channel == sensors.Speed, sensors.Kind(s.Channel) == sensors.Speed, sensors.Kind(s.Channel) == sensors.Distance}, true)
	}
	for i := range f.Buffer.signals {
		s := &f.Buffer.signals[i]
		if rank(s) >= 0 && s.TimeS[len(s.TimeS)-1] > Seconds(f.NowNs)-silenceS/2 && (lead == nil || rank(s) < rank(lead)) {
			lead = s
		}
	}
	if lead == nil {
		return
	}
	for i := sort.SearchFloat64s(lead.TimeS, math.Nextafter(f.seenS, math.Inf(1))); i < len(lead.TimeS); i++ {
		timeS, kmh := lead.TimeS[i], lead.Values[i]
		if sensors.Kind(lead.Channel) == sensors.Distance {
			earlier := max(0, sort.SearchFloat64s(lead.TimeS, timeS-0.5)-1)
			kmh = 3.6 * (kmh - lead.Values[earlier]) / max(timeS-lead.TimeS[earlier], 0.5)
		}
		f.step(timeS, math.Abs(kmh))
	}
}

func (f *Finder) step(timeS, kmh float64) {
	f.seenS, f.heardNs, f.kmh = timeS, f.NowNs, kmh
	if kmh > slowKmh {
		f.moving, f.slowS = f.moving || kmh > movingKmh, timeS
	} else if f.moving && timeS > f.slowS+confirmS {
		f.moving, f.wanted = false, true
	}
	if timeS < f.secondS+1 {
		return
	}
	// Three seconds in a row must agree, so that a spike cannot cost a stop its beginning.
	const agreeing = 3
	f.secondS, f.eachSecond = timeS, append(f.eachSecond, kmh)
	if f.moving && brakeStirs(f.Buffer.View(timeS-agreeing, timeS)) {
		f.stirredS = timeS
	}
	if len(f.eachSecond) == steadyS+agreeing {
		steady := slices.Min(f.eachSecond[steadyS:]) >= slices.Max(f.eachSecond[:agreeing])-steadyKmh &&
			timeS > f.stirredS+steadyS
		if steady && !f.wanted {
			// A braking that was released on the move is over, and its samples are about to go.
			if f.slowed && f.moving {
				f.ask(timeS-stragglersS, false)
			}
			f.keepFromS = max(f.keepFromS, timeS-steadyS-agreeing-leadInS)
		}
		f.slowed = !steady
		f.eachSecond = slices.Delete(f.eachSecond, 0, 1)
	}
}

// brakeStirs shows an application that is released too soon to cost much speed.
func brakeStirs(signals []analysis.Signal) bool {
	const stirBar = 0.3
	return slices.ContainsFunc(signals, func(s analysis.Signal) bool {
		kind, changeBar := sensors.Kind(s.Channel), s.Values[len(s.Values)-1]-s.Values[0]
		return (kind == sensors.Pipe || kind == sensors.Cylinder) && math.Abs(changeBar) > stirBar
	})
}

// ask gives out the stops that are over by a time.
func (f *Finder) ask(toS float64, final bool) {
	signals := f.Buffer.View(f.keepFromS, toS)
	// The only error is that there is no speed, and so no stop.
	stops, _ := analysis.Measure(signals, analysis.Options{})
	f.wanted = false
	for _, stop := range stops {
		restS := float64(stop.StandstillS())
		if restS <= f.doneS+confirmS {
			continue
		}
		if overS := restS + patienceS(stop); overS > toS && !final {
			f.wanted, f.askS = !f.moving, min(overS, toS+1)
			return
		}
		span := Span{StandstillS: restS, Series: f.Series, Simulated: f.Simulated}
		span.FromS, span.ToS = Around(stop.Place(), signals)
		span.FromS = max(span.FromS, math.Ceil(f.keepFromS-historyS))
		span.ToS = min(span.ToS, math.Ceil(1000*toS)/1000)
		span.Signals, span.Incidents = f.Buffer.Copy(span.FromS, span.ToS), f.Incidents(span.FromS, span.ToS)
		if f.doneS = restS; f.moving && !final {
			// What follows is measured by itself, even if it soon comes to rest.
			f.keepFromS = max(f.keepFromS, restS+confirmS)
		}
		f.found(span)
	}
}

// Around returns the span that is saved with a stop.
func Around(stop analysis.Place, signals []analysis.Signal) (fromS, toS float64) {
	fromS = math.Floor(float64(stop.TriggerS) - historyS)
	if stop.TriggerSource == analysis.FromSpeed { // an estimate, which an analyst may have to move far
		fromS -= steadyS
	}
	toS = math.Ceil(seenAtRestS(float64(stop.StandstillS), signals) + 2*confirmS)
	if stop.Released {
		// Only what follows shows that the brake let go.
		toS += historyS
	}
	return fromS, toS
}

// seenAtRestS is the standstill, or the end of a gap in the speed around it. Only what follows such a
// gap shows that the vehicle stood.
func seenAtRestS(restS float64, signals []analysis.Signal) float64 {
	const longestGapS = 60
	seenS := restS
	for _, s := range signals {
		kind, next := sensors.Kind(s.Channel), sort.SearchFloat64s(s.TimeS, restS)
		if kind != sensors.Speed && kind != sensors.Distance || next == len(s.TimeS) {
			continue
		}
		if afterS := s.TimeS[next] - restS; afterS > confirmS && afterS <= longestGapS {
			seenS = max(seenS, s.TimeS[next])
		}
	}
	return seenS
}

// patienceS is how long to wait before a stop is over. One that ends oddly may be a lost fix, and go on.
func patienceS(stop analysis.Stop) float64 {
	for _, finding := range stop.Findings {
		if finding.Code == "no-standstill" || finding.Code == "speed-step" {
			return silenceS
		}
	}
	return confirmS
}
