// Package console serves the trackside page. The page asks for all that it shows, so a browser
// that is slow or gone leaves nothing waiting.
package console

import (
	"context"
	"embed"
	"errors"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"path"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

//go:embed page
var embedded embed.FS

// Recorder is the daemon, as the console sees it. A key is LOGGER/CHANNEL.
type Recorder interface {
	// Live returns the present state, to be sent as JSON.
	Live() any
	ChooseSeries(id, author string) error
	Zero(key, author string) error
	Standing(start bool, author string) error
}

// Parts are what a console is made of. With no Recorder it is for review.
type Parts struct {
	Folder      *campaign.Folder
	Recorder    Recorder
	WriteReport func(ctx context.Context, out, language string) error
	News        func(format string, args ...any)
}

// Server is a console that has its port. A nil one does nothing.
type Server struct {
	Parts
	guard    guard
	listener net.Listener
	http     http.Server
	// However many browsers ask, the live state is made once in a while, and a campaign is evaluated once for each change.
	live, campaign cache
	reporting      sync.Mutex
}

// Open takes the port, or another on the same address if that one cannot be had.
func Open(address string, parts Parts) (*Server, error) {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return nil, words.Errorf("the console's address is %q; expected HOST:PORT, such as 127.0.0.1:8544, or 0.0.0.0:8544 for a tablet", address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		var otherErr error
		if listener, otherErr = net.Listen("tcp", net.JoinHostPort(host, "0")); otherErr != nil {
			return nil, words.Errorf("the console cannot listen on %s (%w); give an address of this computer", address, err)
		}
		parts.News("The console cannot have %s, and takes another port.", address)
	}
	s := &Server{Parts: parts, listener: listener, guard: newGuard(host, listener.Addr().(*net.TCPAddr))}
	s.http = http.Server{
		Handler: s.guard.protect(s.routes()), ErrorLog: log.New(io.Discard, "", 0),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second, WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute,
	}
	return s, nil
}

// Start serves, and tells the address.
func (s *Server) Start() {
	if s == nil {
		return
	}
	for _, link := range s.guard.links() {
		s.News("Console: %s", link)
	}
	go func() {
		if err := s.http.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) && !errors.Is(err, net.ErrClosed) {
			s.News("The console has stopped: %v", err)
		}
	}()
}

// Close waits for no browser.
func (s *Server) Close() {
	if s != nil {
		_, _ = s.http.Close(), s.listener.Close()
	}
}

// contentTypes are stated, since Windows takes them from a registry that other programs alter.
var contentTypes = map[string]string{".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	page, _ := fs.Sub(embedded, "page")
	mux.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		if kind, known := contentTypes[path.Ext(r.URL.Path)]; known {
			w.Header().Set("Content-Type", kind)
		}
		http.FileServerFS(page).ServeHTTP(w, r)
	})
	mux.Handle("GET /api/live", answer(s.getLive))
	mux.Handle("GET /api/campaign", answer(s.getCampaign))
	mux.Handle("GET /api/trace", answer(s.getTrace))
	mux.Handle("GET /api/overlay", answer(s.getOverlay))
	mux.Handle("GET /api/number", answer(s.getNumber))
	mux.Handle("POST /api/amend", change(s.amend))
	mux.HandleFunc("POST /api/report", s.report)
	if r := s.Recorder; r != nil {
		mux.Handle("POST /api/series", change(func(o order) error { return r.ChooseSeries(o.Series, o.Author) }))
		mux.Handle("POST /api/zero", change(func(o order) error { return r.Zero(o.Sensor, o.Author) }))
		mux.Handle("POST /api/standing", change(func(o order) error { return r.Standing(o.Start, o.Author) }))
	}
	return mux
}
