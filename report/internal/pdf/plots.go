package pdf

import (
	"slices"

	"github.com/slipbrake/slipbrake/report/internal/plots"
)

// hasPlots says whether the section of plots has anything to show or to say.
func (w *writer) hasPlots() bool {
	return len(w.Unplotted) > 0 || slices.ContainsFunc(w.Figures, func(f *plots.Figure) bool { return !f.FileOnly })
}

func (w *writer) plots() {
	if len(w.Unplotted) > 0 {
		w.doc.Caution(w.Textf("Chosen for the plots, but recorded in no run: %s.", plots.Titles(w.Unplotted, w.Language)))
	}
	for _, figure := range w.Figures {
		if !figure.FileOnly {
			w.doc.Bookmark(figure.Title)
			w.doc.Figure(figure.Bare(), figure.Title)
		}
	}
}
