package released

import (
	"io"
	"net/http"
	"strconv"

	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/reporting"
)

// report sends a fresh report as a zip file.
func report(d *desk.Desk) handler {
	return func(w http.ResponseWriter, r *http.Request, c *desk.Campaign) error {
		o, err := readOrder(r)
		if err != nil {
			return err
		}
		zipped, err := reporting.Zip(r.Context(), d, c, o.Language)
		if err != nil {
			return err
		}
		w.Header().Set("Content-Type", "application/zip")
		w.Header().Set("Content-Length", strconv.FormatInt(zipped.Size, 10))
		_, _ = io.Copy(w, zipped.Open())
		return nil
	}
}
