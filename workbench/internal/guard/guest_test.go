package guard

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestOnANetworkAddressOnlyThisComputerIsTheOwner(t *testing.T) {
	// The requests are handed to the guard, and nothing is sent to these addresses.
	own := &net.TCPAddr{IP: net.IPv4(192, 0, 2, 7), Port: 8544}
	g := New("192.0.2.7", own)
	for peer, want := range map[string]string{"192.0.2.7:50000": "owner", "192.0.2.8:50000": "tablet"} {
		ctx := context.WithValue(t.Context(), http.LocalAddrContextKey, own)
		request := httptest.NewRequestWithContext(ctx, http.MethodGet, "http://192.0.2.7:8544/", nil)
		request.RemoteAddr = peer
		request.Header.Set("Cookie", "slipbrake-8544="+g.token)
		request.Header.Set("X-Forwarded-For", "127.0.0.1")
		var got string
		g.Protect(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
			got = map[bool]string{false: "owner", true: "tablet"}[IsGuest(r)]
		})).ServeHTTP(httptest.NewRecorder(), request)
		if got != want {
			t.Errorf("%s is taken for %q; want %q", peer, got, want)
		}
	}
}
