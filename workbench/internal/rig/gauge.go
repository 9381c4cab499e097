package rig

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

const (
	// Over leastSpanBar, a gauge that is read to 0.02 bar leaves the scale open by 1 %.
	leastSpanBar = 2.0
	// mostGaugeBar is above a main reservoir's pressure, and catches kPa or psi.
	mostGaugeBar = 12.0
	// Beyond these, a wrong unit, range or reading is likelier than a sensor's drift.
	doubtfulGain, doubtfulErrorBar = 0.05, 0.5
)

type gauged struct {
	sensor
	// GaugeBar is as typed.
	GaugeBar string `json:"gauge_bar"`
}

// point is a sensor against a gauge, at one steady pressure.
type point struct {
	GaugeBar float64 `json:"gauge_bar"`
	// ReadBar is what the crew sees, after ZeroBar has been taken off.
	ReadBar  float64 `json:"read_bar"`
	ZeroBar  float64 `json:"zero_bar"`
	ErrorBar float64 `json:"error_bar"`
	// Under tells the settings that it was read with from any others.
	Under string `json:"under"`
}

// calibrated is a sensor whose recording has the calibration that the settings now give it.
type calibrated struct {
	logger      sensors.Logger
	channel     string
	calibration sensors.Calibration
}

func (s calibrated) fingerprint() string {
	return fmt.Sprint(s.logger.ID, s.channel, tableOf(s.logger)["columns"], tableOf(s.calibration))
}

func calibrationOf(c api.Call, key string) (s calibrated, err error) {
	instruments, err := instrumentsOf(c)
	if err != nil {
		return s, err
	}
	settings, err := settingsOf(c)
	if err != nil {
		return s, err
	}
	id, channel, _ := strings.Cut(key, "/")
	recorded := instruments.Loggers()
	then, now := indexOf(recorded, id), indexOf(settings.Loggers, id)
	if then < 0 {
		return s, words.Errorf("%s gives no pressure now; check its logger", key)
	}
	if now < 0 || !reflect.DeepEqual(recorded[then], settings.Loggers[now]) {
		return s, words.Errorf("this logger's settings have changed since recording began; restart the recording first")
	}
	return calibrated{recorded[then], channel, recorded[then].Channels[channel]}, nil
}

func takePoint(c api.Call, g gauged) (p point, err error) {
	gauge, err := entries.Read(g.GaugeBar, "3.8", false)
	if err != nil {
		return p, api.At("gauge_bar", err)
	}
	if gauge.Value < 0 || gauge.Value > mostGaugeBar {
		return p, api.At("gauge_bar", words.Errorf("a brake has no pressure of %g bar; give the gauge's reading in bar",
			gauge.Value))
	}
	s, err := calibrationOf(c, g.Sensor)
	if err != nil {
		return p, err
	}
	instruments, err := instrumentsOf(c)
	if err != nil {
		return p, err
	}
	p.ReadBar, p.ZeroBar, err = instruments.Steady(g.Sensor)
	p.GaugeBar, p.ErrorBar, p.Under = gauge.Value, p.ReadBar-gauge.Value, s.fingerprint()
	return p, err
}

type checked struct {
	sensor
	Points [2]point `json:"points"`
}

// correction is the calibration with which a sensor would agree with the gauge at both points.
type correction struct {
	// The true pressure is Gain times the pressure before any zero, plus OffsetBar.
	Gain      float64 `json:"gain"`
	OffsetBar float64 `json:"offset_bar"`
	// Doubt is a reason to look at the rig before it is saved.
	Doubt words.Message `json:"doubt"`
	// Calibration is the channel's whole new table.
	Calibration map[string]any `json:"calibration"`
}

func correct(c api.Call, check checked) (fix correction, err error) {
	s, err := calibrationOf(c, check.Sensor)
	if err != nil {
		return fix, err
	}
	a, b := check.Points[0], check.Points[1]
	// A zero lapses with its calibration, so the new one must do the zero's work too.
	l := through(a.ReadBar+a.ZeroBar, a.GaugeBar, b.ReadBar+b.ZeroBar, b.GaugeBar)
	switch spanBar := math.Abs(b.GaugeBar - a.GaugeBar); {
	case a.Under != s.fingerprint() || b.Under != s.fingerprint():
		return fix, words.Errorf("the sensor's calibration has changed since a point was taken; take both again")
	case spanBar < leastSpanBar-1e-9:
		return fix, words.Errorf("the two points are %.2f bar apart, which is too close to give a scale; "+
			"take them at least %g bar apart", spanBar, leastSpanBar)
	case !(l.Gain > 0.25 && l.Gain < 4):
		return fix, words.Errorf("the sensor did not follow the gauge; check that both are on the same pipe, " +
			"and check the channel's unit")
	}
	fix = correction{Gain: l.Gain, OffsetBar: l.Offset}
	if math.Abs(l.Gain-1) > doubtfulGain || math.Abs(l.Offset) > doubtfulErrorBar {
		fix.Doubt = words.Say("This is more than a sensor drifts. Check the gauge's readings, " +
			"and the sensor's unit and range, before you save it.")
	}
	corrected, err := s.corrected(l)
	fix.Calibration = tableOf(corrected)
	return fix, err
}

// corrected returns the calibration that gives l of what the present one gives.
func (s calibrated) corrected(l line) (c sensors.Calibration, err error) {
	const digits = 6
	c = s.calibration
	toBar, err := sensors.UnitFactor(s.channel, cmp.Or(c.Unit, "bar"))
	// A millionth of a bar is nothing, and spares the settings a number such as 1e-17.
	offset := func(was float64) float64 {
		return significant(math.Round(1e6*(l.Gain*was*toBar+l.Offset))/1e6/toBar, digits)
	}
	if c.Signal == "" {
		c.Scale, c.Offset = new(significant(l.Gain**cmp.Or(c.Scale, new(1.0)), digits)), offset(c.Offset)
		return c, err
	}
	// The signal stays as it is, so that a cut wire is still known at the same current.
	c.Range, c.Offset = []float64{offset(c.Range[0] + c.Offset), offset(c.Range[1] + c.Offset)}, 0
	return c, err
}
