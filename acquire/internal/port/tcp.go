package port

import (
	"errors"
	"net"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

const networkWait = 3 * time.Second

// network is a raw TCP connection to a serial device server.
type network struct {
	net.Conn
	timeout time.Duration
}

func validAddress(name string) bool {
	host, number, err := net.SplitHostPort(strings.TrimPrefix(name, tcpPrefix))
	n, errNumber := strconv.ParseUint(number, 10, 16)
	return IsNetwork(name) && err == nil && errNumber == nil && host != "" && n > 0
}

func dial(name string) (Port, error) {
	// Keep-alives notice a pulled cable, which is otherwise only a silence.
	dialer := net.Dialer{Timeout: networkWait, KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 2 * time.Second, Interval: time.Second, Count: 3}}
	conn, err := dialer.Dial("tcp", strings.TrimPrefix(name, tcpPrefix))
	if err != nil {
		return nil, words.Errorf("cannot open %s: %w; check the network, and that the device server is in raw TCP server mode with no other client", name, err)
	}
	return &network{Conn: conn, timeout: -1}, nil
}

// SetReadTimeout takes a negative time-out for none, as a serial port does.
func (n *network) SetReadTimeout(timeout time.Duration) error {
	n.timeout = timeout
	return nil
}

func (n *network) Read(p []byte) (int, error) {
	var deadline time.Time
	if n.timeout >= 0 {
		// A deadline that has passed would not even read what is waiting.
		deadline = time.Now().Add(max(n.timeout, time.Millisecond))
	}
	if err := n.SetReadDeadline(deadline); err != nil {
		return 0, err
	}
	count, err := n.Conn.Read(p)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return count, nil
	}
	return count, err
}

func (n *network) Write(p []byte) (int, error) {
	if err := n.SetWriteDeadline(time.Now().Add(networkWait)); err != nil {
		return 0, err
	}
	return n.Conn.Write(p)
}
