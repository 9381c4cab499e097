// Package importing takes recorded files from the page: it shelves them, shows what they would give, and imports them.
// A file is read only by a worker, which is a process of its own where the program offers one.
package importing

import (
	"net/http"
	"reflect"
	"time"

	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes are those of this package. None is for a tablet.
func Routes(s *Shelf) []api.Route {
	return []api.Route{
		api.Ask("import/files", api.OwnerAnywhere, s.list),
		api.Ask("import/sort", api.OwnerAnywhere, s.sort),
		unhurried("import/upload", api.OwnerAnywhere, s.upload),
		api.Ask("import/remove", api.OwnerAnywhere, s.remove),
		askUnhurried("import/inspect", api.OwnerAnywhere, s.inspect),
		askUnhurried("import/preview", api.OwnerAnywhere, s.preview),
		askUnhurried("import/save", api.Owner, s.save),
		askUnhurried("import/reopen", api.Owner, s.reopen),
		askUnhurried("import/reread", api.Owner, s.reread),
		api.Ask("import/progress", api.OwnerAnywhere, s.progress),
		api.Ask("import/cancel", api.OwnerAnywhere, s.cancel),
	}
}

// unhurried is [api.Upload] without the server's deadlines, since a file may take an hour.
func unhurried[Reply any](name string, access api.Access, do func(api.Call) (Reply, error)) api.Route {
	route := api.Stream(http.MethodPost, name, access, func(c api.Call, w http.ResponseWriter) error {
		// A writer that cannot lift a deadline has none.
		control := http.NewResponseController(w)
		_, _ = control.SetReadDeadline(time.Time{}), control.SetWriteDeadline(time.Time{})
		reply, err := do(c)
		if err != nil {
			return err
		}
		return api.Send(w, http.StatusOK, reply, c.Lang)
	})
	route.Reply = reflect.TypeFor[Reply]()
	return route
}

func askUnhurried[Request, Reply any](
	name string, access api.Access, do func(api.Call, Request) (Reply, error),
) api.Route {
	route := unhurried(name, access, func(c api.Call) (reply Reply, err error) {
		var request Request
		if err := api.Decode(c.Request, &request); err != nil {
			return reply, err
		}
		return do(c, request)
	})
	route.Request = reflect.TypeFor[Request]()
	return route
}
