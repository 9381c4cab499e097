package acquire

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/workbench"
)

const (
	// The wagon stands for so long before each run, and after the crew last worked on it.
	breather = 3 * time.Second
	// verdictWait is for a run that is never found, as with a logger that is set up wrongly.
	verdictWait = 30 * time.Second
	// mostRuns ends a series that is not getting anywhere.
	mostRuns = 12
)

// rehearse records from the simulated loggers, on their clock, which hurries. A later take goes on from its end,
// and may be real unless the campaign is simulated. There it therefore begins yesterday, and never passes the present.
// Its wind and rail then lapse before any real run, too.
func (r *recorder) rehearse(ctx context.Context) error {
	if err := checkRehearsal(r.folder); err != nil {
		return err
	}
	take := campaign.RecordOptions{Start: time.Now(), Simulated: true}
	if !r.settings.Simulated {
		take.Start = take.Start.AddDate(0, 0, -1)
	}
	rig := rehearsal.New(take.Start)
	d := &driver{recorder: r, rig: rig, driven: map[string]int{}}
	d.say(waitsForReady)
	onRun := r.OnRun
	r.driver, r.OnRun = d, func(e *campaign.Evaluation, id string) {
		d.awaited.Store(false)
		if onRun != nil {
			onRun(e, id)
		}
	}
	rig.MayHurry = d.mayHurry
	clock := func() (time.Duration, int) { return rig.Elapsed(), 0 }
	return r.run(ctx, take, clock, func(ctx context.Context) {
		r.news("The loggers are SIMULATED, and so is all that they record.")
		var playing sync.WaitGroup
		playing.Go(func() { rig.Play(ctx) })
		r.readPorts(func() { d.drive(ctx) })
		playing.Wait()
	})
}

