package workbench

import (
	"crypto/rand"
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// guard keeps out other people on the network, and other pages in the crew's own browser.
type guard struct {
	address *net.TCPAddr
	// names may stand in a request's Host, beside any IP address. Another name is one that
	// somebody has pointed at this computer.
	names []string
	// token is empty on the loopback address.
	token string
}

func newGuard(host string, address *net.TCPAddr) guard {
	g := guard{address: address, names: []string{"localhost", strings.ToLower(host)}}
	if !address.IP.IsLoopback() {
		// 80 bits, which can still be typed on a tablet.
		g.token = strings.ToLower(rand.Text()[:16])
		if own, err := os.Hostname(); err == nil {
			g.names = append(g.names, strings.ToLower(own), strings.ToLower(own)+".local")
		}
	}
	return g
}

func (g guard) links() (links []string) {
	ips := []net.IP{g.address.IP}
	if g.address.IP.IsUnspecified() {
		ips = nil
		own, _ := net.InterfaceAddrs()
		for _, address := range own {
			if network, isIP := address.(*net.IPNet); isIP && network.IP.To4() != nil && !network.IP.IsLoopback() {
				ips = append(ips, network.IP)
			}
		}
		if len(ips) == 0 {
			ips = []net.IP{net.IPv4(127, 0, 0, 1)}
		}
	}
	for _, ip := range ips {
		link := "http://" + net.JoinHostPort(ip.String(), strconv.Itoa(g.address.Port)) + "/"
		if g.token != "" {
			link += "?token=" + g.token
		}
		links = append(links, link)
	}
	return links
}

func (g guard) knowsHost(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	if ip, err := netip.ParseAddr(strings.Trim(host, "[]")); err == nil {
		return g.token != "" || ip.IsLoopback()
	}
	return host != "" && slices.Contains(g.names, strings.ToLower(host))
}

// ownPage says that no other page made the request. Following a link to the console is harmless.
func ownPage(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host {
		return false
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return site == "" || site == "same-origin" || site == "none" || r.Method == http.MethodGet && r.URL.Path == "/"
}

const contentPolicy = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; " +
	"form-action 'none'"

func (g guard) protect(next http.Handler) http.Handler {
	cookieName := fmt.Sprint("slipbrake-", g.address.Port)
	right := func(token string) bool { return subtle.ConstantTimeCompare([]byte(token), []byte(g.token)) == 1 }
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		cookie, noCookie := r.Cookie(cookieName)
		switch {
		case !g.knowsHost(r.Host):
			refuse(w, http.StatusForbidden,
				words.Say("The console does not answer to this name. Open the link that slipbrake printed."))
		case !ownPage(r):
			refuse(w, http.StatusForbidden, words.Say("The console takes no requests from other pages."))
		case g.token != "" && right(r.URL.Query().Get("token")):
			http.SetCookie(w, &http.Cookie{Name: cookieName, Value: g.token, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode, MaxAge: 7 * 24 * 3600})
			http.Redirect(w, r, "/", http.StatusSeeOther)
		case g.token != "" && (noCookie != nil || !right(cookie.Value)):
			refuse(w, http.StatusUnauthorized,
				words.Say("Open the link that slipbrake printed when it started. It has a new token each time."))
		default:
			next.ServeHTTP(w, r)
		}
	})
}
