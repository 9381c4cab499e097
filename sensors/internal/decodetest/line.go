package decodetest

import (
	"errors"
	"net"
	"os"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// ErrEnded is how a Line fails once its time is up.
var ErrEnded = errors.New("recording has ended")

// Line is a [sensors.Line] that decodes all that passes over it, as the recorder does.
type Line struct {
	Conn       net.Conn
	Decoder    sensors.Decoder
	Start, End time.Time
	// Spoil, if set, may change what is received.
	Spoil  func([]byte) []byte
	Frames []sensors.Frame
}

// Send writes data in one piece. It reads nothing meanwhile, so Conn must have a buffer.
func (l *Line) Send(data []byte) error {
	l.Decoder.(sensors.Overhearer).Sent(data, time.Since(l.Start).Nanoseconds())
	_, err := l.Conn.Write(data)
	return err
}

// Receive returns the next bytes that arrive, or none after wait.
func (l *Line) Receive(wait time.Duration) ([]byte, error) {
	if time.Now().After(l.End) {
		return nil, ErrEnded
	}
	if err := l.Conn.SetReadDeadline(time.Now().Add(wait)); err != nil {
		return nil, err
	}
	data := make([]byte, 4096)
	n, err := l.Conn.Read(data)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return nil, nil
	}
	if data = data[:n]; l.Spoil != nil {
		data = l.Spoil(data)
	}
	if len(data) > 0 {
		l.Frames = append(l.Frames, Feed(l.Decoder, data, time.Since(l.Start).Nanoseconds())...)
	}
	return data, err
}

// Pipe is net.Pipe with a buffer for what the host writes, as a port has.
func Pipe() (host, device net.Conn) {
	host, device = net.Pipe()
	b := buffered{host, make(chan []byte, 64)}
	go func() {
		for data := range b.writes {
			_, _ = b.Conn.Write(data) // a lost line shows in the next read
		}
	}()
	return b, device
}

type buffered struct {
	net.Conn
	writes chan []byte
}

func (b buffered) Write(data []byte) (int, error) {
	b.writes <- data
	return len(data), nil
}

func (b buffered) Close() error {
	close(b.writes)
	return b.Conn.Close()
}
