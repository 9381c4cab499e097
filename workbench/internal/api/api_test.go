package api_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/overview"
)

func TestATabletReachesOnlyTheCampaignThatIsShared(t *testing.T) {
	name := func(c api.Call, _ api.Nothing) (string, error) { return c.Campaign.Name, nil }
	routes := []api.Route{api.Ask("crew", api.Crew, name), api.Ask("owner", api.Owner, name)}
	page := apitest.Open(t, routes, "typed", "wagon")
	page.Guest = true
	wantForbidden := func(route string) {
		t.Helper()
		if got := page.Refused(route, api.Nothing{}); got.Code != "forbidden" {
			t.Errorf("%s in %s gives %+v; want it forbidden", route, page.Campaign, got)
		}
	}
	wantForbidden("crew")
	page.Desk.Share("typed")
	page.Ask("crew", api.Nothing{}, nil)
	wantForbidden("owner")
	// Nor may it learn which folders there are.
	for _, page.Campaign = range []string{"wagon", "nowhere"} {
		wantForbidden("crew")
	}
}

func TestARefusalHasItsFieldAndTheCallersLanguage(t *testing.T) {
	type request struct {
		Text string `json:"text"`
	}
	refuse := func(api.Call, request) (api.Nothing, error) {
		return api.Nothing{}, api.At("wind_mps", words.Errorf("the vehicle is moving; wait until it stands"))
	}
	page := apitest.Open(t, []api.Route{api.Ask("refuse", api.Owner, refuse)}, "typed")
	page.Lang = "de"
	if got := page.Refused("refuse", request{}); got.Field != "wind_mps" || !strings.Contains(got.Message, "Fahrzeug") {
		t.Errorf("got %+v; want German, at wind_mps", got)
	}
	if got := page.Refused("refuse", map[string]string{"txet": ""}); !strings.Contains(got.Message, "txet") {
		t.Errorf("an unknown name gives %+v", got)
	}
}

// sentences collects the texts of several words in a reply, by their place.
func sentences(place string, value any, into map[string]string) {
	switch typed := value.(type) {
	case string:
		if strings.Count(typed, " ") >= 3 {
			into[place] = typed
		}
	case []any:
		for i, item := range typed {
			sentences(place+"."+strconv.Itoa(i), item, into)
		}
	case map[string]any:
		for name, item := range typed {
			sentences(place+"."+name, item, into)
		}
	}
}

func TestNoSentenceOfAnEvaluationStaysEnglish(t *testing.T) {
	for _, sample := range []string{"interrupted", "wagon", "multiple-unit"} {
		page := apitest.Open(t, overview.Routes(new(overview.Present)), sample)
		said := map[string]map[string]string{"en": {}, "fr": {}}
		for page.Lang = range said {
			var reply any
			page.Ask("campaign", api.Nothing{}, &reply)
			sentences("", reply, said[page.Lang])
		}
		if len(said["en"]) == 0 {
			t.Fatalf("%s has no sentences", sample)
		}
		for place, english := range said["en"] {
			isUsers := strings.HasPrefix(place, ".evaluation.inputs.") || strings.HasPrefix(place, ".evaluation.dossier.")
			if !isUsers && said["fr"][place] == english {
				t.Errorf("%s%s stays %q", sample, place, english)
			}
		}
	}
}
