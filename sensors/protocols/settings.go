package protocols

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// A protocol's Settings are a struct with a toml tag on each field. They may have these methods.
type (
	// describing is for all settings that have a key.
	describing interface {
		Keys() []setting.Key
	}
	// naming is for settings that fix the names of a frame's readings.
	naming interface {
		Readings() (key string, names []string)
	}
	// correcting is for settings of which some describe bytes that are already recorded.
	correcting[Settings any] interface {
		Correct(recorded Settings) (corrected Settings, sameLogger bool)
	}
)

// own is a protocol's Settings, without their type.
type own struct {
	zero    any
	label   words.Message
	read    func(sensors.Logger) (any, error)
	correct func(recorded, current sensors.Logger) sensors.Logger
}

func (o own) takes(key string) bool { return slices.Contains(strict.Keys(o.zero), key) }

func define[Settings any](
	newDecoder func(sensors.Logger) (sensors.Decoder, error), talk func(sensors.Logger, sensors.Line) error,
) Protocol {
	read := func(logger sensors.Logger) (any, error) { return sensors.SettingsOf[Settings](logger) }
	return Protocol{newDecoder, talk, own{zero: *new(Settings), read: read, correct: correct[Settings]}}
}

func (p Protocol) called(label words.Message) Protocol {
	p.label = label
	return p
}

func correct[Settings any](recorded, current sensors.Logger) sensors.Logger {
	then, badThen := sensors.SettingsOf[Settings](recorded)
	now, badNow := sensors.SettingsOf[Settings](current)
	if badThen != nil || badNow != nil {
		return recorded
	}
	corrector, corrects := any(now).(correcting[Settings])
	if !corrects {
		return current
	}
	corrected, sameLogger := corrector.Correct(then)
	if !sameLogger {
		return recorded
	}
	return current.With(corrected)
}

// Settings returns the zero Settings of each protocol, for a reader of campaign.toml to learn their keys.
func Settings() (zeros []any) {
	for _, name := range Names() {
		zeros = append(zeros, all[name].zero)
	}
	return zeros
}

// Readings returns the names that a logger's settings give to its values, and the key that lists them.
// There are none where the protocol names the values itself.
func Readings(logger sensors.Logger) (key string, names []string) {
	protocol, known := all[logger.Protocol]
	if !known {
		return "", nil
	}
	settings, err := protocol.read(logger)
	named, isNaming := settings.(naming)
	if err != nil || !isNaming {
		return "", nil
	}
	return named.Readings()
}

// Corrected returns the settings by which bytes are read that were recorded under earlier ones. The
// current ones hold, except for what the logger was told then, or if it now sends something else.
func Corrected(recorded, current sensors.Logger) sensors.Logger {
	protocol, known := all[current.Protocol]
	if !known || current.Protocol != recorded.Protocol {
		return recorded
	}
	return protocol.correct(recorded, current)
}
