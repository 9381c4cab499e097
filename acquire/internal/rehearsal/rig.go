// Package rehearsal is a simulated wagon that does as it is told, with two simulated loggers on real ports.
//
// It keeps its own clock, which hurries through a run, and which waits until all that was sent has been read.
// A busy computer therefore slows a rehearsal down, and cannot spoil it.
package rehearsal

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/simport"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

const (
	prefix = "sim:"
	baud   = 115200
	step   = 50 * time.Millisecond
	// CylinderErrorBar is how much too high the cylinder's sensor reads, so that there is something to zero.
	CylinderErrorBar = 0.03
)

// IsPort says that a port's name is that of a simulated logger.
func IsPort(name string) bool { return strings.HasPrefix(name, prefix) }

// Loggers are a satellite receiver and a pressure logger, with the settings that read them.
func Loggers(start time.Time) []sim.Logger {
	noise := sim.Noise{SpeedKmh: 0.04, PressureBar: 0.004}
	settings := func(id, protocol string) sensors.Logger {
		return sensors.Logger{ID: id, Port: prefix + id, Baud: baud, Protocol: protocol, LatencyMs: new(0.0)}
	}
	columns := []string{sensors.Time, sensors.Cylinder, sensors.Pipe}
	seed := uint64(start.Unix())
	return []sim.Logger{
		{Settings: settings("gnss", "nmea"), RateHz: 20, Noise: noise, Seed: seed, ClockStartS: float64(start.Unix())},
		{
			Settings: settings("pressure", "lines").With(lines.Settings{Columns: columns}),
			RateHz:   100, Noise: noise, Seed: seed + 1, ClockStartS: 812.5,
		},
	}
}

// Rig is the loggers on their wagon. It is safe for concurrent use.
type Rig struct {
	Wagon
	// TCP asks for loopback ports and not pseudo-terminals. Windows has no others.
	TCP bool
	// MayHurry says whether its clock may go faster than life just now. If it is nil, it always may.
	MayHurry func() bool

	loggers []sim.Logger
	cables  []atomic.Pointer[cable]
	elapsed atomic.Int64
}

// New returns a rig whose wagon stands with its brake released.
func New(start time.Time) *Rig {
	loggers := Loggers(start)
	r := &Rig{TCP: runtime.GOOS == "windows", loggers: loggers, cables: make([]atomic.Pointer[cable], len(loggers))}
	r.leg = standing(sim.State{PipeBar: runningPipeBar})
	return r
}

// Elapsed is the time on the rig's clock.
func (r *Rig) Elapsed() time.Duration { return time.Duration(r.elapsed.Load()) }

// Open connects to the logger on a port. The caller must go on reading until it closes the port.
func (r *Rig) Open(logger sensors.Logger) (port.Port, error) {
	i := slices.IndexFunc(r.loggers, func(l sim.Logger) bool { return l.Settings.Port == logger.Port })
	if i < 0 {
		return nil, words.Errorf("there is no simulated logger on %s; use sim:gnss or sim:pressure", logger.Port)
	}
	socket, err := simport.Open("", r.TCP)
	if err != nil {
		return nil, words.Errorf("cannot make a port for the simulated logger: %w", err)
	}
	c, err := connect(socket)
	if err != nil {
		return nil, err
	}
	r.cables[i].Store(c)
	return c, nil
}

// Play keeps the rig going until ctx ends.
func (r *Rig) Play(ctx context.Context) {
	sent := make([]int, len(r.loggers))
	due := time.Now()
	for now := step; ctx.Err() == nil; now += step {
		leg := r.reach(now.Seconds())
		pace := 1.0
		if r.MayHurry == nil || r.MayHurry() {
			pace = leg.pace(now.Seconds() - leg.fromS)
		}
		due = due.Add(time.Duration(float64(step) / pace))
		// Time that was lost is not made up, beyond the slack of the system's timer.
		if time.Since(due) > step {
			due = time.Now()
		}
		time.Sleep(time.Until(due))
		r.elapsed.Store(int64(now))
		var sending sync.WaitGroup
		for i, logger := range r.loggers {
			var data []byte
			for ; float64(sent[i])/logger.RateHz <= now.Seconds()+1e-6; sent[i]++ {
				state := leg.stateAt(float64(sent[i]) / logger.RateHz)
				state.CylinderBar += CylinderErrorBar
				data = append(data, logger.Frame(sent[i], state)...)
			}
			if c := r.cables[i].Load(); c != nil {
				sending.Go(func() { c.deliver(ctx, data) })
			}
		}
		sending.Wait()
	}
}

// Exercise applies and releases the brake until ctx ends, so that a person can tell the pressures apart.
func (r *Rig) Exercise(ctx context.Context) {
	vehicle := sim.Laden(sim.CastIron)
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(3 * time.Second):
		}
		if phase, _ := r.Now(); phase == Applied {
			r.Release(vehicle)
		} else {
			r.Apply(vehicle)
		}
	}
}
