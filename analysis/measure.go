package analysis

import "github.com/slipbrake/slipbrake/analysis/internal/stop"

// Measuring has a package of its own. These are its names.
type (
	// Signal is one channel of one logger: a Logger, a Channel, and its TimeS and Values in time order.
	Signal = stop.Signal
	// Options adjust how stops are measured. The zero value finds everything from the signals.
	Options = stop.Options
	// Stop is one measured brake stop. Its figures are estimates unless it is Usable.
	Stop = stop.Stop
	// Place says where in a recording a stop is.
	Place = stop.Place
	// TriggerSource says how the instant of the brake application was found.
	TriggerSource = stop.TriggerSource
	// Braking is the kind of brake application that a series tests.
	Braking = stop.Braking
	// Check is the evidence for one thing that a stop's figures rest on.
	Check = stop.Check
	// CheckCode names one of the six checks.
	CheckCode = stop.CheckCode
	// Outcome is what a check found.
	Outcome = stop.Outcome
	// Profile is how a stop went, for the figures that SAM F005 asks for.
	Profile = stop.Profile
	// Mark is where a stop reached a speed, counted from the trigger.
	Mark = stop.Mark
	// Jerk brackets the greatest mean jerk over 200 ms.
	Jerk = stop.Jerk
	// Standing is one cylinder's answer to an application and a release at rest.
	Standing = stop.Standing
	// StandingPhase is how far a standing test has got.
	StandingPhase = stop.StandingPhase
	// PositionLimits are the least and most filling and release times of a brake position.
	PositionLimits = stop.PositionLimits
)

// The sources of a trigger, best first.
const (
	FromGiven     = stop.FromGiven
	FromEvent     = stop.FromEvent
	FromSwitch    = stop.FromSwitch
	FromPipe      = stop.FromPipe
	FromCylinder  = stop.FromCylinder
	FromSpeed     = stop.FromSpeed
	FromThreshold = stop.FromThreshold
)

// The kinds of application. All but the first are for trains (SAM F005 4.2 and 7.1.2).
const (
	Emergency   = stop.Emergency
	FullService = stop.FullService
	DirectBrake = stop.DirectBrake
)

// The checks, in the order in which a stop lists them.
const (
	// CheckApplication asks whether the application began at the trigger.
	CheckApplication = stop.CheckApplication
	// CheckReleased asks whether the brake was off before it.
	CheckReleased = stop.CheckReleased
	// CheckClocks asks whether the pressures and the speed share a clock.
	CheckClocks = stop.CheckClocks
	// CheckSpeed asks whether the speed is true.
	CheckSpeed = stop.CheckSpeed
	// CheckMotion asks whether the vehicle moved as a braked vehicle does.
	CheckMotion = stop.CheckMotion
	// CheckFilling asks whether t_s is that of the filling.
	CheckFilling = stop.CheckFilling
)

// The outcomes of a check. A contradicted check makes the stop not usable, unless it is overruled.
const (
	Confirmed    = stop.Confirmed
	Contradicted = stop.Contradicted
	NotPossible  = stop.NotPossible
)

// The phases of a standing test, in order. Each but the last two says what the crew does next.
const (
	Apply     = stop.Apply
	Hold      = stop.Hold
	Release   = stop.Release
	Releasing = stop.Releasing
	Measured  = stop.Measured
	Failed    = stop.Failed
)

// ErrNoSpeed is returned for signals that hold neither a speed nor a distance.
var ErrNoSpeed = stop.ErrNoSpeed

// Measure finds every stop from above 10 km/h, and measures it from the application to
// standstill (S.1.3). A stop whose data cannot support its distance is returned as not usable. So
// is a full application that was released on the move, unless it had reached FinalKmh by then.
func Measure(signals []Signal, options Options) ([]Stop, error) {
	return stop.Measure(signals, options)
}

// Locate returns the place of each stop that [Measure] gives, in a fraction of the time.
func Locate(signals []Signal, options Options) ([]Place, error) { return stop.Locate(signals, options) }

// Uncheckable returns the checks that a rig with these channels can never make, each with its cure.
func Uncheckable(channels []string) []Check { return stop.Uncheckable(channels) }

// MeasureStanding measures every cylinder in signals that begin with the brake released. It may be
// asked again as they grow.
func MeasureStanding(signals []Signal) []Standing { return stop.MeasureStanding(signals) }

// Positions returns the limits of positions P and G.
func Positions() []PositionLimits { return stop.Positions() }
