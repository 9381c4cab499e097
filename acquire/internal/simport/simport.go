// Package simport gives a simulated logger something for a recorder to open: a pseudo-terminal,
// or where there are none, a port on this computer's loopback address.
package simport

import (
	"context"
	"errors"
	"io"
	"net"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/internal/pseudoterm"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Port is either kind of connection.
type Port struct {
	// Name is the value for the logger's port key.
	Name     string
	terminal *pseudoterm.Terminal
	listener net.Listener
}

// Open makes a pseudo-terminal behind link, which may be empty, or with tcp a loopback port.
func Open(link string, tcp bool) (p Port, err error) {
	if tcp {
		p.listener, err = net.Listen("tcp", "127.0.0.1:0")
		if err == nil {
			p.Name = "tcp://" + p.listener.Addr().String()
		}
		return p, err
	}
	p.terminal, err = pseudoterm.Open(link)
	if err == nil {
		p.Name = p.terminal.Path()
	}
	return p, err
}

// Connect opens the port as a recorder does, and returns both ends of the cable. It serves no other caller.
func (p Port) Connect(baud int) (logger io.WriteCloser, recorder port.Port, err error) {
	recorder, err = port.Open(sensors.Logger{Port: p.Name, Baud: baud})
	if p.terminal != nil {
		if err != nil {
			return nil, nil, errors.Join(err, p.terminal.Close())
		}
		return p.terminal, recorder, nil
	}
	defer p.listener.Close()
	if err != nil {
		return nil, nil, err
	}
	logger, err = p.listener.Accept()
	if err != nil {
		return nil, nil, errors.Join(err, recorder.Close())
	}
	return logger, recorder, nil
}

// Serve plays a logger until ctx ends, and then closes the port.
func (p Port) Serve(ctx context.Context, logger sim.Logger, journey *sim.Journey, start time.Time) error {
	play := func(rw io.ReadWriteCloser) error {
		defer rw.Close()
		return logger.Serve(ctx, rw, journey, start)
	}
	if p.terminal != nil {
		return play(p.terminal)
	}
	defer context.AfterFunc(ctx, func() { _ = p.listener.Close() })()
	for {
		connection, err := p.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return nil
		} else if err != nil {
			return err
		}
		// A recorder that hangs up may call again.
		_ = play(connection)
	}
}
