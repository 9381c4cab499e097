package importing

import (
	"context"
	"path/filepath"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Import asks for recordings to become runs, all or none. Those with no date count as made in this order.
type Import struct {
	Ticket
	Series     string      `json:"series"`
	Recordings [][]Reading `json:"recordings"`
}

// Imported is what became of the recordings.
type Imported struct {
	Outcomes []Outcome `json:"outcomes"`
	// CutOff says why the saving ended early, as on a full disk. The outcomes then go as far as it got.
	CutOff string `json:"cut_off"`
}

// Outcome is a [campaign.Imported].
type Outcome struct {
	Name  string   `json:"name"`
	Added []string `json:"added"`
	Known []string `json:"known"`
	Notes []string `json:"notes"`
}

// save goes on if the page is closed.
func (s *Shelf) save(c api.Call, request Import) (Imported, error) {
	j := job{Kind: saving, Series: request.Series}
	for _, readings := range request.Recordings {
		sources, err := s.sources(readings)
		if err != nil {
			return Imported{}, err
		}
		j.Recordings = append(j.Recordings, sources)
	}
	if err := s.checkRoomForCopies(request.Recordings...); err != nil {
		return Imported{}, err
	}
	defer keepUp(c.Campaign)()
	imported, err := run[Imported](context.WithoutCancel(c.Context()), s, c, request.Ticket, j)
	if folder, unopened := c.Campaign.Folder(); err != nil && unopened == nil {
		folder.ClearImport()
	}
	return imported, err
}

func (s *Shelf) checkRoomForCopies(recordings ...[]Reading) error {
	var allBytes int64
	for _, readings := range recordings {
		for _, reading := range readings {
			file, err := s.file(reading.File)
			if err == nil && !file.borrowed {
				allBytes += file.Bytes
				err = s.checkRoom(file.Name, allBytes)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// keepUp measures the new runs as they come, so that the recorder's next verdict does not have to measure them all.
func keepUp(c *desk.Campaign) (stop func()) {
	var following sync.WaitGroup
	done := make(chan struct{})
	following.Go(func() {
		for isDone := false; !isDone; {
			select {
			case <-done:
				isDone = true
			case <-time.After(200 * time.Millisecond):
			}
			// The page tells of a campaign that cannot be evaluated.
			_, _ = c.Evaluation()
		}
	})
	return func() { close(done); following.Wait() }
}

func (w *worker) save() (imported Imported, err error) {
	folder, err := w.folder()
	if err != nil {
		return imported, err
	}
	outcomes, err := folder.ImportIf(w.beginSaving, w.Series, w.Recordings...)
	if len(outcomes) == 0 {
		return imported, err
	}
	imported.CutOff = w.plain(words.Of(err))
	for _, one := range outcomes {
		imported.Outcomes = append(imported.Outcomes, Outcome{
			Name: filepath.Base(one.Name), Added: one.Added, Known: one.Known, Notes: w.plainAll(one.Said),
		})
	}
	return imported, nil
}