// checkRehearsal keeps simulated runs out of a campaign that has real ones.
func checkRehearsal(folder *campaign.Folder) error {
	settings, err := folder.Settings()
	if err != nil || settings.Simulated {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	saved, err := folder.SavedRuns()
	simulated := slices.DeleteFunc(saved, func(run campaign.SavedRun) bool { return !run.Simulated })
	if err == nil && len(e.Runs()) > len(simulated) {
		return words.Errorf("this campaign has real runs, so simulated loggers may not record into it; " +
			"rehearse in a campaign of its own")
	}
	return err
}

// driver works the simulated wagon as a test's driver would: for the series that is due, once the crew is ready.
type driver struct {
	recorder *recorder
	rig      *rehearsal.Rig
	doing    atomic.Pointer[words.Message]
	// attended is when the crew last worked on the wagon, and wanted whether they want its brake on.
	attended atomic.Pointer[time.Time]
	wanted   atomic.Bool
	// awaited says that the last run has no verdict yet.
	awaited atomic.Bool

	// Only drive touches the rest. busy is when the wagon was last doing something.
	busy, planned time.Time
	driven        map[string]int
}

var (
	waitsForReady = words.Say("The simulated wagon waits until the rig is ready.")
	waitsForCrew  = words.Say("The simulated wagon stands still while the Rig view is open.")
)

func (d *driver) say(doing words.Message) { d.doing.Store(&doing) }

func (d *driver) isAttended() bool {
	attended := d.attended.Load()
	return attended != nil && time.Since(*attended) < breather
}

func (d *driver) describe(l *workbench.Live) {
	phase, state := d.rig.Now()
	l.Wagon = &workbench.Wagon{
		Doing: *d.doing.Load(), CylinderBar: state.CylinderBar, PipeBar: state.PipeBar,
		Braked: phase == rehearsal.Applying || phase == rehearsal.Applied,
	}
	// Someone at the track would not know why it never sets off.
	if phase == rehearsal.Standing && d.isAttended() {
		l.Warnings = append(l.Warnings, waitsForCrew)
	}
}

func (d *driver) drive(ctx context.Context) {
	for d.busy = time.Now(); pause(ctx, 100*time.Millisecond); {
		phase, _ := d.rig.Now()
		if phase != rehearsal.Standing {
			d.busy = time.Now()
		}
		if !d.isAttended() {
			d.wanted.Store(false)
		}
		testing, applied := d.standingTest()
		switch {
		case phase == rehearsal.Running:
		case testing:
			d.say(words.Say("The simulated driver makes the standing test."))
			d.wanted.Store(false)
			d.brake(applied)
		case d.isAttended():
			d.say(waitsForCrew)
			d.brake(d.wanted.Load())
		case phase != rehearsal.Standing:
			d.brake(false)
		case d.awaited.Load() && time.Since(d.busy) < verdictWait:
		case time.Since(d.busy) > breather && time.Since(d.planned) > time.Second:
			d.say(d.depart())
			d.planned = time.Now()
		}
	}
}

// standingTest says whether one is under way, and whether it wants the brake on.
func (d *driver) standingTest() (testing, applied bool) {
	d.recorder.mu.Lock()
	defer d.recorder.mu.Unlock()
	test := d.recorder.standing
	if test == nil || test.Over {
		return false, false
	}
	return true, slices.ContainsFunc(test.Cylinders, func(c analysis.Standing) bool {
		return c.Phase == analysis.Apply || c.Phase == analysis.Hold
	})
}

func (d *driver) brake(on bool) {
	if on {
		d.rig.Apply(d.vehicle())
	} else {
		d.rig.Release(d.vehicle())
	}
}

// vehicle is that of the chosen series, if the take began with it.
func (d *driver) vehicle() sim.Wagon {
	c := d.recorder.settings.Campaign
	series := seriesNamed(c, d.recorder.take.Status().Series)
	return rehearsal.Vehicle(c, series)
}

func seriesNamed(c analysis.Campaign, id string) analysis.Series {
	i := slices.IndexFunc(c.Series, func(s analysis.Series) bool { return s.ID == id })
	if i < 0 {
		return analysis.Series{}
	}
	return c.Series[i]
}

// depart sets off on a run if one is due, and says what the wagon does.
func (d *driver) depart() words.Message {
	status := d.recorder.status()
	if len(status.NotReady) > 0 {
		return waitsForReady
	}
	e, err := d.recorder.folder.Evaluate()
	if err != nil {
		return waitsForReady
	}
	i := slices.IndexFunc(e.Series, func(s analysis.SeriesResult) bool {
		return s.Status == analysis.MoreRunsNeeded && (s.ID == status.Series || status.Series == "")
	})
	if i < 0 {
		return words.Say("The simulated wagon waits for a series that needs runs.")
	}
	series := seriesNamed(e.Inputs, e.Series[i].ID)
	switch {
	case status.Series == "" && e.Inputs.SeriesFor(series.SpeedKmh) != series.ID:
		return words.Say("The simulated wagon waits for a series that needs runs.")
	case e.Series[i].Next == nil || d.driven[series.ID] >= mostRuns:
		return words.Say("The simulated wagon waits until the runs of series %s are dealt with.", series.ID)
	}
	d.driven[series.ID]++
	d.awaited.Store(true)
	d.rig.Run(rehearsal.Vehicle(e.Inputs, series), rehearsal.Stop(e.Inputs, series, len(e.Runs())))
	if !d.mayHurry() {
		return words.Say("The simulated wagon makes a run for series %s.", series.ID)
	}
	return words.Say("The simulated wagon makes a run for series %s, faster than life.", series.ID)
}

func (d *driver) mayHurry() bool {
	const marginS = 5
	return d.recorder.settings.Simulated || time.Since(d.recorder.stamper.now()).Seconds() > marginS
}

// Attend keeps a simulated wagon from setting off for a few seconds.
func (r *recorder) Attend() {
	if r.driver != nil {
		r.driver.attended.Store(new(time.Now()))
	}
}

// Brake applies or releases the brake of a simulated wagon at rest.
func (r *recorder) Brake(on bool) error {
	if r.driver == nil {
		return words.Errorf("only the brake of a simulated wagon can be worked from here")
	}
	r.Attend()
	r.driver.wanted.Store(on)
	return nil
}
