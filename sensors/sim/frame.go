package sim

import "math/rand/v2"

// Frame returns what the logger sends as its sample number index, for a wagon that follows no [Journey].
// It is empty for a protocol that is unknown or must be spoken to.
func (l Logger) Frame(index int, wagon State) []byte {
	encode := encoders[l.Settings.Protocol]
	if encode == nil {
		return nil
	}
	sensed := l.Noise.sense(wagon, rand.New(rand.NewPCG(l.Seed, uint64(index))))
	return encode(l, sample{State: sensed, clockS: l.ClockStartS + float64(index)/l.RateHz, index: index})
}
