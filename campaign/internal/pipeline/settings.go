package pipeline

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// Corrected returns the settings that a take is read with. A logger's current block holds, so that
// a corrected calibration reaches old runs. The recorded one holds if the logger has since been
// removed, or now sends something else.
func Corrected(recorded, current []sensors.Logger) []sensors.Logger {
	loggers := slices.Clone(recorded)
	for i, old := range recorded {
		for _, now := range current {
			if now.ID == old.ID {
				loggers[i] = protocols.Corrected(old, now)
			}
		}
	}
	return loggers
}

// Recalibrated is like Corrected, but keeps all that decides a sample's time as it was recorded.
func Recalibrated(recorded, current []sensors.Logger) []sensors.Logger {
	loggers := slices.Clone(recorded)
	for i, now := range Corrected(recorded, current) {
		channels := map[string]sensors.Calibration{}
		maps.Copy(channels, now.Channels)
		delete(channels, sensors.Time)
		if clock, given := recorded[i].Channels[sensors.Time]; given {
			channels[sensors.Time] = clock
		}
		loggers[i].Channels = channels
		loggers[i] = renamed(loggers[i], now)
	}
	return loggers
}

// renamed gives the columns of a logger that has any their current names, unless that moves its clock.
func renamed(recorded, current sensors.Logger) sensors.Logger {
	then, badThen := sensors.SettingsOf[lines.Settings](recorded)
	now, badNow := sensors.SettingsOf[lines.Settings](current)
	clockMoves := slices.Index(now.Columns, sensors.Time) != slices.Index(then.Columns, sensors.Time)
	if badThen != nil || badNow != nil || clockMoves {
		return recorded
	}
	then.Columns = now.Columns
	return recorded.With(then)
}

// Fingerprint changes with any setting that could change a sample.
func Fingerprint(loggers []sensors.Logger) string {
	sum := sha256.New()
	for _, logger := range loggers {
		logger.Port, logger.Baud, logger.DataBits, logger.Parity, logger.StopBits = "", 0, 0, "", 0
		// Settings that have passed their check hold nothing that JSON cannot.
		_ = json.NewEncoder(sum).Encode(logger)
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}
