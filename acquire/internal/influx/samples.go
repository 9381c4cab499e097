package influx

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// follower reads one take, and holds the one batch that is on its way.
type follower struct {
	version string
	reader  *campaign.SampleReader
	ended   bool
	// seen counts the take's samples so far. The first skip of them are on the server.
	seen, skip   int64
	batch        []byte
	fromNs, toNs int64
	campaign     string
	heads, keys  map[string]string
}

func (fo *follower) close() {
	if fo != nil {
		fo.reader.Close()
	}
}

// add says whether the batch has room for more.
func (fo *follower) add(sample campaign.Sample) bool {
	if fo.seen++; fo.seen <= fo.skip {
		return true
	}
	if len(fo.batch) == 0 {
		fo.fromNs, fo.toNs = sample.TimeNs, sample.TimeNs
	}
	fo.fromNs, fo.toNs = min(fo.fromNs, sample.TimeNs), max(fo.toNs, sample.TimeNs)
	if fo.heads[sample.Logger] == "" {
		fo.heads[sample.Logger] = head("samples", "campaign", fo.campaign, "logger", sample.Logger)
	}
	fo.batch = append(fo.batch, fo.heads[sample.Logger]...)
	for _, reading := range sample.Readings {
		key := fo.keys[reading.Channel]
		if key == "" {
			key = fieldKey(reading.Channel) + "="
			fo.keys[reading.Channel] = key
		}
		fo.batch = append(strconv.AppendFloat(append(fo.batch, key...), reading.Value, 'g', -1, 64), ',')
	}
	fo.batch[len(fo.batch)-1] = ' '
	fo.batch = append(strconv.AppendInt(fo.batch, sample.TimeNs, 10), '\n')
	return len(fo.batch) < batchBytes
}

// drop takes the first lines off the batch, once the server has them.
func (fo *follower) drop(lines int) {
	rest := fo.batch
	for range lines {
		_, rest, _ = bytes.Cut(rest, []byte("\n"))
	}
	fo.batch, fo.skip = append(fo.batch[:0], rest...), fo.skip+int64(lines)
}

// fill reads on until the batch is full or the take has no more for now.
func (fo *follower) fill(ctx context.Context, finished bool) (more bool, err error) {
	if len(fo.batch) >= batchBytes || fo.ended {
		return !fo.ended, nil
	}
	err = fo.reader.Read(ctx, finished)
	if errors.Is(err, io.EOF) {
		fo.ended = finished
		return false, nil
	}
	return err == nil, err
}

// sendSamples sends a take with today's calibration at the times that it was recorded with. A
// corrected value therefore replaces the old one.
func (f *Forwarder) sendSamples(ctx context.Context, take campaign.Take) error {
	version := take.Version(f.settings.Loggers)
	sent := f.cursor.Takes[take.Number]
	if sent.Version != version || sent.Bytes != 0 && sent.Bytes != take.Bytes {
		sent = sentTake{Version: version}
	}
	if sent.Bytes != 0 {
		return nil
	}
	fo := f.follower
	if fo == nil || fo.version != version || fo.skip != sent.Samples {
		fo.close()
		fo = &follower{version: version, skip: sent.Samples, campaign: f.settings.ID}
		fo.heads, fo.keys = map[string]string{}, map[string]string{}
		var err error
		fo.reader, err = take.Samples(f.settings.Loggers, fo.add)
		if err != nil {
			return err
		}
		f.follower = fo
	}
	for more := true; more; {
		var err error
		if more, err = fo.fill(ctx, take.Finished); err != nil {
			return err
		}
		what := words.Say("the samples from %s to %s", stamp(fo.fromNs), stamp(fo.toNs))
		done, err := f.send(ctx, fo.batch, what)
		fo.drop(done)
		sent.Samples = fo.skip
		f.cursor.Takes[take.Number] = sent
		f.update(func(s *Status) { s.Samples += int64(done) })
		if err != nil {
			return err
		}
	}
	if fo.ended {
		fo.close()
		sent.Bytes, f.follower = take.Bytes, nil
		f.cursor.Takes[take.Number] = sent
	}
	return nil
}

func stamp(timeNs int64) string { return time.Unix(0, timeNs).UTC().Format("2006-01-02T15:04:05.000Z") }
