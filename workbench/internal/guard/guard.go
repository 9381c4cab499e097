// Package guard keeps out other people on the network, and other pages in the crew's own browser.
package guard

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

	"golang.org/x/text/language"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Guard stands before one listener.
type Guard struct {
	address *net.TCPAddr
	// names may stand in a request's Host, beside any IP address. Another name is one that
	// somebody has pointed at this computer.
	names []string
	// token is empty on the loopback address.
	token string
	// OnlyGuests takes even this computer for a tablet.
	OnlyGuests bool
}

// New guards an address, which was asked for by the name of a host.
func New(host string, address *net.TCPAddr) Guard {
	g := Guard{address: address, names: []string{"localhost", strings.ToLower(host)}}
	if !address.IP.IsLoopback() {
		// 80 bits, which can still be typed on a tablet.
		g.token = strings.ToLower(rand.Text()[:16])
		if own, err := os.Hostname(); err == nil {
			g.names = append(g.names, strings.ToLower(own), strings.ToLower(own)+".local")
		}
	}
	return g
}

// Links returns one for each address at which the page may be reached from a network.
func (g Guard) Links() (links []string) {
	ips := []net.IP{g.address.IP}
	if g.address.IP.IsUnspecified() {
		ips = NetworkAddresses()
		if len(ips) == 0 {
			ips = []net.IP{net.IPv4(127, 0, 0, 1)}
		}
	}
	for _, ip := range ips {
		links = append(links, g.link(ip))
	}
	return links
}

// NetworkAddresses are those at which another computer may reach this one.
func NetworkAddresses() (ips []net.IP) {
	adapters, _ := net.Interfaces()
	for _, adapter := range adapters {
		// Windows gives an address to an adapter that has no cable, too.
		if adapter.Flags&net.FlagRunning == 0 {
			continue
		}
		own, _ := adapter.Addrs()
		for _, address := range own {
			if network, isIP := address.(*net.IPNet); isIP && network.IP.To4() != nil && !network.IP.IsLoopback() {
				ips = append(ips, network.IP)
			}
		}
	}
	return ips
}

// Port is that of the address.
func (g Guard) Port() int { return g.address.Port }

// OwnLink is for a browser on this computer.
func (g Guard) OwnLink() string {
	if g.address.IP.IsUnspecified() {
		return g.link(net.IPv4(127, 0, 0, 1))
	}
	return g.link(g.address.IP)
}

// IsLoopback says that no other computer can reach the address.
func (g Guard) IsLoopback() bool { return g.token == "" }

func (g Guard) link(ip net.IP) string {
	link := "http://" + net.JoinHostPort(ip.String(), strconv.Itoa(g.address.Port)) + "/"
	if g.token != "" {
		link += "?token=" + g.token
	}
	return link
}

func (g Guard) knowsHost(host string) bool {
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

// Protect lets through only the requests of the workbench's own page.
func (g Guard) Protect(next http.Handler) http.Handler {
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
			refuse(w, r, http.StatusForbidden,
				words.Say("The console does not answer to this name. Open the link that slipbrake printed."))
		case !ownPage(r):
			refuse(w, r, http.StatusForbidden, words.Say("The console takes no requests from other pages."))
		case g.token != "" && right(r.URL.Query().Get("token")):
			http.SetCookie(w, &http.Cookie{Name: cookieName, Value: g.token, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode, MaxAge: 7 * 24 * 3600})
			http.Redirect(w, r, "/", http.StatusSeeOther)
		case g.token != "" && (noCookie != nil || !right(cookie.Value)):
			refuse(w, r, http.StatusUnauthorized,
				words.Say("Scan the QR code in the workbench again, or open the link that slipbrake printed. "+
					"It has a new token each time."))
		case g.OnlyGuests || !isOwnComputer(r):
			next.ServeHTTP(w, AsGuest(r))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// refuse answers in the browser's language, since no page is there to ask for one.
func refuse(w http.ResponseWriter, r *http.Request, status int, cause words.Message) {
	wanted, _, _ := language.ParseAcceptLanguage(r.Header.Get("Accept-Language"))
	for _, tag := range wanted {
		if lang, err := words.For(tag.String()); err == nil {
			http.Error(w, lang.Render(cause), status)
			return
		}
	}
	http.Error(w, cause.String(), status)
}
