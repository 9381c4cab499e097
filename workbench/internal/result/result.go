// Package result gives the verdict and the report.
package result

import (
	"net/http"

	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/programme"
)

// Routes are those of this package, and of the programme. A tablet may have a report made, since that changes nothing.
func Routes() []api.Route {
	reports := new(shelf)
	return append(programme.Routes(),
		api.Ask("result", api.Crew, summarise),
		api.Ask("report/list", api.Crew, reports.list),
		api.Ask("report/make", api.Crew, reports.make),
		api.Stream(http.MethodGet, "report/file", api.Crew, reports.serve),
	)
}

func summarise(c api.Call, _ api.Nothing) (report.Summary, error) {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return report.Summary{}, err
	}
	return report.Summarise(e, c.Lang.Code())
}
