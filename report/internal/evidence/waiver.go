package evidence

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Waiver is a person's decision by which runs count, although their data does not bear them out.
type Waiver struct {
	Runs []string
	// Either Trusted names a source, or Overruled a check.
	Trusted   string
	Overruled analysis.CheckCode
	Reason    string
}

// Waivers returns those of the runs that enter the criteria.
// Runs that have the same one for the same reason share it.
func Waivers(e *campaign.Evaluation) (all []Waiver) {
	add := func(run analysis.RunResult, field string, w Waiver) {
		for _, a := range e.Amendments {
			if a.Field == field && a.Run == e.Key(run.Run) {
				w.Reason = a.Reason
			}
		}
		i := slices.IndexFunc(all, func(other Waiver) bool {
			return other.Trusted == w.Trusted && other.Overruled == w.Overruled && other.Reason == w.Reason
		})
		if i < 0 {
			i, all = len(all), append(all, w)
		}
		all[i].Runs = append(all[i].Runs, run.ID)
	}
	for _, run := range e.Runs() {
		if run.Stop == nil || run.Status != analysis.Valid && run.Status != analysis.Outlier {
			continue
		}
		if run.Stop.Trusted != "" {
			add(run, campaign.FieldTrust, Waiver{Trusted: run.Stop.Trusted})
		}
		for _, c := range run.Stop.Checks {
			if c.Overruled {
				add(run, campaign.FieldOverrule, Waiver{Overruled: c.Code})
			}
		}
	}
	return all
}

// Sentence words it for the terminal and the console.
func (w Waiver) Sentence() words.Message {
	runs := strings.Join(w.Runs, ", ")
	if w.Trusted != "" {
		return words.Say("run %s counts on ONE TRUSTED SOURCE, %s: %s", runs, w.Trusted, w.Reason)
	}
	return words.Say("run %s counts with the %s check OVERRULED: %s", runs, w.Overruled, w.Reason)
}
