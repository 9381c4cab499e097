package acquire

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/probe"
	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench"
)

const (
	// lease is how long a port stays open for a page that has stopped asking.
	lease = 4 * time.Second
	// closingWait is for a port whose opening is blocked, which nothing wakes.
	closingWait = 4 * time.Second
)

// looks are the ports that a page is listening to, by their setting. It is safe for concurrent use.
type looks struct {
	mu   sync.Mutex
	open map[string]*look
}

type look struct {
	sight  sight
	expiry *time.Timer
	cancel func()
	closed chan struct{}
}

// renew returns what has been heard on a port, if it is being listened to.
func (ls *looks) renew(setting string) (workbench.Sight, bool) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	l := ls.open[setting]
	if l == nil {
		return workbench.Sight{}, false
	}
	l.expiry.Reset(lease)
	return l.sight.now(), true
}

func (ls *looks) begin(ctx context.Context, info port.Info) {
	ctx, cancel := context.WithCancel(ctx)
	l := &look{sight: sight{nowS: sinceNow()}, cancel: cancel, closed: make(chan struct{})}
	open := port.Open
	if rehearsal.IsPort(info.Name) {
		rig := rehearsal.New(time.Now())
		open, l.sight.nowS = rig.Open, func() float64 { return rig.Elapsed().Seconds() }
		go rig.Play(ctx)
		go rig.Exercise(ctx)
	}
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.open == nil {
		ls.open = map[string]*look{}
	}
	ls.open[info.Setting], l.expiry = l, time.AfterFunc(lease, func() { ls.end(info.Setting) })
	go func() {
		defer close(l.closed)
		defer cancel()
		l.sight.end(watchApart(ctx, info, open, &l.sight))
	}()
}

// watchApart keeps a decoder that fails on an unknown device's bytes from ending a recording on another port.
func watchApart(
	ctx context.Context, info port.Info, open func(sensors.Logger) (port.Port, error), watcher probe.Watcher,
) (problems []words.Message) {
	defer func() {
		if cause := recover(); cause != nil {
			problems = []words.Message{words.Say("listening has failed (%v); set this logger up by hand", cause)}
		}
	}()
	return probe.Watch(ctx, info, open, watcher)
}

// end returns once the port is closed.
func (ls *looks) end(setting string) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	l := ls.open[setting]
	if l == nil {
		return
	}
	delete(ls.open, setting)
	l.expiry.Stop()
	l.cancel()
	select {
	case <-l.closed:
	case <-time.After(closingWait):
	}
}

func (ls *looks) endAll() {
	ls.mu.Lock()
	settings := slices.Collect(maps.Keys(ls.open))
	ls.mu.Unlock()
	for _, setting := range settings {
		ls.end(setting)
	}
}
