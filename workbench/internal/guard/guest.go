package guard

import (
	"context"
	"net"
	"net/http"
	"net/netip"
)

type guestKey struct{}

// AsGuest marks a request as a tablet's.
func AsGuest(r *http.Request) *http.Request {
	return r.WithContext(context.WithValue(r.Context(), guestKey{}, true))
}

// IsGuest says that a request is a tablet's.
func IsGuest(r *http.Request) bool { return r.Context().Value(guestKey{}) != nil }

// isOwnComputer goes by the connection, since a header can say anything.
func isOwnComputer(r *http.Request) bool {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return false
	}
	own, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return peer.Addr().IsLoopback() || own != nil && own.AddrPort().Addr().Unmap() == peer.Addr().Unmap()
}
