package desk

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// Station starts and stops recordings, one at a time. Its methods are called concurrently.
type Station interface {
	// Start returns once the take has begun. It goes on whatever becomes of the page.
	Start(folder *campaign.Folder) error
	// Stop returns once the take's runs are saved.
	Stop() error
	// Recording returns the folder that is being recorded into, and its recorder, or nil.
	Recording() (dir string, recorder Recorder)
}

// Recorder is a recording that is under way. Its methods are called concurrently.
type Recorder interface {
	Live() Live
	// ChooseSeries sends the runs to come to a series, or with "" lets their speed decide.
	ChooseSeries(id, author string) error
	// Zero takes what the pressure LOGGER/CHANNEL now reads as 0 bar.
	Zero(sensor, author string) error
	// StandingTest starts a standing test, or gives up the one that is under way.
	StandingTest(start bool, author string) error
}

// Live is a recorder at one moment.
type Live struct {
	// TimeS is the journal's time, in Unix seconds.
	TimeS     float64                 `json:"time_s"`
	Simulated bool                    `json:"simulated"`
	Series    string                  `json:"series"`
	Loggers   []campaign.LoggerStatus `json:"loggers"`
	// SpeedKmh is nil while there is no fresh speed.
	SpeedKmh *float64 `json:"speed_kmh"`
	// NotReady says what stands in the way of a run, Alarms what threatens the data, and Warnings what could.
	NotReady []analysis.Message `json:"not_ready"`
	Alarms   []analysis.Message `json:"alarms"`
	Warnings []analysis.Message `json:"warnings"`
	// Uncheckable are the checks that the channels now arriving do not allow, each with its cure.
	Uncheckable []analysis.Check `json:"uncheckable"`
	// DiskFreeBytes is nil where the system does not tell.
	DiskFreeBytes *uint64 `json:"disk_free_bytes"`
	// Each of these is nil while there is none.
	Influx   *Forwarding   `json:"influx"`
	Braking  *Braking      `json:"braking"`
	Standing *StandingTest `json:"standing"`
	Wagon    *Wagon        `json:"wagon"`
	// Signals are charted for the minute up to TimeS. The workbench does not change them.
	Signals []analysis.Signal `json:"-"`
}

// Wagon is the simulated one of a rehearsal.
type Wagon struct {
	// Doing says what it does, or what it waits for.
	Doing analysis.Message `json:"doing"`
	// Braked says that its brake is applied at rest.
	Braked bool `json:"braked"`
	// CylinderBar and PipeBar are what a true gauge would read.
	CylinderBar float64 `json:"cylinder_bar"`
	PipeBar     float64 `json:"pipe_bar"`
}

// Forwarding is how far the samples have got to InfluxDB.
type Forwarding struct {
	Samples      int64              `json:"samples"`
	BacklogBytes int64              `json:"backlog_bytes"`
	Problem      analysis.Message   `json:"problem,omitzero"`
	Refused      []analysis.Message `json:"refused,omitempty"`
}

// Braking is a stop that is under way. Its figures enter no result.
type Braking struct {
	SinceS    analysis.Seconds `json:"since_s"`
	FromKmh   analysis.KmH     `json:"from_kmh"`
	DistanceM analysis.Metres  `json:"distance_m"`
}

// StandingTest is an application at rest, from the crew's start to its result.
type StandingTest struct {
	Cylinders []analysis.Standing `json:"cylinders"`
	// Over says that it has its result, or its Problem.
	Over    bool             `json:"over"`
	Problem analysis.Message `json:"problem,omitzero"`
}
