// Package campaigns lists the campaigns under the workbench's folder, and starts new ones there.
package campaigns

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package. None is for a tablet, which may not browse folders.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("campaigns", api.OwnerAnywhere, list),
		api.Ask("campaigns/progress", api.Owner, new(progresses).of),
		api.Ask("campaigns/parts", api.Owner, listParts),
		api.Ask("campaigns/start", api.OwnerAnywhere, start),
		api.Ask("campaigns/sample", api.OwnerAnywhere, copySample),
	}
}
