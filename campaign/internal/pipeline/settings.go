package pipeline

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
)

// Corrected returns the settings that a take is read with. A logger's current block holds, so that
// a corrected calibration reaches old runs. The recorded one holds if the logger has since been
// removed, or now sends something else.
func Corrected(recorded, current []sensors.Logger) []sensors.Logger {
	loggers := slices.Clone(recorded)
	for i, old := range recorded {
		for _, now := range current {
			if now.ID == old.ID && now.Protocol == old.Protocol && len(now.Columns) == len(old.Columns) &&
				len(now.Registers) == len(old.Registers) && now.Model == old.Model && slices.Equal(now.Inputs, old.Inputs) {
				// What the logger was told then cannot be corrected now.
				now.RateHz, now.FrequencyRangeHz, now.TimeoutMs = old.RateHz, old.FrequencyRangeHz, old.TimeoutMs
				loggers[i] = now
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
		if slices.Index(now.Columns, sensors.Time) == slices.Index(recorded[i].Columns, sensors.Time) {
			loggers[i].Columns = now.Columns
		}
	}
	return loggers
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
