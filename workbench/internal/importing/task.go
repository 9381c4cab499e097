package importing

import (
	"cmp"
	"context"
	"encoding/gob"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"

	"github.com/slipbrake/slipbrake/internal/aside"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// task is a job that a worker has in hand.
type task struct {
	giveUp   context.CancelFunc
	ended    chan struct{}
	progress atomic.Pointer[Progress]
}

// Ticket is what the page calls a job, so that it can follow it and cancel it. It may be empty.
type Ticket struct {
	Ticket string `json:"ticket"`
}

func (s *Shelf) task(t Ticket) *task {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.tasks[t.Ticket]
}

func (s *Shelf) progress(_ api.Call, ticket Ticket) (*Progress, error) {
	if t := s.task(ticket); t != nil {
		return t.progress.Load(), nil
	}
	return &Progress{}, nil
}

// cancel only asks. The job's own answer says whether it was in time.
func (s *Shelf) cancel(_ api.Call, ticket Ticket) (api.Nothing, error) {
	if t := s.task(ticket); t != nil {
		t.giveUp()
	}
	return api.Nothing{}, nil
}

// begin returns a task that is given up when ctx ends, and what ends it.
func (s *Shelf) begin(ctx context.Context, ticket Ticket) (context.Context, *task, func()) {
	ctx, giveUp := context.WithCancel(ctx)
	t := &task{giveUp: giveUp, ended: make(chan struct{})}
	t.progress.Store(&Progress{})
	s.mu.Lock()
	defer s.mu.Unlock()
	key := ticket.Ticket
	if key == "" || s.tasks[key] != nil {
		key = newID()
	}
	s.tasks[key] = t
	return ctx, t, func() {
		giveUp()
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.tasks, key)
		close(t.ended)
	}
}

// run has a worker do a job, and reads its reply.
func run[Reply any](ctx context.Context, s *Shelf, c api.Call, ticket Ticket, j job) (reply Reply, err error) {
	j.Language, j.Author = c.Lang.Code(), c.Author
	if c.Campaign != nil {
		j.Dir = c.Campaign.Dir
	}
	ctx, t, end := s.begin(ctx, ticket)
	defer end()
	in, out, wait, err := s.start()
	if err != nil {
		return reply, err
	}
	// A worker that does not take its job gives no reply either.
	_ = gob.NewEncoder(in).Encode(j)
	context.AfterFunc(ctx, func() { _ = in.Close() })
	var last event
	for lines := json.NewDecoder(out); last.Reply == nil && last.Problem == "" && lines.Decode(&last) == nil; {
		t.progress.Store(cmp.Or(last.Progress, &Progress{}))
		last.Progress = nil
	}
	failure := wait()
	switch {
	case last.Problem != "":
		return reply, words.Errorf("%s", last.Problem)
	case last.Reply == nil:
		return reply, words.Errorf("reading the file broke off (%v), as when the memory runs out; "+
			"any recording goes on; try again, which adds only what is missing", failure)
	}
	return reply, json.Unmarshal(last.Reply, &reply)
}

// start returns a worker's input and output, and what waits for its end.
func (s *Shelf) start() (in io.WriteCloser, out io.Reader, wait func() error, err error) {
	if len(s.worker) == 0 {
		jobs, in := io.Pipe()
		out, events := io.Pipe()
		go func() { _ = events.CloseWithError(Work(jobs, events)) }()
		return in, out, out.Close, nil
	}
	dir, err := s.folder()
	if err != nil {
		return nil, nil, nil, err
	}
	var said strings.Builder
	command := exec.Command(s.worker[0], s.worker[1:]...)
	// What it unpacks stays under the root, and goes with the shelf.
	command.Env, command.Stderr = append(os.Environ(), "TMPDIR="+dir, "TMP="+dir), &said
	in, err = command.StdinPipe()
	if err == nil {
		out, err = command.StdoutPipe()
	}
	if err == nil {
		err = aside.Start(command)
	}
	return in, out, func() error {
		err := command.Wait()
		if cause, _, _ := strings.Cut(said.String(), "\n"); cause != "" {
			return words.Errorf("%s", cause)
		}
		return err
	}, err
}
