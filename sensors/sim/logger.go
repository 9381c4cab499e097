package sim

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// Noise is the standard deviation of the sensors' noise.
type Noise struct {
	SpeedKmh    float64
	PressureBar float64
}

// sense returns the state as sensors read it. Speed is a magnitude, as a GNSS receiver's is, so
// it never rests at 0.
func (n Noise) sense(s State, random *rand.Rand) State {
	s.SpeedKmh = math.Abs(s.SpeedKmh + n.SpeedKmh*random.NormFloat64())
	s.CylinderBar += n.PressureBar * random.NormFloat64()
	s.PipeBar += n.PressureBar * random.NormFloat64()
	return s
}

// channel returns the value of a named channel, or NaN for one that the wagon does not have.
func (s State) channel(name string) float64 {
	switch sensors.Kind(name) {
	case sensors.Speed:
		return s.SpeedKmh
	case sensors.Distance:
		return s.DistanceM
	case sensors.Cylinder:
		return s.CylinderBar
	case sensors.Pipe:
		return s.PipeBar
	case sensors.Trigger:
		if s.Trigger {
			return 1
		}
		return 0
	}
	return math.NaN()
}

// Signals samples the journey with no logger in between. The seed also sets where the samples
// fall, so that none is on the trigger.
func (j *Journey) Signals(rateHz float64, noise Noise, seed uint64, channels ...string) []sensors.Signal {
	random := rand.New(rand.NewPCG(seed, 0))
	signals := make([]sensors.Signal, len(channels))
	for k := random.Float64(); k/rateHz <= j.DurationS(); k++ {
		state := noise.sense(j.At(k/rateHz), random)
		for i, name := range channels {
			s := &signals[i]
			s.Logger, s.Channel, s.TimeS, s.Values = "simulated", name, append(s.TimeS, k/rateHz), append(s.Values, state.channel(name))
		}
	}
	return signals
}

// Logger is a simulated logger that speaks a real wire format.
type Logger struct {
	// Settings is the block of campaign.toml that reads it. Its LatencyMs is really added.
	Settings sensors.Logger
	// RateHz is that of a logger that streams by itself. The others are told theirs.
	RateHz float64
	Noise  Noise
	Seed   uint64
	// The logger's clock reads ClockStartS at time 0, and gains DriftPpm. For a satellite
	// receiver it is Unix time.
	ClockStartS, DriftPpm float64
	// Bunching is the period at which a USB adapter passes on what it has collected.
	Bunching time.Duration
}

// Chunk is bytes as a port delivers them.
type Chunk struct {
	// At counts from the start of the journey.
	At   time.Duration
	Data []byte
}

// sample is what a logger knows when it writes a frame.
type sample struct {
	State
	clockS float64
	// index counts the logger's samples, and eventAgeS is non-zero in the first after a trigger.
	index     int
	eventAgeS float64
}

// encoders writes one sample in each protocol that streams by itself.
var encoders = map[string]func(Logger, sample) []byte{
	"nmea":  encodeNMEA,
	"lines": encodeLine,
	"ubx":   encodeUBX,
	"vbox":  encodeVBOX,
}

// Stream returns all that the logger sends during a journey. It is empty for a protocol that is
// unknown or must be spoken to; [Logger.Serve] plays those.
func (l Logger) Stream(j *Journey) []Chunk {
	if encoders[l.Settings.Protocol] == nil {
		return nil
	}
	return slices.Collect(l.chunks(j, j.DurationS()))
}

// chunks yields what the logger sends of the samples taken up to a time.
func (l Logger) chunks(j *Journey, untilS float64) iter.Seq[Chunk] {
	return func(yield func(Chunk) bool) {
		encode, random := encoders[l.Settings.Protocol], rand.New(rand.NewPCG(l.Seed, 1))
		var chunk Chunk
		var previousS float64
		for k := 0; ; k++ {
			ownS := float64(k) / l.RateHz
			trueS := ownS / (1 + l.DriftPpm/1e6)
			at := l.delivery(trueS)
			if len(chunk.Data) > 0 && (at != chunk.At || trueS > untilS) {
				if !yield(chunk) {
					return
				}
				chunk = Chunk{}
			}
			if !(trueS <= untilS) {
				return
			}
			s := sample{State: l.Noise.sense(j.At(trueS), random), clockS: l.ClockStartS + ownS, index: k}
			for _, truth := range j.Truths {
				if s.Trigger && truth.TriggerS >= previousS && truth.TriggerS < trueS {
					s.eventAgeS = trueS - truth.TriggerS
				}
			}
			previousS = trueS
			chunk.At, chunk.Data = at, append(chunk.Data, encode(l, s)...)
		}
	}
}

// delivery returns when the port delivers what was measured at a time.
func (l Logger) delivery(trueS float64) time.Duration {
	at := time.Duration((trueS + l.latencyS()) * float64(time.Second))
	if l.Bunching > 0 {
		at += l.Bunching - at%l.Bunching
	}
	return at
}

func (l Logger) latencyS() float64 {
	if l.Settings.LatencyMs == nil {
		return 0
	}
	return *l.Settings.LatencyMs / 1000
}
