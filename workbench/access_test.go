package workbench

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// forTablets are all that a tablet may call. None may let it choose a folder, a port or a server, or change a setting.
var forTablets = strings.Fields(`
	live terms campaign number amend run-charts result report/list report/make report/file
	rig/state rig/zero rig/standing rig/brake track/series track/outlook track/move track/carry track/cover`)

func TestATabletMayCallOnlyWhatIsListed(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	door := s.guard
	door.OnlyGuests = true
	handler := door.Protect(s.handler())
	var allowed []string
	for _, route := range s.routes() {
		target := "http://localhost" + api.Prefix + route.Name + "?campaign="
		if ask(handler, route.Method, target+".", "?").Code != http.StatusForbidden {
			allowed = append(allowed, route.Name)
		}
		if got := ask(handler, route.Method, target+"another", "?"); got.Code != http.StatusForbidden {
			t.Errorf("%s, in another campaign: status %d", route.Name, got.Code)
		}
	}
	slices.Sort(allowed)
	if want := slices.Sorted(slices.Values(forTablets)); !slices.Equal(allowed, want) {
		t.Errorf("a tablet may call\n%q; want\n%q", allowed, want)
	}
}

func TestNoRouteServesAnotherPageOrAnotherFolder(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	for _, route := range s.routes() {
		target := "http://localhost" + api.Prefix + route.Name + "?campaign="
		for _, header := range [][]string{{"Origin", "http://localhost:3000"}, {"Sec-Fetch-Site", "same-site"}} {
			if got := ask(s.http.Handler, route.Method, target+".", "{}", header...); got.Code != http.StatusForbidden {
				t.Errorf("%s with %q: status %d", route.Name, header, got.Code)
			}
		}
		if got := ask(s.handler(), route.Method, target+"..", "{}"); !strings.Contains(got.Body.String(), "not inside") {
			t.Errorf("%s in the folder above: %s", route.Name, got.Body)
		}
		if route.Method == http.MethodGet && !strings.HasSuffix(route.Name, "/file") {
			t.Errorf("%s can be called by a link; make it a POST unless it is a download", route.Name)
		}
	}
}
