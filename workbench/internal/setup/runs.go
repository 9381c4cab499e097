package setup

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
)

// guardRuns keeps the name of a series that has runs: their records, which never change, know it by that name.
// The evaluation may be nil.
func (r *review) guardRuns(saved, values setting.Values, e *campaign.Evaluation) {
	r.Runs = map[string]int{}
	if e != nil {
		for _, series := range e.Series {
			r.Runs[series.ID] = len(series.Runs)
		}
	}
	for _, series := range entriesOf(saved, "series") {
		id, _ := series["id"].(string)
		switch {
		case id == "" || indexOf(values, "series", id) >= 0:
		case e == nil:
			r.Cautions = append(r.Cautions, words.Say("Any runs of series %s will lose their series. "+
				"Whether it has some cannot be seen while the campaign has no result.", id))
		case r.Runs[id] > 0:
			said := words.Say("Series %s has runs, and so keeps its name. Move them to another series first.", id)
			r.add(problem{Path: "series", Message: said, Blocks: true})
		}
	}
}

// wanted leaves out what the runs themselves supply, and adds the instruments that they lack.
func wanted(saved, values setting.Values, e *campaign.Evaluation) []string {
	paths := campaign.SettingKeys().Wants(values)
	if e == nil {
		return paths
	}
	runs := e.Runs()
	lacksGradient := func(run analysis.RunResult) bool { return run.GradientSource != "run" }
	paths = slices.DeleteFunc(paths, func(path string) bool {
		table, key, _ := strings.Cut(path, ".")
		switch {
		case path == "track":
			return len(runs) > 0 && !slices.ContainsFunc(runs, lacksGradient)
		case path == "report.changes" || tomledit.At(saved, []string{table, key}) != nil:
			return false
		}
		isForReport := slices.Contains([]string{"report", "conditions", "uncertainty"}, table)
		return isForReport && !slices.Contains(e.Dossier.Missing, fmt.Sprintf("[%s] %s", table, key))
	})
	for _, missing := range e.Dossier.Missing {
		rest, isInstrument := strings.CutPrefix(missing, "[[instrument]] ")
		channel, keys, _ := strings.Cut(rest, ": ")
		if isInstrument {
			paths = append(paths, wantedOfInstrument(values, channel, keys)...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(paths)))
}

// wantedOfInstrument gives "instrument.CHANNEL" where there is none, and else the path of a limit of error it lacks.
func wantedOfInstrument(values setting.Values, channel, keys string) []string {
	for i, entry := range entriesOf(values, "instrument") {
		name, _ := entry["channel"].(string)
		hasAccuracy := entry["accuracy_pct"] != nil || entry["accuracy_kmh"] != nil || entry["accuracy_m"] != nil
		switch {
		case name != channel && !strings.HasPrefix(name, channel+"."):
		case strings.HasPrefix(keys, "accuracy") && !hasAccuracy:
			return []string{fmt.Sprintf("instrument.%d.accuracy_pct", i)}
		default:
			return nil
		}
	}
	if keys != "" && !strings.HasPrefix(keys, "accuracy") {
		return nil
	}
	return []string{"instrument." + channel}
}
