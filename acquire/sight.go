package acquire

import (
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/dataq"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/workbench"
)

const (
	// An input's small chart has a value for each chartEveryS, and chartPoints in all.
	chartEveryS, chartPoints = 0.2, 100
	// A value is shown for freshS, and a pace is known after pacedS.
	freshS, pacedS = 2.5, 1.5
)

// freeInput matches the readings that their protocol gives no meaning.
var freeInput = regexp.MustCompile(`^(column|analogue|can|xdr)\d+$|_raw$`)

// sight gathers what the probe hears on a port. It is safe for concurrent use.
type sight struct {
	// nowS is on the clock that the logger lives by.
	nowS func() float64

	mu     sync.Mutex
	seen   workbench.Sight
	inputs []*input
	// heardS and noFixS are when a frame last came, and last had no speed.
	heardS, noFixS float64
}

// input is one reading as it goes.
type input struct {
	name            string
	value, atS      float64
	recent          []float64
	chartedS, fromS float64
	count           int
	// It has not fallen since riseFromS, when it was riseFrom, and has risen so many times.
	riseFrom, riseFromS float64
	rises               int
}

func sinceNow() func() float64 {
	began := time.Now()
	return func() float64 { return time.Since(began).Seconds() }
}

func (s *sight) Trying(baud int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.seen.Baud = baud
}

func (s *sight) Found(logger sensors.Logger) {
	s.mu.Lock()
	defer s.mu.Unlock()
	// The settings of a protocol that is not the logger's are empty.
	line, _ := sensors.SettingsOf[lines.Settings](logger)
	device, _ := sensors.SettingsOf[dataq.Settings](logger)
	s.seen = workbench.Sight{Protocol: logger.Protocol, Baud: logger.Baud, Prefix: line.Prefix, Model: device.Model}
	s.heardS = s.nowS()
	for _, column := range line.Columns {
		s.inputs = append(s.inputs, &input{name: column})
	}
}

func (s *sight) Heard(frame sensors.Frame) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.heardS = s.nowS()
	if frame.NoFix {
		s.noFixS = s.heardS
	}
	for _, reading := range frame.Readings {
		i := slices.IndexFunc(s.inputs, func(in *input) bool { return in.name == reading.Channel })
		if i < 0 {
			i, s.inputs = len(s.inputs), append(s.inputs, &input{name: reading.Channel})
		}
		s.inputs[i].add(reading.Value, s.heardS)
	}
}

func (s *sight) end(problems []words.Message) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.seen.Over, s.seen.Problems = true, problems
}

func (in *input) add(value, nowS float64) {
	if in.count == 0 {
		in.fromS = nowS
	}
	if in.count == 0 || value < in.value {
		in.riseFrom, in.riseFromS, in.rises = value, nowS, 0
	} else if value > in.value {
		in.rises++
	}
	in.value, in.atS = value, nowS
	in.count++
	if in.count == 1 || nowS >= in.chartedS+chartEveryS {
		in.recent, in.chartedS = append(in.recent[max(0, len(in.recent)+1-chartPoints):], value), nowS
	}
}

func (in *input) risePerS() *float64 {
	const leastRises = 2
	spanS := in.atS - in.riseFromS
	switch {
	case spanS >= pacedS && in.rises >= leastRises:
		return new((in.value - in.riseFrom) / spanS)
	case in.atS-in.fromS >= 2*pacedS:
		return new(0.0)
	}
	return nil
}

func (s *sight) now() workbench.Sight {
	s.mu.Lock()
	defer s.mu.Unlock()
	seen, nowS := s.seen, s.nowS()
	seen.Silent = seen.Protocol != "" && nowS > s.heardS+freshS
	seen.NoFix = s.noFixS > 0 && nowS < s.noFixS+freshS
	for _, in := range s.inputs {
		shown := workbench.Input{
			Name: in.name, Free: freeInput.MatchString(in.name), Recent: slices.Clone(in.recent), RisePerS: in.risePerS(),
		}
		if in.count > 0 && nowS < in.atS+freshS && !seen.Over {
			shown.Value = new(in.value)
		}
		if spanS := in.atS - in.fromS; spanS >= pacedS && (shown.Free || in.name == sensors.Speed) {
			seen.RateHz = max(seen.RateHz, float64(in.count-1)/spanS)
		}
		seen.Inputs = append(seen.Inputs, shown)
	}
	return seen
}
