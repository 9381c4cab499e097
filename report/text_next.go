package report

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/advice"
)

func (p *page) next(s analysis.SeriesResult) {
	for _, line := range advice.Next(s) {
		p.item("next: %s", line)
	}
}

func (p *page) remaining(e *campaign.Evaluation) {
	for i, line := range advice.Remaining(e.Result) {
		if i == 0 {
			p.gap()
			p.line("Still to be tested")
		}
		p.item("%s", line)
	}
}
