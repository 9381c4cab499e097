package analysis

import "math"

// likeness is how far two runs look like one stop.
type likeness int

const (
	unlike likeness = iota
	// similar runs are more often two stops of a steady brake than one stop.
	similar
	// alike runs are as close as two instruments on one stop. Two stops seldom are.
	alike
	// identical runs have the same time, or the same figures to their last digits.
	identical
)

// likenessOf is the one definition of a stop that was entered twice. Whether a stop in raw data has
// a run already is the store's question, which has one clock to go by.
func likenessOf(a, b Run, nominal KmH) likeness {
	switch {
	case a.Stop != nil && b.Stop != nil:
		return likenessOfRecordings(a, b)
	case a.SpeedKmh == nil || a.DistanceM == nil || b.SpeedKmh == nil || b.DistanceM == nil:
		return unlike
	case a.Stop == nil && b.Stop == nil:
		return likenessOfRows(a, b, nominal)
	}
	return likenessOfFigures(a, b)
}

// What two instruments may differ by on one stop.
const (
	// mostScalePct is twice the error that a usable distance may have.
	mostScalePct Percent = 1
	// wornScalePct is that of a wheel whose wear was not entered.
	wornScalePct Percent = 3
	// clocksDifferS covers GPS time, which is 18 s from UTC. No vehicle makes two stops so soon.
	clocksDifferS Seconds = 25
)

func apartPct[T ~float64](a, b T) Percent {
	return Percent(100 * abs(a-b) / max(abs(a), abs(b), tolerance))
}

func likenessOfRecordings(a, b Run) likeness {
	if a.Fingerprint == nil || b.Fingerprint == nil {
		return unlike
	}
	one, other := *a.Stop, *b.Stop
	const copyPct, furthestS = 0.001, 3
	copied := one.DistanceM > 0 &&
		apartPct(one.SpeedKmh, other.SpeedKmh) < copyPct && apartPct(one.DistanceM, other.DistanceM) < copyPct
	switch {
	case copied:
		return identical
	case a.Fingerprint.Recording != "" && a.Fingerprint.Recording == b.Fingerprint.Recording:
		return unlike
	case a.Fingerprint.Dated && b.Fingerprint.Dated && atOneTime(one, other):
		return identical
	case !recordedWhole(one) || !recordedWhole(other):
		// Parts of any two stops of one brake look alike.
		return unlike
	case apartPct(one.SpeedKmh, other.SpeedKmh) > wornScalePct+mostScalePct || abs(one.DurationS-other.DurationS) > furthestS:
		return unlike
	}
	return likenessOfCourses(a.Fingerprint, b.Fingerprint)
}

func recordedWhole(stop Stop) bool {
	has := func(code string) bool { return hasCode(stop.Findings, code) }
	return !has("starts-late") && !has("no-standstill") && !has("released-early")
}

// atOneTime says that two dated stops coincide. A logger that starts from the same date whenever
// it is switched on also gives that, so figures that are known must not rule it out.
func atOneTime(a, b Stop) bool {
	if !recordedWhole(a) || !recordedWhole(b) {
		return a.TriggerS < b.StandstillS()+clocksDifferS && b.TriggerS < a.StandstillS()+clocksDifferS
	}
	// A wheel's wear puts a speed out by several per cent, but no scale changes the duration.
	const wornPct, furthestS = 5, 1
	likeFigures := apartPct(a.SpeedKmh, b.SpeedKmh) < wornPct && abs(a.DurationS-b.DurationS) < furthestS
	return abs(a.StandstillS()-b.StandstillS()) < clocksDifferS && (likeFigures || !a.Usable || !b.Usable)
}

// likenessOfCourses asks whether the speeds fit each other as those of two loggers would. A stop that
// is faster by some share, with a brake that is stronger by the same share, looks just like an error
// of scale. So the more scale a fit needs, the less misfit it may leave.
func likenessOfCourses(a, b *Fingerprint) likeness {
	// Sensors of other kinds differ in their filters, hoses and calibration.
	misfitKmh, pressuresS, scalePct := 0.03, 0.15, mostScalePct
	if a.likeRig(b) {
		misfitKmh, pressuresS, scalePct = 0.003, 0.04, 0.4
		if a.Dated && b.Dated {
			// This is most likely one logger, whose clock says that they are two stops.
			scalePct = 0.05
		}
	}
	// Pressures that differ may be those of another cylinder. They only ask for a closer match.
	pressuresAgree := a.pressuresApartS(b) <= pressuresS
	if !pressuresAgree {
		scalePct /= 2
	}
	fit, compared := a.overlay(b)
	misfit := fit.misfitKmh / (misfitKmh + 1.3*fit.noiseKmh)
	switch {
	case !compared:
		return unlike
	case math.Hypot(misfit, float64(fit.scalePct/scalePct)) < 1:
		return alike
	case misfit < 1 && pressuresAgree && (fit.scalePct < mostScalePct || fit.scalePct < wornScalePct && !a.likeRig(b)):
		return similar
	}
	return unlike
}

