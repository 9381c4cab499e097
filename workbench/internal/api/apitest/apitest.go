// Package apitest calls routes as the page does, on copies of the simulated samples.
package apitest

import (
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	samples "github.com/slipbrake/slipbrake/sample-runs"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/guard"
)

// Page is a browser's tab. Change its fields at will.
type Page struct {
	Desk                   *desk.Desk
	Campaign, Lang, Author string
	Guest                  bool

	t   *testing.T
	mux *http.ServeMux
}

// Problem is an [api.Problem] as the page gets it.
type Problem struct{ Code, Message, Field string }

// Open serves a folder with copies of some samples, and shows the first.
func Open(t *testing.T, routes []api.Route, sampleNames ...string) *Page {
	t.Helper()
	p := &Page{Desk: &desk.Desk{Root: t.TempDir()}, t: t, mux: http.NewServeMux()}
	for _, name := range sampleNames {
		sample, _ := fs.Sub(samples.Campaigns, name)
		if err := os.CopyFS(filepath.Join(p.Desk.Root, name), sample); err != nil {
			t.Fatal(err)
		}
	}
	if len(sampleNames) > 0 {
		p.Campaign = sampleNames[0]
	}
	api.Mount(p.mux, p.Desk, routes)
	return p
}

// Dir is the folder of the campaign that is shown.
func (p *Page) Dir() string { return filepath.Join(p.Desk.Root, p.Campaign) }

// Send makes any request. The route's name may be followed by a query.
func (p *Page) Send(method, route string, body io.Reader) *httptest.ResponseRecorder {
	name, more, _ := strings.Cut(route, "?")
	query := url.Values{"campaign": {p.Campaign}, "lang": {p.Lang}, "author": {p.Author}}
	request := httptest.NewRequest(method, api.Prefix+name+"?"+query.Encode()+"&"+more, body)
	request.Header.Set("Content-Type", "application/json")
	if p.Guest {
		request = guard.AsGuest(request)
	}
	response := httptest.NewRecorder()
	p.mux.ServeHTTP(response, request)
	return response
}

// Ask calls a route that must succeed. The reply may be nil. A message in it is read back as its sentence.
func (p *Page) Ask(route string, request, reply any) {
	p.t.Helper()
	response := p.post(route, request)
	if response.Code != http.StatusOK {
		p.t.Fatalf("%s: status %d: %s", route, response.Code, response.Body)
	}
	if reply != nil {
		p.check(json.Unmarshal(response.Body.Bytes(), reply))
	}
}

// Refused calls a route that must refuse.
func (p *Page) Refused(route string, request any) (problem Problem) {
	p.t.Helper()
	response := p.post(route, request)
	if response.Code == http.StatusOK {
		p.t.Fatalf("%s took %+v", route, request)
	}
	p.check(json.Unmarshal(response.Body.Bytes(), &problem))
	return problem
}

func (p *Page) post(route string, request any) *httptest.ResponseRecorder {
	p.t.Helper()
	body, err := json.Marshal(request)
	p.check(err)
	return p.Send(http.MethodPost, route, bytes.NewReader(body))
}

func (p *Page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}
