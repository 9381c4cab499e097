package decodetest

import (
	"context"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// Conversation is a driver and a device that talk on a fake clock, which makes it quick and exact.
type Conversation struct {
	Subject
	Talk   func(sensors.Logger, sensors.Line) error
	Device func(ctx context.Context, rw io.ReadWriter, start time.Time)
	Spoil  func(at time.Duration, received []byte) []byte
}

// Run returns what was decoded in the given time, and the error with which Talk ended.
func (c Conversation) Run(t *testing.T, length time.Duration) (frames []sensors.Frame, skipped sensors.Skipped, err error) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		host, device := Pipe()
		defer host.Close()
		line := &Line{Conn: host, Decoder: c.Start(t), Start: time.Now(), End: time.Now().Add(length)}
		if c.Spoil != nil {
			line.Spoil = func(data []byte) []byte { return c.Spoil(time.Since(line.Start), data) }
		}
		go c.Device(t.Context(), device, line.Start)
		err = c.Talk(c.Logger, line)
		frames, skipped = line.Frames, line.Decoder.Skipped()
	})
	return frames, skipped, err
}
