package acquire

import (
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/journal"
	"github.com/slipbrake/slipbrake/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// What the crew sets goes to the record of amendments, which outlives a restart, and to the journal,
// so that a replay does as the recorder did.

const (
	// mostZeroBar keeps a brake that is on, or an absolute gauge, from being zeroed away.
	mostZeroBar = 0.5
	// A zero is the mean over zeroingS, in which the reading may drift by steadyBar.
	zeroingS, steadyBar = 2.0, 0.02
	restingKmh          = 3.0
)

func (r *recorder) hasSeries(id string) bool {
	return slices.ContainsFunc(r.settings.Series, func(s analysis.Series) bool { return s.ID == id })
}

func (r *recorder) checkSeries() error {
	if r.Series == "" || r.hasSeries(r.Series) {
		return nil
	}
	var ids []string
	for _, series := range r.settings.Series {
		ids = append(ids, series.ID)
	}
	return words.Errorf("there is no series %q in campaign.toml; use one of %s", r.Series, strings.Join(ids, ", "))
}

// openingRecords carries the crew's settings into a new take, and withdraws those that no longer hold.
func (r *recorder) openingRecords() (records []journal.Record) {
	amendments, err := r.folder.Amendments()
	if err != nil {
		r.news("The crew's choice of series and zeros cannot be read: %v", err)
	}
	var series string
	r.zerosBar = map[string]float64{}
	for _, a := range amendments {
		switch a.Field {
		case campaign.FieldCurrentSeries:
			series = a.New
		case campaign.FieldZero:
			if r.zerosBar[a.Run], err = strconv.ParseFloat(a.New, 64); err != nil {
				delete(r.zerosBar, a.Run)
			}
		}
	}
	withdraw := func(key, field, reason string) {
		r.news("%s no longer holds: %s.", strings.TrimSpace(field+" "+key), reason)
		if _, err := r.folder.Amend(campaign.Amendment{Run: key, Field: field, Reason: reason}); err != nil {
			r.news("That could not be put on record: %v", err)
		}
	}
	if series != "" && series != r.Series && (r.Series != "" || !r.hasSeries(series)) {
		withdraw("", campaign.FieldCurrentSeries, "record was started with another series, or without this one")
	} else if series != "" {
		r.Series = series
	}
	earlier := r.lastLoggers()
	for _, key := range slices.Sorted(maps.Keys(r.zerosBar)) {
		now, before := zeroOf(r.settings.Loggers, key, r.zerosBar[key]), zeroOf(earlier, key, r.zerosBar[key])
		if now != nil && before != nil && reflect.DeepEqual(now.Data, before.Data) {
			records = append(records, *now)
			continue
		}
		delete(r.zerosBar, key)
		withdraw(key, campaign.FieldZero, "the sensor's calibration has changed")
	}
	return append(records, journal.Record{Kind: journal.Series, Data: []byte(r.Series)})
}

func (r *recorder) lastLoggers() []sensors.Logger {
	if takes, _, _ := r.store().Takes(); len(takes) > 0 {
		return takes[len(takes)-1].Header.Loggers
	}
	return nil
}

// zeroOf returns the record that zeroes LOGGER/CHANNEL, or nil if there is no such logger.
func zeroOf(loggers []sensors.Logger, key string, offsetBar float64) *journal.Record {
	id, channel, _ := strings.Cut(key, "/")
	i := slices.IndexFunc(loggers, func(l sensors.Logger) bool { return l.ID == id })
	if i < 0 {
		return nil
	}
	// Settings that have passed their check hold nothing that JSON cannot.
	data, _ := json.Marshal(journal.Zero{Logger: id, Channel: channel, OffsetBar: offsetBar, Calibration: loggers[i].Channels[channel]})
	return &journal.Record{Kind: journal.Zeroed, Logger: i, Data: data}
}

// ChooseSeries sends the runs to come to a series, or with "" lets their speed decide.
func (r *recorder) ChooseSeries(id, author string) error {
	r.crew.Lock()
	defer r.crew.Unlock()
	_, err := r.folder.Amend(campaign.Amendment{Field: campaign.FieldCurrentSeries, New: id, Author: author, Reason: "chosen in the console"})
	if err == nil {
		r.scribe.submit(journal.Series, 0, []byte(strings.TrimSpace(id)))
	}
	return err
}

// Zero takes what the pressure LOGGER/CHANNEL now reads as 0 bar.
func (r *recorder) Zero(key, author string) error {
	r.crew.Lock()
	defer r.crew.Unlock()
	readBar, err := r.steadyBar(key)
	if err != nil {
		return err
	}
	offsetBar := math.Round(1e4*(readBar+r.zerosBar[key])) / 1e4
	if math.Abs(offsetBar) > mostZeroBar {
		return words.Errorf("%s reads %.2f bar, which is too much for a zero; open the sensor to the air, or give its offset in campaign.toml", key, offsetBar)
	}
	_, err = r.folder.Amend(campaign.Amendment{
		Run: key, Field: campaign.FieldZero, New: strconv.FormatFloat(offsetBar, 'f', -1, 64), Author: author, Reason: "zeroed in the console",
	})
	if err != nil {
		return err
	}
	record := zeroOf(r.settings.Loggers, key, offsetBar)
	r.scribe.submit(record.Kind, record.Logger, record.Data)
	r.zerosBar[key], r.zeroedS = offsetBar, pipeline.Seconds(r.scribe.nowNs())
	return nil
}

var errMoving = words.Errorf("the vehicle is moving; wait until it stands")

// moving needs r.mu.
func (r *recorder) moving() bool {
	kmh, atS := r.finder.SpeedKmh()
	return kmh > restingKmh && pipeline.Seconds(r.finder.NowNs)-atS < staleS
}

func (r *recorder) steadyBar(key string) (float64, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	nowS := pipeline.Seconds(r.finder.NowNs)
	switch {
	case r.moving():
		return 0, errMoving
	case nowS < r.zeroedS+zeroingS:
		return 0, words.Errorf("a sensor has just been zeroed; try again in 2 s")
	}
	for _, s := range r.finder.Buffer.View(nowS-zeroingS, nowS) {
		if s.Logger+"/"+s.Channel != key || !strings.HasSuffix(sensors.Kind(s.Channel), "_bar") || len(s.Values) < 2 {
			continue
		}
		half := len(s.Values) / 2
		if math.Abs(stat.Mean(s.Values[:half], nil)-stat.Mean(s.Values[half:], nil)) > steadyBar {
			return 0, words.Errorf("%s is still changing; wait until it is steady", key)
		}
		return stat.Mean(s.Values, nil), nil
	}
	return 0, words.Errorf("%s gives no pressure now; check its logger", key)
}
