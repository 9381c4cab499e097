package importing

import (
	"encoding/gob"
	"encoding/json"
	"io"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

type kind int

const (
	inspecting kind = iota
	previewing
	saving
	recalling
	rereading
)

// job is all that a worker is told. It travels as gob, which keeps a path's bytes whatever they are.
type job struct {
	Kind     kind
	Language string
	// Dir is the campaign's folder, or empty.
	Dir, Series string
	Recordings  [][]campaign.Source
	// Siblings are the files that came with the one that is inspected.
	Siblings       []string
	Runs           []string
	Reason, Author string
}

// event is a line of a worker's output. The last one has a reply or a problem.
type event struct {
	Progress *Progress       `json:"progress,omitempty"`
	Reply    json.RawMessage `json:"reply,omitempty"`
	Problem  string          `json:"problem,omitempty"`
}

// Progress is how far a job has got.
type Progress struct {
	// Name is that of the file in hand, and Share what is done of it, from 0 to 1.
	Name  string  `json:"name"`
	Share float64 `json:"share"`
	// Saving says that it can no longer be given up.
	Saving bool `json:"saving"`
}

var errGivenUp = words.Errorf("it was cancelled, and nothing was saved")

// worker does a job.
type worker struct {
	job
	lang words.Language

	// mu guards what follows.
	mu              sync.Mutex
	out             *json.Encoder
	toldAt          time.Time
	saving, givenUp bool
}

// Work does the job that it reads. When its input ends, it gives up, unless it has begun to save.
// So a worker outlives no workbench, and no import is cut in two.
func Work(in io.Reader, out io.Writer) error {
	w := &worker{out: json.NewEncoder(out)}
	err := gob.NewDecoder(in).Decode(&w.job)
	if err == nil {
		w.lang, err = words.For(w.Language)
	}
	if err != nil {
		return err
	}
	w.lang = w.lang.Glossed(campaign.SettingKeys().Glossary())
	last := make(chan event, 2)
	go func() { last <- w.eventOf(w.do()) }()
	go func() {
		_, _ = io.Copy(io.Discard, in)
		if w.giveUp() {
			last <- w.eventOf(nil, errGivenUp)
		}
	}()
	outcome := <-last
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.out.Encode(outcome)
}

func (w *worker) do() (any, error) {
	switch w.Kind {
	case inspecting:
		return w.inspect(w.Recordings[0][0]), nil
	case previewing:
		return w.preview(w.Recordings[0]), nil
	case saving:
		return w.save()
	case recalling:
		return recall(w.Recordings[0]), nil
	default:
		return w.reread()
	}
}

func (w *worker) eventOf(reply any, err error) (e event) {
	if err == nil {
		e.Reply, err = json.Marshal(reply)
	}
	e.Problem = w.plain(words.Of(err))
	return e
}

func (w *worker) giveUp() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.givenUp = !w.saving
	return w.givenUp
}

// beginSaving is the last moment at which a job may be given up.
func (w *worker) beginSaving() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.givenUp {
		return errGivenUp
	}
	w.saving, w.toldAt = true, time.Time{}
	return nil
}

func (w *worker) tell(name string, share float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if time.Since(w.toldAt) >= 100*time.Millisecond {
		// With nobody listening, the input ends too.
		_ = w.out.Encode(event{Progress: &Progress{name, share, w.saving}})
		w.toldAt = time.Now()
	}
}

func (w *worker) folder() (*campaign.Folder, error) {
	folder, err := campaign.Open(w.Dir)
	if err == nil {
		folder.Progress = w.tell
	}
	return folder, err
}