// roundingOf is the most that a figure can have lost by being rounded to the digits that it has.
func roundingOf[T ~float64](value T) T {
	unit := 1.0
	for unit > 1e-3 && math.Abs(math.Remainder(float64(value), unit)) > tolerance {
		unit /= 10
	}
	return T(unit / 2)
}

// isCoarse says that a figure has no decimals, or only a half.
func isCoarse[T ~float64](value T) bool { return math.Mod(float64(value), 0.5) == 0 }

// agree says that two figures are within a margin, once rounding is allowed for. One that is not
// given rules nothing out.
func agree[T ~float64](a, b *T, margin T) bool {
	return a == nil || b == nil || atMost(abs(*a-*b), margin+max(roundingOf(*a), roundingOf(*b)))
}

// likenessOfFigures holds a run that has no recording against a measured one.
func likenessOfFigures(a, b Run) likeness {
	const readOffKmh, readOffM = 0.05, 0.5
	readOff := agree(a.SpeedKmh, b.SpeedKmh, readOffKmh) && agree(a.DistanceM, b.DistanceM, readOffM)
	coarse := func(r Run) bool { return r.Stop == nil && isCoarse(*r.SpeedKmh) && isCoarse(*r.DistanceM) }
	fine := !coarse(a) && !coarse(b)
	switch {
	case readOff && fine:
		return identical
	case readOff:
		return alike
	case !asTwoInstruments(a, b):
		return unlike
	case fine:
		return alike
	}
	return similar
}

// asTwoInstruments says that two runs' figures differ by no more than two instruments' do on one stop.
func asTwoInstruments(a, b Run) bool {
	const scaleShare, triggerS, fillingS = 0.003, 0.06, 0.3
	speed, distance := *a.SpeedKmh, *a.DistanceM
	triggerM := Metres(triggerS * speed / kmhPerMps)
	// An error of scale moves the speed and the distance alike, so it drops out of their ratio.
	scaledM := *b.DistanceM * Metres(speed / *b.SpeedKmh)
	roundingM := max(roundingOf(distance), roundingOf(*b.DistanceM)) +
		distance*Metres(max(roundingOf(speed), roundingOf(*b.SpeedKmh))/speed)
	return agree(a.SpeedKmh, b.SpeedKmh, scaleShare*speed) &&
		agree(a.DistanceM, b.DistanceM, scaleShare*distance+triggerM) &&
		atMost(abs(distance-scaledM), roundingM+triggerM) &&
		agree(a.FillingTimeS, b.FillingTimeS, fillingS)
}

// likenessOfRows finds a row that was typed twice, perhaps once with fewer digits.
func likenessOfRows(a, b Run, nominal KmH) likeness {
	same := agree(a.SpeedKmh, b.SpeedKmh, 0) && agree(a.DistanceM, b.DistanceM, 0) &&
		agree(a.GradientPermille, b.GradientPermille, 0) && agree(a.StartM, b.StartM, 0) &&
		agree(a.FillingTimeS, b.FillingTimeS, 0) && agree(a.EquivalentTimeS, b.EquivalentTimeS, 0) &&
		(a.Direction == b.Direction || a.Direction == "" || b.Direction == "")
	fineSpeed := !isCoarse(*a.SpeedKmh) || !isCoarse(*b.SpeedKmh)
	fineDistance := !isCoarse(*a.DistanceM) && *a.DistanceM == *b.DistanceM
	switch {
	case !same:
		return unlike
	// The nominal speed is typed for any run, so it shows nothing.
	case fineSpeed, fineDistance && *a.SpeedKmh != nominal:
		return alike
	case fineDistance:
		return similar
	}
	// Whole numbers are often the same for two stops of a steady brake.
	return unlike
}
