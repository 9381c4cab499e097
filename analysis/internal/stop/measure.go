package stop

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Options adjust how stops are measured. The zero value finds everything from the signals.
type Options struct {
	// TriggerS gives the trigger, and so picks the one stop that it lies in.
	TriggerS *Seconds
	// FromKmh measures each stop from where its speed fell through this value.
	FromKmh *KmH
	// CylinderDelayS and PipeDelayS are those of the vehicle.
	CylinderDelayS, PipeDelayS *Seconds
	// Train says that a pipe sensor may be far from the valve.
	Train bool
	// MassT is the least that the vehicle may weigh. It says how fast the air alone can slow it.
	MassT float64
	// Profile asks for each stop's [Profile], as made with Braking and down to FinalKmh.
	Profile  bool
	Braking  Braking
	FinalKmh KmH
	// Trust names the one source to measure on where sources disagree: one of a stop's Sources.
	Trust string
	// Overrule lets a stop stand although this one check is contradicted.
	Overrule CheckCode
}

// ErrNoSpeed is returned for signals that hold neither a speed nor a distance.
var ErrNoSpeed = words.Errorf("there is no speed_kmh or distance_m channel to measure a stop on")

// measurer measures stops. It holds the signals, sorted by what they measure.
type measurer struct {
	// speed is that of the first of the sources.
	speed   speedWaveform
	sources []source
	// alike are the other sources that agree with the first over the stop in hand.
	alike                   []source
	tracks                  []track
	pipes, cylinders        []waveform
	triggers, events        []waveform
	satellites, brokenLoops []waveform
	bunchedS                map[string][]float64
	options                 Options
	// placeOnly ends the measuring of a stop once its [Place] is settled.
	placeOnly bool
}

func newMeasurer(signals []Signal, options Options, placeOnly bool) (r measurer, err error) {
	all := unbunch(signals)
	r = measurer{
		options: options, placeOnly: placeOnly, bunchedS: all.bunchedS, tracks: prepareTracks(all),
		brokenLoops: all.waveformsOf("broken_loop"),
		triggers:    all.waveformsOf("trigger"), events: all.waveformsOf("event_age_s"),
	}
	for _, channel := range satelliteChannels {
		r.satellites = append(r.satellites, all.waveformsOf(channel)...)
	}
	r.pipes, r.cylinders = preparePressures(all, "pipe_bar"), preparePressures(all, "cylinder_bar")
	r.sources = findSources(all)
	if len(r.sources) == 0 {
		return r, ErrNoSpeed
	}
	if options.Trust != "" {
		r.sources, err = trusting(r.sources, options.Trust)
		if err != nil {
			return r, err
		}
	}
	if placeOnly {
		// The others only bear out the first.
		r.sources = r.sources[:1]
	}
	for _, s := range r.sources {
		s.prepare()
	}
	r.speed = r.sources[0].asSpeed()
	return r, nil
}

// Measure finds every stop from above 10 km/h, and measures it from the application to
// standstill (S.1.3). A stop whose data cannot support its distance is returned as not usable. So
// is a full application that was released on the move, unless it had reached FinalKmh by then.
func Measure(signals []Signal, options Options) ([]Stop, error) {
	return measureSignals(signals, options, false)
}

func measureSignals(signals []Signal, options Options, placeOnly bool) ([]Stop, error) {
	r, err := newMeasurer(signals, options, placeOnly)
	if err != nil {
		return nil, err
	}
	var motions []motion
	for _, m := range r.speed.motions() {
		if options.FromKmh != nil {
			motions = append(motions, m)
		} else {
			motions = append(motions, r.cutAtReleases(m)...)
		}
	}
	if at := options.TriggerS; at != nil {
		motions = slices.DeleteFunc(motions, func(m motion) bool {
			return !(float64(*at) >= r.speed.t[m.first] && float64(*at) < r.speed.t[m.last])
		})
		if len(motions) == 0 {
			return nil, words.Errorf(
				"the vehicle is not moving at the given trigger, %.3f s; "+
					"the speed runs from %.3f s to %.3f s on the time axis of export",
				*at, r.speed.t[0], r.speed.t[len(r.speed.t)-1])
		}
	}
	return r.measureAll(motions), nil
}

