package rig

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

type ports struct {
	Ports []desk.Port `json:"ports"`
	// Problem says why the system's own are missing.
	Problem words.Message `json:"problem"`
	// NoSimulation says why simulated loggers may not be added, and NoReal why real ones may not.
	NoSimulation words.Message `json:"no_simulation"`
	NoReal       words.Message `json:"no_real"`
	// Simulated has the table of each simulated logger that the campaign lacks.
	Simulated []map[string]any `json:"simulated"`
}

func listPorts(c api.Call, _ api.Nothing) (list ports, err error) {
	bench, err := benchOf(c)
	if err != nil {
		return list, err
	}
	// Settings that are not complete yet have no loggers to mark, and the ports can still be seen.
	settings, _ := settingsOf(c)
	list.Ports, err = bench.Ports(settings.Loggers)
	if err != nil {
		list.Problem = words.Of(err)
	}
	list.NoSimulation, list.NoReal = whyNot(c, bench, true), whyNot(c, bench, false)
	for _, simulated := range bench.Simulated() {
		if !slices.ContainsFunc(settings.Loggers, func(l sensors.Logger) bool { return l.Port == simulated.Port }) {
			list.Simulated = append(list.Simulated, tableOf(simulated))
		}
	}
	return list, nil
}

func isSimulated(bench desk.Bench, port string) bool {
	return slices.ContainsFunc(bench.Simulated(), func(l sensors.Logger) bool { return l.Port == port })
}

// whyNot says what keeps a simulated logger, or a real one, out of the campaign. The recorder refuses them too.
func whyNot(c api.Call, bench desk.Bench, simulated bool) words.Message {
	settings, _ := settingsOf(c)
	other := slices.IndexFunc(settings.Loggers, func(l sensors.Logger) bool {
		return isSimulated(bench, l.Port) != simulated
	})
	switch {
	case simulated && !settings.Simulated && hasRealRuns(c):
		return words.Say("this campaign has real runs, so simulated loggers may not record into it; " +
			"rehearse in a campaign of its own")
	case other >= 0:
		return words.Say("real and simulated loggers cannot record together; remove the logger %s first",
			settings.Loggers[other].ID)
	}
	return words.Message{}
}

func hasRealRuns(c api.Call) bool {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return false
	}
	folder, _ := c.Campaign.Folder()
	saved, _ := folder.SavedRuns()
	return len(e.Runs()) > len(slices.DeleteFunc(saved, func(run campaign.SavedRun) bool { return !run.Simulated }))
}

type place struct {
	// Port is the setting of one that is listed, or tcp://HOST:PORT.
	Port string `json:"port"`
}

// looked is what has been heard, with what the campaign makes of it so far.
type looked struct {
	desk.Sight
	// Logger is the campaign's own on this port, if any. Kept gives the channels that it makes of each input.
	Logger string              `json:"logger"`
	Kept   map[string][]string `json:"kept"`
}

func look(c api.Call, at place) (seen looked, err error) {
	bench, err := benchOf(c)
	if err != nil {
		return seen, err
	}
	settings, _ := settingsOf(c)
	seen.Sight, err = bench.Look(at.Port, settings.Loggers)
	own, found := onPort(settings.Loggers, at.Port)
	if !found {
		return seen, err
	}
	seen.Logger, seen.Kept = own.ID, map[string][]string{}
	for i, input := range seen.Inputs {
		if source := sourceIn(own, seen.Protocol, len(seen.Inputs), i, input.Name); source != "" {
			seen.Kept[input.Name] = channelsOf(own, source)
		}
	}
	return seen, err
}

func onPort(loggers []sensors.Logger, port string) (sensors.Logger, bool) {
	i := slices.IndexFunc(loggers, func(l sensors.Logger) bool { return strings.EqualFold(l.Port, port) })
	if i < 0 {
		return sensors.Logger{}, false
	}
	return loggers[i], true
}

func release(c api.Call, at place) (done api.Nothing, err error) {
	bench, err := benchOf(c)
	if err == nil {
		bench.Release(at.Port)
	}
	return done, err
}
