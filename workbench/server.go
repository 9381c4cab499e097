// Package workbench is the browser's side of a campaign: the console's page, and the routes that it calls.
// The page asks for all that it shows, so a browser that is slow or gone leaves nothing waiting.
package workbench

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/page"
)

// Recorder is a recording that is under way, as the workbench sees it. Its methods are called concurrently.
type Recorder interface {
	Live() Live
	// ChooseSeries sends the runs to come to a series, or with "" lets their speed decide.
	ChooseSeries(id, author string) error
	// Zero takes what the pressure LOGGER/CHANNEL now reads as 0 bar.
	Zero(sensor, author string) error
	// StandingTest starts a standing test, or gives up the one that is under way.
	StandingTest(start bool, author string) error
}

// Live is a recorder at one moment.
type Live struct {
	// State must marshal to a JSON object. GET /api/live gives it as "recorder", with a chart added.
	State any
	// Signals are charted for the minute up to NowS. The workbench does not change them.
	Signals []analysis.Signal
	NowS    float64
}

// Options adjust a workbench. Each may be left out.
type Options struct {
	// Recorder is nil for a review.
	Recorder Recorder
	// WriteReport makes the report that the page offers, in a folder and a language.
	WriteReport func(ctx context.Context, out, language string) error
	// OnNews is called with a sentence for the crew, such as the page's address.
	OnNews func(string)
	// Language is that of the news: "en", which is the default, "fr" or "de". The page is in English.
	Language string
}

// Server is a console that has its port. A nil one does nothing.
type Server struct {
	folder   *campaign.Folder
	options  Options
	lang     words.Language
	guard    guard
	listener net.Listener
	http     http.Server
	// However many browsers ask, the live state is made once in a while, and a campaign is evaluated once for each change.
	live, campaign cache
	reporting      sync.Mutex
}

// Open takes the port of a HOST:PORT, or another on the same address if that one cannot be had.
func Open(address string, folder *campaign.Folder, options Options) (*Server, error) {
	lang, err := words.For(options.Language)
	if err != nil {
		return nil, err
	}
	s := &Server{folder: folder, options: options, lang: lang}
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
		s.news("The console cannot have %s, and takes another port.", address)
	}
	s.listener, s.guard = listener, newGuard(host, listener.Addr().(*net.TCPAddr))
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
		s.news("Console: %s", link)
	}
	go func() {
		if err := s.http.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) && !errors.Is(err, net.ErrClosed) {
			s.news("The console has stopped: %v", err)
		}
	}()
}

// Close waits for no browser.
func (s *Server) Close() {
	if s != nil {
		_, _ = s.http.Close(), s.listener.Close()
	}
}

func (s *Server) news(format string, args ...any) {
	if s.options.OnNews != nil {
		s.options.OnNews(s.lang.Textf(format, args...))
	}
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", page.Serve)
	mux.Handle("GET /api/live", answer(s.getLive))
	mux.Handle("GET /api/campaign", answer(s.getCampaign))
	mux.Handle("GET /api/trace", answer(s.getTrace))
	mux.Handle("GET /api/overlay", answer(s.getOverlay))
	mux.Handle("GET /api/number", answer(s.getNumber))
	mux.Handle("POST /api/amend", change(s.amend))
	mux.HandleFunc("POST /api/report", s.report)
	if r := s.options.Recorder; r != nil {
		mux.Handle("POST /api/series", change(func(o order) error { return r.ChooseSeries(o.Series, o.Author) }))
		mux.Handle("POST /api/zero", change(func(o order) error { return r.Zero(o.Sensor, o.Author) }))
		mux.Handle("POST /api/standing", change(func(o order) error { return r.StandingTest(o.Start, o.Author) }))
	}
	return mux
}
