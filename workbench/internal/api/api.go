// Package api carries the page's calls. A route has a Go type for its request and one for its reply, from which
// the page's types are made, and refuses with a [Problem].
//
//	POST /api/2/NAME?campaign=FOLDER&lang=de&author=NAME
package api

import (
	"net/http"
	"reflect"
	"strings"
	"sync"

	"github.com/go-json-experiment/json"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/guard"
)

// Prefix begins the path of every route.
const Prefix = "/api/2/"

// mostRequestBytes holds a pasted table of some thousand rows. Files go through a [Stream].
const mostRequestBytes = 1 << 20

// Access says who may call a route, and whether it needs a campaign.
type Access int

const (
	// Owner is for the computer that slipbrake runs on, in a campaign.
	Owner Access = iota
	// Crew lets a tablet in too, to the current campaign alone.
	Crew
	// OwnerAnywhere is Owner, but also serves a call that names no campaign.
	OwnerAnywhere
	// CrewAnywhere is the same for Crew.
	CrewAnywhere
)

// Call is a request, with all that it says beside its body.
type Call struct {
	*http.Request
	Desk *desk.Desk
	// Campaign is nil only under OwnerAnywhere and CrewAnywhere.
	Campaign *desk.Campaign
	Lang     words.Language
	// Author is for the record of amendments, and may be empty.
	Author string
	// Guest says that the call comes from a tablet.
	Guest bool
}

// glossary keeps the names of campaign.toml off the page.
var glossary = sync.OnceValue(func() words.Glossary { return campaign.SettingKeys().Glossary() })

// Nothing is an empty request or reply.
type Nothing struct{}

// Route is one thing that the page can ask for.
type Route struct {
	Name, Method string
	Access       Access
	// Request is nil for a [Stream], and Reply is nil for one that sends no JSON.
	Request, Reply reflect.Type
	serve          func(Call, http.ResponseWriter) error
}

// Ask makes a route that takes and gives JSON. Each message of the reply becomes a sentence in the call's language.
func Ask[Request, Reply any](name string, access Access, do func(Call, Request) (Reply, error)) Route {
	route := Upload(name, access, func(c Call) (reply Reply, err error) {
		var request Request
		if err := Decode(c.Request, &request); err != nil {
			return reply, err
		}
		return do(c, request)
	})
	route.Request = reflect.TypeFor[Request]()
	return route
}

// Upload makes a route that reads the call's body itself, and gives JSON.
func Upload[Reply any](name string, access Access, do func(Call) (Reply, error)) Route {
	route := Stream(http.MethodPost, name, access, func(c Call, w http.ResponseWriter) error {
		reply, err := do(c)
		if err != nil {
			return err
		}
		return Send(w, http.StatusOK, reply, c.Lang)
	})
	route.Reply = reflect.TypeFor[Reply]()
	return route
}

// Stream makes a route that writes its own answer, such as a file. It may return an error until it has begun to.
func Stream(method, name string, access Access, serve func(Call, http.ResponseWriter) error) Route {
	return Route{Name: name, Method: method, Access: access, serve: serve}
}

// Decode reads a request's JSON, and refuses a name that it does not know.
func Decode(r *http.Request, request any) error {
	// A form on another page cannot send this type, whatever the browser's age.
	if !strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		return words.Errorf("the request must be application/json")
	}
	body := http.MaxBytesReader(nil, r.Body, mostRequestBytes)
	if err := json.UnmarshalRead(body, request, json.RejectUnknownMembers(true)); err != nil {
		return words.Errorf("the request cannot be read: %w", err)
	}
	return nil
}

// Mount puts routes on a mux.
func Mount(mux *http.ServeMux, d *desk.Desk, routes []Route) {
	for _, route := range routes {
		mux.HandleFunc(route.Method+" "+Prefix+route.Name, func(w http.ResponseWriter, r *http.Request) {
			c, err := admit(d, route.Access, r)
			if err == nil {
				err = route.serve(c, w)
			}
			if err != nil {
				refuse(w, err, c.Lang)
			}
		})
	}
}

func admit(d *desk.Desk, access Access, r *http.Request) (c Call, err error) {
	query := r.URL.Query()
	c = Call{Request: r, Desk: d, Author: query.Get("author"), Guest: guard.IsGuest(r)}
	c.Lang, err = words.For(query.Get("lang"))
	if err != nil {
		return c, err
	}
	c.Lang = c.Lang.Glossed(glossary())
	name := query.Get("campaign")
	switch {
	case c.Guest && access != Crew && access != CrewAnywhere:
		return c, Forbid(words.Errorf("this can be done only on the computer that slipbrake runs on"))
	case name == "" && (access == OwnerAnywhere || access == CrewAnywhere):
		return c, nil
	case name == "":
		return c, words.Errorf("no campaign is open; choose one from the list")
	case c.Guest && name != d.Current():
		return c, Forbid(words.Errorf("a tablet sees only the campaign that is being recorded or shared"))
	}
	c.Campaign, err = d.Campaign(name)
	return c, err
}
