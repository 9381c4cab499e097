package importing

import (
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/words"
)

// plain words a message for the page, which knows a file by its name alone.
func (w *worker) plain(m words.Message) string {
	for _, sources := range w.Recordings {
		for _, source := range sources {
			m = m.Replace(filepath.Dir(source.Path)+string(filepath.Separator), "")
		}
	}
	return w.lang.Render(m)
}

func (w *worker) plainAll(all []words.Message) (texts []string) {
	for _, m := range all {
		texts = append(texts, w.plain(m))
	}
	return texts
}
