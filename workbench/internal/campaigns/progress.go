package campaigns

import (
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// progress is how far a campaign has got. It takes an evaluation, so the page asks for it row by row.
type progress struct {
	Runs        int `json:"runs"`
	Series      int `json:"series"`
	Accepted    int `json:"accepted"`
	Interrupted int `json:"interrupted"`
	// Complete says that every load state has its result. Verdict is empty where no requirement applies.
	Complete  bool             `json:"complete"`
	Verdict   analysis.Verdict `json:"verdict"`
	Simulated bool             `json:"simulated"`
	// Problem says why there is no result.
	Problem words.Message `json:"problem"`
}

// progresses keeps each campaign's until one of its files changes.
type progresses struct{ byName sync.Map }

func (p *progresses) of(c api.Call, _ api.Nothing) (progress, error) {
	cache, _ := p.byName.LoadOrStore(c.Campaign.Name, new(desk.Cache[progress]))
	found, err := cache.(*desk.Cache[progress]).Get(c.Campaign.Revision(), func() (progress, error) {
		return evaluate(c.Campaign.Dir)
	})
	found.Problem = words.Of(err)
	return found, nil
}

// evaluate leaves nothing in the folder, and keeps none of its measurements in memory.
func evaluate(dir string) (p progress, err error) {
	folder, err := campaign.Open(dir)
	if err != nil {
		return p, err
	}
	settings, err := folder.Settings()
	if err != nil {
		return p, err
	}
	e, err := folder.Try(settings)
	if err != nil {
		return p, err
	}
	p = progress{Runs: len(e.Runs()), Series: len(e.Series), Complete: e.Complete, Simulated: e.Inputs.Simulated}
	for _, series := range e.Series {
		if series.Status == analysis.Accepted {
			p.Accepted++
		}
		if series.Status == analysis.Interrupted {
			p.Interrupted++
		}
	}
	if e.Compliance != nil {
		p.Verdict = e.Compliance.Verdict
	}
	return p, nil
}
