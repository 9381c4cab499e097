package campaign

import (
	"encoding/json"
	"slices"
	"strconv"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Feed is one logger's way into a take. Only [Feed.Received] is needed for a run.
type Feed struct {
	recorder *Recorder
	index    int
}

// Feed returns that of the logger with this id in campaign.toml, whose protocol decodes the bytes.
func (r *Recorder) Feed(logger string) (Feed, error) {
	index := slices.IndexFunc(r.take.Loggers, func(l sensors.Logger) bool { return l.ID == logger })
	if index < 0 {
		return Feed{}, words.Errorf("there is no logger %q in campaign.toml; add a [[logger]] block with that id",
			logger)
	}
	return Feed{r, index}, nil
}

// Received copies bytes that came from the logger. They need not be whole frames or lines.
//
// Bytes that are up to 5 ms older than the take's latest entry get that entry's time. Older ones are refused,
// as are any once the recorder is closed. There is no other error: [RecorderStatus] tells of the disk.
func (f Feed) Received(at time.Duration, data []byte) error {
	return f.recorder.scribe.Receive(at, f.index, data)
}

// Sent notes bytes that went to the logger. A protocol that polls needs them to make sense of the answers.
func (f Feed) Sent(at time.Duration, data []byte) { f.enter(at, journal.Sent, data) }

// Opened notes that the connection was made. Old samples that were waiting in it are then left out.
func (f Feed) Opened(at time.Duration) { f.enter(at, journal.Opened, nil) }

// Lost notes that the connection failed, or could not be made. A run that it touches names the cause.
func (f Feed) Lost(at time.Duration, cause error) {
	f.enter(at, journal.Lost, []byte(words.Of(cause).Encoded()))
}

// Zeroed takes an offset off a pressure channel for the rest of the take, under its present calibration.
func (f Feed) Zeroed(at time.Duration, channel string, offsetBar float64) error {
	logger := f.recorder.take.Loggers[f.index]
	data, err := json.Marshal(journal.Zero{
		Logger: logger.ID, Channel: channel, OffsetBar: offsetBar, Calibration: logger.Channels[channel],
	})
	if err == nil {
		f.enter(at, journal.Zeroed, data)
	}
	return err
}

func (f Feed) enter(at time.Duration, kind journal.Kind, data []byte) {
	f.recorder.scribe.Note(at, kind, f.index, data)
}

// SeriesChosen sends the runs to come to the series with this id. With "", as at first, each run's speed decides.
func (r *Recorder) SeriesChosen(at time.Duration, id string) {
	r.scribe.Note(at, journal.Series, 0, []byte(id))
}

// Reached says that a time has come, whether or not bytes did. A live source calls it some times a second,
// so that a logger's silence is noticed, and a stop that ends in one is saved without waiting for Close.
func (r *Recorder) Reached(at time.Duration) { r.scribe.Reach(at) }

// Slept says that nothing was recorded between the latest entry and this time, as while a computer sleeps.
// A stop that the gap touches is not usable.
func (r *Recorder) Slept(at time.Duration) { r.scribe.Note(at, journal.Slept, 0, nil) }

// ClockStepped puts on record how far the computer's wall clock is now ahead of the take's. It moves no sample.
func (r *Recorder) ClockStepped(at, ahead time.Duration) {
	r.scribe.Note(at, journal.Stepped, 0, strconv.AppendInt(nil, int64(ahead), 10))
}
