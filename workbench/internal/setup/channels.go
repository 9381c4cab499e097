package setup

import (
	"maps"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// notOffered are plotted in any case, or are no measurements.
var notOffered = []string{"", "-", "time_s", "speed_kmh", "cylinder_bar", "pipe_bar"}

// furtherChannels are the kinds that the runs have, or that a logger is set up to give, for the report to plot.
func furtherChannels(c api.Call, _ api.Nothing) ([]string, error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return nil, err
	}
	settings, err := folder.Settings()
	if err != nil {
		return nil, err
	}
	kinds := map[string]bool{}
	for _, logger := range settings.Loggers {
		_, names := protocols.Readings(logger)
		for _, name := range names {
			kinds[sensors.Kind(name)] = true
		}
	}
	err = addRecorded(c, kinds)
	isPlain := func(kind string) bool { return slices.Contains(notOffered, kind) }
	return slices.DeleteFunc(slices.Sorted(maps.Keys(kinds)), isPlain), err
}

func addRecorded(c api.Call, kinds map[string]bool) error {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return err
	}
	samplesOf, err := e.Samples()
	if err != nil {
		return err
	}
	for _, run := range e.Runs() {
		if run.Stop == nil || c.Context().Err() != nil {
			continue
		}
		signals, err := samplesOf(run.ID)
		if err != nil {
			return err
		}
		for _, signal := range signals {
			kinds[sensors.Kind(signal.Channel)] = true
		}
	}
	return c.Context().Err()
}
