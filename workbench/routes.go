package workbench

import (
	"net/http"
	"slices"

	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/calculating"
	"github.com/slipbrake/slipbrake/workbench/internal/campaigns"
	"github.com/slipbrake/slipbrake/workbench/internal/comparing"
	"github.com/slipbrake/slipbrake/workbench/internal/editing"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
	"github.com/slipbrake/slipbrake/workbench/internal/importing"
	"github.com/slipbrake/slipbrake/workbench/internal/overview"
	"github.com/slipbrake/slipbrake/workbench/internal/page"
	"github.com/slipbrake/slipbrake/workbench/internal/released"
	"github.com/slipbrake/slipbrake/workbench/internal/result"
	"github.com/slipbrake/slipbrake/workbench/internal/rig"
	"github.com/slipbrake/slipbrake/workbench/internal/runs"
	"github.com/slipbrake/slipbrake/workbench/internal/setup"
	"github.com/slipbrake/slipbrake/workbench/internal/track"
)

// routes are the page's typed calls. Its types are made from them: see TestThePagesTypesAreCurrent.
func (s *Server) routes() []api.Route {
	return slices.Concat(
		overview.Routes(&s.present),
		[]api.Route{api.Ask("quit", api.OwnerAnywhere, s.quit)},
		s.door.Routes(),
		entries.Routes(),
		campaigns.Routes(),
		setup.Routes(),
		editing.Routes(),
		rig.Routes(),
		track.Routes(),
		runs.Routes(),
		importing.Routes(&s.uploads),
		result.Routes(),
		comparing.Routes(s.options.Worker...),
		calculating.Routes(),
	)
}

func (s *Server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", page.Serve)
	api.Mount(mux, s.desk, s.routes())
	released.Mount(mux, s.desk, &s.present)
	return mux
}
