package port

import (
	"context"
	"net"
	"path/filepath"
	"slices"
	"strings"
)

// Same says whether two names lead to one port: by a link, by a USB serial number among those listed, or as
// two names of one host.
func Same(a, b string, listed []Info) bool {
	if IsNetwork(a) && IsNetwork(b) {
		return sameServer(strings.TrimPrefix(a, tcpPrefix), strings.TrimPrefix(b, tcpPrefix))
	}
	return strings.EqualFold(device(a, listed), device(b, listed))
}

func device(name string, listed []Info) string {
	if number, isUSB := strings.CutPrefix(name, usbPrefix); isUSB {
		if names := numbered(listed, number); len(names) == 1 {
			return names[0]
		}
	}
	// Following a name such as COM4 would open the port.
	if !strings.HasPrefix(name, "/") {
		return strings.TrimPrefix(name, `\\.\`)
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		return target
	}
	return name
}

func sameServer(a, b string) bool {
	hostA, numberA, _ := net.SplitHostPort(a)
	hostB, numberB, _ := net.SplitHostPort(b)
	if strings.TrimLeft(numberA, "0") != strings.TrimLeft(numberB, "0") {
		return false
	}
	if strings.EqualFold(hostA, hostB) {
		return true
	}
	ctx, cancel := context.WithTimeout(context.Background(), networkWait)
	defer cancel()
	// A name that cannot be looked up cannot be called either.
	addressesA, _ := net.DefaultResolver.LookupHost(ctx, hostA)
	addressesB, _ := net.DefaultResolver.LookupHost(ctx, hostB)
	return slices.ContainsFunc(addressesA, func(address string) bool { return slices.Contains(addressesB, address) })
}
