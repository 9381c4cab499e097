package rehearsal

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/simport"
)

// cable is the recorder's end of a port, which tells the logger's end when all has been dealt with.
type cable struct {
	port.Port
	logger io.WriteCloser
	// unread counts the bytes that the reader has not dealt with. It has with the lastRead once it reads again.
	unread   atomic.Int64
	lastRead int
	caughtUp chan struct{}
	closed   chan struct{}
	close    func() error
}

func connect(socket simport.Port) (*cable, error) {
	logger, recorder, err := socket.Connect(baud)
	if err != nil {
		return nil, err
	}
	c := &cable{Port: recorder, logger: logger, caughtUp: make(chan struct{}, 1), closed: make(chan struct{})}
	c.close = sync.OnceValue(func() error {
		close(c.closed)
		return errors.Join(recorder.Close(), logger.Close())
	})
	return c, nil
}

func (c *cable) Close() error { return c.close() }

func (c *cable) Read(p []byte) (n int, err error) {
	left := c.unread.Add(-int64(c.lastRead))
	if c.lastRead > 0 && left == 0 {
		c.caughtUp <- struct{}{}
	}
	n, err = c.Port.Read(p)
	c.lastRead = max(n, 0)
	return n, err
}

// deliver returns once the reader has dealt with the data, or has gone.
func (c *cable) deliver(ctx context.Context, data []byte) {
	c.unread.Add(int64(len(data)))
	n, err := c.logger.Write(data)
	if n == 0 || err != nil {
		return
	}
	select {
	case <-c.caughtUp:
	case <-c.closed:
	case <-ctx.Done():
	}
}
