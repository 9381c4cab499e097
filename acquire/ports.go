package acquire

import (
	"context"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

const (
	firstRetry, lastRetry = 100 * time.Millisecond, 500 * time.Millisecond
	// networkSilence ends a connection whose other end may be gone without a word. A silent serial
	// port stays open, since opening one resets some loggers.
	networkSilence = 10 * time.Second
	// lastBytes lets the ports give up what had arrived when recording was told to stop.
	lastBytes = 100 * time.Millisecond
	// A line that has not been idle for so many reads is left to gather, since waking for each
	// sample costs more than all else. Some read still comes just after a frame, which times the clock.
	unbrokenReads       = 500
	idleLine, gathering = 2500 * time.Microsecond, 7 * time.Millisecond
)

func checkPorts(loggers []sensors.Logger) error {
	if len(loggers) == 0 {
		return words.Errorf("there is no [[logger]] to record from; slipbrake ports --probe prints blocks to paste")
	}
	for i, logger := range loggers {
		if err := port.Check(logger); err != nil {
			return words.Errorf("logger %s: %w", logger.ID, err)
		}
		for _, other := range loggers[:i] {
			if rehearsal.IsPort(other.Port) != rehearsal.IsPort(logger.Port) {
				return words.Errorf("of the loggers %s and %s, one is simulated and one is real; remove either",
					other.ID, logger.ID)
			}
			if other.Port == logger.Port {
				return words.Errorf("loggers %s and %s both have the port %s; give each its own", other.ID, logger.ID, logger.Port)
			}
		}
	}
	return nil
}

// readPorts reads every logger until meanwhile returns.
func (r *recorder) readPorts(meanwhile func()) {
	reading, stop := context.WithCancel(context.Background())
	var readers sync.WaitGroup
	for i, logger := range r.settings.Loggers {
		readers.Go(func() { r.keepOpen(reading, r.feeds[i], logger) })
	}
	meanwhile()
	time.Sleep(lastBytes)
	stop()
	// Nothing wakes a blocked open or write, so stopping does not wait long for them.
	waiting, done := context.WithCancel(context.Background())
	go func() { readers.Wait(); done() }()
	pause(waiting, time.Second)
}

func (r *recorder) open(logger sensors.Logger) (port.Port, error) {
	if r.driver != nil {
		return r.driver.rig.Open(logger)
	}
	return port.Open(logger)
}

func (r *recorder) keepOpen(ctx context.Context, feed campaign.Feed, logger sensors.Logger) {
	var told string
	for wait := firstRetry; ; wait = min(2*wait, lastRetry) {
		p, err := r.open(logger)
		if err == nil {
			opened := time.Now()
			r.stamper.stamp(feed.Opened)
			err, told = (&line{ctx: ctx, port: p, stamper: r.stamper, feed: feed}).serve(logger), ""
			if time.Since(opened) > time.Second {
				wait = firstRetry
			}
		}
		if ctx.Err() == nil && err.Error() != told {
			told = err.Error()
			r.stamper.stamp(func(at time.Duration) { feed.Lost(at, err) })
		}
		if !pause(ctx, wait) {
			return
		}
	}
}

// line is an open port, all of whose traffic is journalled.
type line struct {
	ctx     context.Context
	port    port.Port
	stamper *stamper
	feed    campaign.Feed
	timeout time.Duration
	buffer  [16 << 10]byte
}

// serve returns why the port was given up.
func (l *line) serve(logger sensors.Logger) error {
	closePort := sync.OnceValue(l.port.Close)
	defer closePort() //nolint:errcheck // nothing is left to do about a port that will not close
	defer context.AfterFunc(l.ctx, func() { _ = closePort() })()
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		return err
	}
	if protocol.Talk != nil {
		if err := protocol.Talk(logger, l); err != nil {
			return err
		}
		return words.Errorf("the logger ended the conversation")
	}
	for unbroken := 0; ; {
		if unbroken >= unbrokenReads {
			time.Sleep(gathering)
		}
		asked := time.Now()
		data, err := l.Receive(networkSilence)
		if err != nil {
			return err
		}
		if unbroken = min(unbroken+1, 2*unbrokenReads); time.Since(asked) > idleLine {
			// A moment's hiccup costs little, and 50 ms of silence all.
			unbroken = max(0, unbroken-20*int(time.Since(asked).Milliseconds()))
		}
		if len(data) == 0 && port.IsNetwork(logger.Port) {
			return words.Errorf("nothing came for %s; check the device server and the network", networkSilence)
		}
	}
}

// errUnplugged stands for the library's "port has been closed", which it also says of a pulled cable.
var errUnplugged = words.Errorf("the connection was lost; check the cable")

func (l *line) Receive(wait time.Duration) ([]byte, error) {
	if wait != l.timeout {
		if l.timeout = wait; l.port.SetReadTimeout(wait) != nil {
			return nil, errUnplugged
		}
	}
	n, err := l.port.Read(l.buffer[:])
	if n > 0 {
		l.stamper.received(l.feed, l.buffer[:n])
		return l.buffer[:n], nil
	}
	if err != nil || l.ctx.Err() != nil {
		return nil, errUnplugged
	}
	return nil, nil
}

func (l *line) Send(data []byte) error {
	l.stamper.stamp(func(at time.Duration) { l.feed.Sent(at, data) })
	if _, err := l.port.Write(data); err != nil {
		return errUnplugged
	}
	return nil
}
