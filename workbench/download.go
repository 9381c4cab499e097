package workbench

import (
	"archive/zip"
	"errors"
	"net/http"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

// report sends a fresh report as a zip file, and leaves the campaign's own report as it is.
func (s *Server) report(w http.ResponseWriter, r *http.Request) {
	dir, err := os.MkdirTemp("", "slipbrake-")
	if err == nil {
		defer atomicfile.Discard(dir)
		err = s.writeReport(r, filepath.Join(dir, "report"))
	}
	if err != nil {
		refuse(w, http.StatusUnprocessableEntity, words.Of(err))
		return
	}
	w.Header().Set("Content-Type", "application/zip")
	archive := zip.NewWriter(w)
	if errors.Join(archive.AddFS(os.DirFS(dir)), archive.Close()) != nil {
		panic(http.ErrAbortHandler) // so that the browser does not take a part for the whole
	}
}

func (s *Server) writeReport(r *http.Request, out string) error {
	o, err := readOrder(r)
	switch {
	case err != nil:
		return err
	case s.options.WriteReport == nil:
		return words.Errorf("this program offers no report here; use slipbrake report")
	case !s.reporting.TryLock():
		return words.Errorf("a report is being written already; try again in a moment")
	}
	defer s.reporting.Unlock()
	return s.options.WriteReport(r.Context(), out, o.Language)
}
