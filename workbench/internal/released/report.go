package released

import (
	"archive/zip"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"sync"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

type reporter struct {
	desk      *desk.Desk
	reporting sync.Mutex
}

// serve sends a fresh report as a zip file, and leaves the campaign's own report as it is.
func (p *reporter) serve(w http.ResponseWriter, r *http.Request, c *desk.Campaign) error {
	dir, err := os.MkdirTemp("", "slipbrake-")
	if err != nil {
		return err
	}
	defer atomicfile.Discard(dir)
	if err := p.write(r, c, filepath.Join(dir, "report")); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/zip")
	archive := zip.NewWriter(w)
	if errors.Join(archive.AddFS(os.DirFS(dir)), archive.Close()) != nil {
		panic(http.ErrAbortHandler) // so that the browser does not take a part for the whole
	}
	return nil
}

func (p *reporter) write(r *http.Request, c *desk.Campaign, out string) error {
	o, err := readOrder(r)
	switch {
	case err != nil:
		return err
	case p.desk.WriteReport == nil:
		return words.Errorf("this program offers no report here; use slipbrake report")
	case !p.reporting.TryLock():
		return words.Errorf("a report is being written already; try again in a moment")
	}
	defer p.reporting.Unlock()
	return p.desk.WriteReport(r.Context(), c.Dir, out, o.Language)
}
