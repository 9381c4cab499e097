package sim

import (
	"context"
	"io"
	"math"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// stale is how overdue a chunk may be. A real logger does not wait for its reader, so what could
// not be sent by then is lost.
const stale = 3 * time.Second

// Serve plays the logger on rw in real time, with the journey's time 0 at start. After the journey
// it goes on with the wagon at rest. It returns nil when ctx ends, and otherwise the error of rw.
// Close rw afterwards, to end a read or write that is still blocked.
func (l Logger) Serve(ctx context.Context, rw io.ReadWriter, j *Journey, start time.Time) error {
	var play func() error
	switch {
	case l.Settings.Protocol == "modbus":
		play = func() error { return l.answerModbus(ctx, rw, j, start) }
	case l.Settings.Protocol == "dataq":
		play = func() error { return l.playDATAQ(ctx, rw, j, start) }
	case encoders[l.Settings.Protocol] == nil:
		return words.Errorf("logger %s: the protocol %q is not simulated", l.Settings.ID, l.Settings.Protocol)
	case !(l.RateHz > 0):
		return words.Errorf("logger %s: RateHz is %g; give the samples a second, such as 100", l.Settings.ID, l.RateHz)
	default:
		play = func() error { return l.stream(ctx, rw, j, start) }
	}
	failed := make(chan error, 1)
	go func() { failed <- play() }()
	select {
	case <-ctx.Done():
	case err := <-failed:
		if ctx.Err() == nil {
			return words.Errorf("logger %s: %w", l.Settings.ID, err)
		}
	}
	return nil
}

func (l Logger) stream(ctx context.Context, w io.Writer, j *Journey, start time.Time) error {
	for chunk := range l.chunks(j, math.Inf(1)) {
		due := start.Add(chunk.At)
		if time.Since(due) > stale {
			continue
		}
		if err := writeAt(ctx, w, due, chunk.Data); err != nil {
			return err
		}
	}
	return nil
}

func writeAt(ctx context.Context, w io.Writer, due time.Time, data []byte) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(time.Until(due)):
	}
	_, err := w.Write(data)
	return err
}
