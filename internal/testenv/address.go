package testenv

import (
	"fmt"
	"net"
	"testing"
)

// These ports lie below those that Linux, Windows and macOS hand out by themselves.
const (
	firstPort = 20000
	lastPort  = 32000
)

// reservedAddress returns a loopback address that stays the test's own while nothing listens on it,
// as before a server has started and between its restarts. A port that the system chose would not:
// any other listener or connection may be given it meanwhile.
func reservedAddress(t testing.TB) string {
	t.Helper()
	listen := func(port int) (net.Listener, error) { return net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port)) }
	for port := firstPort; port < lastPort; port += 2 {
		// Holding the next port keeps other tests away, in this process or another.
		marker, err := listen(port + 1)
		if err != nil {
			continue
		}
		t.Cleanup(func() { _ = marker.Close() })
		trial, err := listen(port)
		if err == nil && trial.Close() == nil {
			return trial.Addr().String()
		}
	}
	t.Fatalf("no port from %d to %d is free", firstPort, lastPort)
	return ""
}
