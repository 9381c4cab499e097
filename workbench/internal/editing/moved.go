package editing

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// figure is one thing that an evaluation says of its runs.
type figure struct{ of, name, field string }

// figures are in the order shown: the weightiest first.
type figures struct {
	order  []figure
	values map[figure]string
}

func (f *figures) add(of, name, field, value string) {
	f.order = append(f.order, figure{of, name, field})
	f.values[figure{of, name, field}] = value
}

// number has two decimals more than any report, and none of the noise of arithmetic.
func number[T ~float64](value *T) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(math.Round(float64(*value)*1e4)/1e4, 'f', -1, 64)
}

// figuresOf leaves out what has no run yet, so that planning a test asks for no reason.
func figuresOf(e *campaign.Evaluation) figures {
	f := figures{values: map[figure]string{}}
	runs := e.Runs()
	if len(runs) == 0 {
		return f
	}
	if e.Inputs.Simulated {
		f.add("campaign", "", "simulated", "simulated")
	}
	for _, r := range cmp.Or(e.Compliance, &analysis.Compliance{}).Requirements {
		f.add("requirement", cmp.Or(r.Name, r.Source), "verdict", string(r.Verdict))
	}
	for _, load := range e.Loads {
		f.add("load", load.ID, "lambda_pct", number(load.LambdaPct))
		f.add("load", load.ID, "braked_mass_t", number(load.BrakedMassT))
		f.add("load", load.ID, "marked_mass_t", number(load.MarkedMassT))
	}
	for _, series := range e.Series {
		if len(series.Runs) == 0 {
			continue
		}
		f.add("series", series.ID, "status", string(series.Status))
		f.add("series", series.ID, "mean_m", number(series.MeanM))
		f.add("series", series.ID, "corrected_mean_m", number(series.CorrectedMeanM))
		f.add("series", series.ID, "lambda_pct", number(series.LambdaPct))
	}
	for _, run := range runs {
		key := e.Key(run.Run)
		f.add("run", key, "series", run.Series)
		f.add("run", key, "status", string(run.Status))
		f.add("run", key, "speed_kmh", number(run.SpeedKmh))
		f.add("run", key, "distance_m", number(run.DistanceM))
		f.add("run", key, "corrected_m", number(run.CorrectedM))
	}
	return f
}

func moved(before, after *campaign.Evaluation) (all []campaign.Moved) {
	was, is := figuresOf(before), figuresOf(after)
	for _, f := range slices.Concat(is.order, was.order) {
		old, now := was.values[f], is.values[f]
		if old != now {
			all = append(all, campaign.Moved{Of: f.of, Name: f.name, Field: f.field, Old: old, New: now})
		}
		delete(was.values, f)
		delete(is.values, f)
	}
	return all
}
