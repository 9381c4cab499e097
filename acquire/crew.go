package acquire

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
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
	// mostScatterBar is above a sensor's noise and hum, and below a pressure that rose and fell again meanwhile.
	mostScatterBar = 0.15
	restingKmh     = 3.0
)

// because gives an amendment a reason of the program's own.
func because(reason words.Message, a campaign.Amendment) campaign.Amendment {
	a.Reason, a.Said = reason.String(), reason
	return a
}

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

// recallChoices finds the crew's settings for a new take, and withdraws those that no longer hold.
func (r *recorder) recallChoices() {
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
	withdraw := func(key, field string, reason words.Message) {
		r.news("%s no longer holds: %s.", strings.TrimSpace(field+" "+key), reason)
		if _, err := r.folder.Amend(because(reason, campaign.Amendment{Run: key, Field: field})); err != nil {
			r.news("That could not be put on record: %v", err)
		}
	}
	if series != "" && series != r.Series && (r.Series != "" || !r.hasSeries(series)) {
		withdraw("", campaign.FieldCurrentSeries,
			words.Say("record was started with another series, or without this one"))
	} else if series != "" {
		r.Series = series
	}
	earlier := r.lastLoggers()
	for _, key := range slices.Sorted(maps.Keys(r.zerosBar)) {
		if now := calibrationOf(r.settings.Loggers, key); now != "" && now == calibrationOf(earlier, key) {
			continue
		}
		delete(r.zerosBar, key)
		withdraw(key, campaign.FieldZero, words.Say("the sensor's calibration has changed"))
	}
}

// enterChoices carries them into the take.
func (r *recorder) enterChoices() (err error) {
	for _, key := range slices.Sorted(maps.Keys(r.zerosBar)) {
		err = errors.Join(err, r.enterZero(key, r.zerosBar[key]))
	}
	r.enterSeries(r.Series)
	return err
}

func (r *recorder) enterSeries(id string) {
	r.stamper.stamp(func(at time.Duration) { r.take.SeriesChosen(at, id) })
}

func (r *recorder) enterZero(key string, offsetBar float64) error {
	id, channel, _ := strings.Cut(key, "/")
	feed, err := r.take.Feed(id)
	if err == nil {
		r.stamper.stamp(func(at time.Duration) { err = feed.Zeroed(at, channel, offsetBar) })
	}
	return err
}

func (r *recorder) lastLoggers() []sensors.Logger {
	if takes, _ := r.folder.Takes(); len(takes) > 0 {
		return takes[len(takes)-1].Loggers
	}
	return nil
}

// calibrationOf returns that of LOGGER/CHANNEL as the journal keeps it, or "" if there is no such logger.
func calibrationOf(loggers []sensors.Logger, key string) string {
	id, channel, _ := strings.Cut(key, "/")
	i := slices.IndexFunc(loggers, func(l sensors.Logger) bool { return l.ID == id })
	if i < 0 {
		return ""
	}
	// Settings that have passed their check hold nothing that JSON cannot.
	data, _ := json.Marshal(loggers[i].Channels[channel])
	// The zero of a simulated sensor must not pass to a real one that takes its name.
	return string(strconv.AppendBool(data, rehearsal.IsPort(loggers[i].Port)))
}

// ChooseSeries sends the runs to come to a series, or with "" lets their speed decide.
func (r *recorder) ChooseSeries(id, author string) error {
	r.crew.Lock()
	defer r.crew.Unlock()
	choice := campaign.Amendment{Field: campaign.FieldCurrentSeries, New: id, Author: author}
	_, err := r.folder.Amend(because(words.Say("chosen in the console"), choice))
	if err == nil {
		r.enterSeries(strings.TrimSpace(id))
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
	_, err = r.folder.Amend(because(words.Say("zeroed in the console"), campaign.Amendment{
		Run: key, Field: campaign.FieldZero, New: strconv.FormatFloat(offsetBar, 'f', -1, 64), Author: author,
	}))
	if err != nil {
		return err
	}
	err = r.enterZero(key, offsetBar)
	r.zerosBar[key], r.zeroedS = offsetBar, float64(r.stamper.now().UnixMicro())/1e6
	return err
}

// Steady returns what the pressure LOGGER/CHANNEL reads, and the zero that has been taken off it.
func (r *recorder) Steady(key string) (readBar, zeroBar float64, err error) {
	r.crew.Lock()
	defer r.crew.Unlock()
	readBar, err = r.steadyBar(key)
	return readBar, r.zerosBar[key], err
}

// Loggers are those that the take began with.
func (r *recorder) Loggers() []sensors.Logger { return r.settings.Loggers }

var errMoving = words.Errorf("the vehicle is moving; wait until it stands")

func isMoving(take campaign.RecorderStatus) bool {
	return take.SpeedKmh != nil && *take.SpeedKmh > restingKmh
}

func (r *recorder) steadyBar(key string) (float64, error) {
	take := r.take.Status()
	switch {
	case isMoving(take):
		return 0, errMoving
	case take.TimeS < r.zeroedS+zeroingS:
		return 0, words.Errorf("a sensor has just been zeroed; try again in 2 s")
	}
	for _, s := range r.take.Signals(take.TimeS - zeroingS) {
		if s.Logger+"/"+s.Channel != key || !strings.HasSuffix(sensors.Kind(s.Channel), "_bar") || len(s.Values) < 2 {
			continue
		}
		half := len(s.Values) / 2
		driftBar := stat.Mean(s.Values[:half], nil) - stat.Mean(s.Values[half:], nil)
		if math.Abs(driftBar) > steadyBar || stat.StdDev(s.Values, nil) > mostScatterBar {
			return 0, words.Errorf("%s is still changing; wait until it is steady", key)
		}
		return stat.Mean(s.Values, nil), nil
	}
	return 0, words.Errorf("%s gives no pressure now; check its logger", key)
}
