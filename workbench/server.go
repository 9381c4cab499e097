// Package workbench is the browser's side of the program: its page, and the routes that the page calls.
// The page asks for all that it shows, so a browser that is slow or gone leaves nothing waiting.
package workbench

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/guard"
	"github.com/slipbrake/slipbrake/workbench/internal/importing"
	"github.com/slipbrake/slipbrake/workbench/internal/overview"
	"github.com/slipbrake/slipbrake/workbench/internal/tablet"
)

// Options adjust a workbench. Each may be left out.
type Options struct {
	// Recorder is a recording in the campaign that is served, which the page cannot stop.
	Recorder Recorder
	// Station lets the page start and stop recordings.
	Station Station
	// WriteReport makes the report of the campaign in dir, in a folder and a language.
	WriteReport func(ctx context.Context, dir, out, language string) error
	// Quit ends the program, when the page asks and nothing is being recorded.
	Quit func()
	// Worker is the command line of a program that calls [Work]. It reads the page's files, at low priority and
	// apart from any recording. Without it, they are read in this process.
	Worker []string
	// OnNews is called with a sentence for the crew, such as the page's address.
	OnNews func(string)
	// Language is that of the news: "en", which is the default, "fr" or "de". The page follows its browser.
	Language string
}

// Server is a workbench that has its port. A nil one does nothing.
type Server struct {
	desk     *desk.Desk
	options  Options
	lang     words.Language
	guard    guard.Guard
	listener net.Listener
	http     *http.Server
	present  overview.Present
	uploads  importing.Shelf
	door     tablet.Door
	calls    calls
}

// Open is [OpenDir] on a campaign.
func Open(address string, folder *campaign.Folder, options Options) (*Server, error) {
	s, err := OpenDir(address, folder.Dir(), options)
	if err == nil {
		s.desk.Adopt(folder)
	}
	return s, err
}

// OpenDir serves a campaign or a folder of them, and reads and writes nothing outside it.
// It takes the port of a HOST:PORT, or another on the same address if that one cannot be had.
func OpenDir(address, dir string, options Options) (*Server, error) {
	lang, err := words.For(options.Language)
	if err != nil {
		return nil, err
	}
	s := &Server{options: options, lang: lang}
	s.desk = &desk.Desk{Root: dir, Station: options.Station, Recorder: options.Recorder, WriteReport: options.WriteReport}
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
	s.listener, s.guard = listener, guard.New(host, listener.Addr().(*net.TCPAddr))
	handler := s.calls.count(s.handler())
	s.uploads.Open(s.desk, options.Worker)
	s.http = newHTTP(s.guard.Protect(handler))
	s.door.Main = s.guard
	s.door.Serve = func(listener net.Listener, g guard.Guard) *http.Server {
		server := newHTTP(g.Protect(handler))
		go s.serve(server, listener)
		return server
	}
	return s, nil
}

// newHTTP has limits that a route may lift for itself, as for a large file.
func newHTTP(handler http.Handler) *http.Server {
	return &http.Server{
		Handler: handler, ErrorLog: log.New(io.Discard, "", 0),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second,
		WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute,
	}
}

// Link is the page's address for a browser on this computer.
func (s *Server) Link() string { return s.guard.OwnLink() }

// Start serves, and tells the address.
func (s *Server) Start() {
	if s == nil {
		return
	}
	for _, link := range s.guard.Links() {
		s.news("Console: %s", link)
	}
	go s.serve(s.http, s.listener)
}

func (s *Server) serve(server *http.Server, listener net.Listener) {
	err := server.Serve(listener)
	if !errors.Is(err, http.ErrServerClosed) && !errors.Is(err, net.ErrClosed) {
		s.news("The console has stopped: %v", err)
	}
}

// Close waits for no browser.
func (s *Server) Close() {
	if s != nil {
		_, _ = s.http.Close(), s.listener.Close()
		s.uploads.Close()
		s.door.Shut()
		s.calls.wait()
	}
}

func (s *Server) news(format string, args ...any) {
	if s.options.OnNews != nil {
		s.options.OnNews(s.lang.Textf(format, args...))
	}
}
