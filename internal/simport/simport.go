// Package simport gives a simulated logger something for a recorder to open: a pseudo-terminal,
// or where there are none, a port on this computer's loopback address.
package simport

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Terminal is the logger's end of a pseudo-terminal.
type Terminal struct {
	*os.File
	// far is kept open, so that the terminal outlives a recorder that closes it.
	far  *os.File
	link string
}

// OpenTerminal makes a pseudo-terminal, and points a symbolic link at the recorder's end.
func OpenTerminal(link string) (*Terminal, error) {
	near, far, err := pty.Open()
	if err != nil {
		return nil, err
	}
	t := &Terminal{near, far, link}
	// Until the recorder opens it, a terminal would echo the logger's bytes back to it.
	if _, err = term.MakeRaw(int(far.Fd())); err == nil {
		_ = os.Remove(link)
		err = os.Symlink(far.Name(), link)
	}
	if err != nil {
		return nil, errors.Join(err, t.Close())
	}
	return t, nil
}

// Close is the pulling of the cable.
func (t *Terminal) Close() error {
	_ = os.Remove(t.link)
	return errors.Join(t.File.Close(), t.far.Close())
}

// Port is either kind of connection.
type Port struct {
	// Name is the value for the logger's port key.
	Name     string
	terminal *Terminal
	listener net.Listener
}

// Open makes a pseudo-terminal behind link, or with tcp a loopback port.
func Open(link string, tcp bool) (p Port, err error) {
	if !tcp {
		p.Name = link
		p.terminal, err = OpenTerminal(link)
	} else if p.listener, err = net.Listen("tcp", "127.0.0.1:0"); err == nil {
		p.Name = "tcp://" + p.listener.Addr().String()
	}
	return p, err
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