// measureAll gives each motion its own memory of onsets, so that no result depends on what came before.
func (r measurer) measureAll(motions []motion) []Stop {
	stops := []Stop{}
	for _, m := range motions {
		own := r
		own.pipes, own.cylinders = withOwnFits(r.pipes), withOwnFits(r.cylinders)
		if stop, found := own.measure(m); found {
			stops = append(stops, stop)
		}
	}
	return stops
}

func (r measurer) measure(m motion) (Stop, bool) {
	stop := Stop{Usable: true, Findings: Findings{}, SpeedLogger: r.speed.logger, Trusted: r.options.Trust}
	if len(r.sources) > 1 {
		stop.Sources = namesOf(r.sources)
	}
	if r.options.FromKmh != nil && r.options.TriggerS == nil {
		return r.measureFrom(stop, m, *r.options.FromKmh)
	}
	fromS, topKmh := r.speed.descent(m)
	for i, cylinder := range r.cylinders {
		r.cylinders[i] = cylinder.withoutBeat(fromS-1, m.endS)
	}
	a := r.findApplication(fromS, m.endS, topKmh)
	stop.Emergency = a.emergency() || r.options.TriggerS != nil
	r.setTrigger(&stop, &a, m)
	initialKmh, sigmaKmh := r.speed.initialKmh(float64(stop.TriggerS))
	stop.SpeedKmh = initialKmh
	// A recording that merely ends on the move holds no stop.
	if !m.rested && stop.TriggerSource == FromSpeed && float64(stop.SpeedKmh-TestWindowKmh) < r.speed.v[m.last] {
		return stop, false
	}
	r.measureDistance(&stop, m)
	if r.placeOnly {
		r.findRelease(&stop, m)
		return stop, true
	}
	checks := map[CheckCode]Check{CheckSpeed: r.checkSpeed(&stop)}
	if r.options.Profile {
		r.measureProfile(&stop, m)
	}
	tested := r.checkGaps(&stop, m)
	r.checkFix(&stop, tested)

	cylinders := r.measureCylinders(&stop)
	r.checkPipeHeld(&stop)
	timed := slices.DeleteFunc(slices.Clone(cylinders), func(f filling) bool { return !f.began || f.frozen })
	whole := r.fitStop(&stop, tested, timed)
	// Braking by hand follows no model.
	if !r.isByReceiverAlone(&stop) {
		settleInitialSpeed(&stop, whole, sigmaKmh)
	}
	stop.measureDeceleration()
	stop.markApplication(a, cylinders)

	checks[CheckApplication] = r.checkApplication(&stop, a)
	checks[CheckReleased] = r.checkReleased(&stop, a, cylinders)
	checks[CheckClocks] = r.checkClocks(&stop, whole, timed)
	checks[CheckMotion] = r.checkMotion(&stop, tested, whole, timed)
	checks[CheckFilling] = r.checkFilling(&stop, cylinders)
	r.checkStart(&stop, m)
	if !stop.Emergency && cmp.Or(r.options.Braking, Emergency) == Emergency {
		stop.Add(Note, "not-emergency",
			"this was no emergency application: no trigger fired, and the brake pipe did not fall below 2.5 bar")
	}
	r.noteRepairs(&stop)
	r.conclude(&stop, m, checks)
	return stop, true
}

// measureFrom measures from where the speed fell through a value. Such a stop has no application to check.
func (r measurer) measureFrom(stop Stop, m motion, fromKmh KmH) (Stop, bool) {
	crossS, crosses := r.speed.crossingS(m, float64(fromKmh))
	if !crosses {
		return stop, false
	}
	stop.TriggerS, stop.TriggerSource, stop.SpeedKmh = Seconds(crossS), FromThreshold, fromKmh
	stop.Add(Note, "from-speed",
		"measured from %g km/h, not from the application: this is no braking distance under Annex S", fromKmh)
	r.measureDistance(&stop, m)
	checks := map[CheckCode]Check{}
	for _, code := range checkCodes {
		checks[code] = cannot("", "the stop was measured from a speed, and not from the application")
	}
	checks[CheckSpeed] = r.checkSpeed(&stop)
	tested := r.checkGaps(&stop, m)
	r.checkFix(&stop, tested)
	r.checkJumps(&stop, tested)
	r.noteRepairs(&stop)
	r.conclude(&stop, m, checks)
	return stop, true
}
