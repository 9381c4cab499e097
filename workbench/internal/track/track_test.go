package track_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
	"github.com/slipbrake/slipbrake/workbench/internal/track"
)

type fields = map[string]any

// crew is a tablet, on a simulated campaign with the series laden-120 and laden-100.
type crew struct {
	*apitest.Page
	t *testing.T
	// at is when the next take begins.
	at time.Time
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newCrew(t *testing.T, ago time.Duration) *crew {
	t.Parallel()
	c := &crew{apitest.Open(t, append(track.Routes(), entries.Routes()...)), t, time.Now().Add(-ago)}
	c.Campaign, c.Guest = "day", true
	c.Desk.Share(c.Campaign)
	must(t, acquire.InitDemo(c.Dir(), "day", acquire.Demo(c.at).Loggers))
	return c
}

func (c *crew) folder() *campaign.Folder {
	folder, err := campaign.Open(c.Dir())
	must(c.t, err)
	return folder
}

// drives makes a run from each speed. One from below 70 km/h is a service stop.
func (c *crew) drives(series string, speedsKmh ...float64) {
	var stops []sim.Stop
	for i, kmh := range speedsKmh {
		stops = append(stops, sim.Stop{
			SpeedKmh: kmh, Service: kmh < 70, GripChange: 0.004 * float64(i%2), GradientPermille: 0.4, CoastS: 6, Flying: true,
		})
	}
	c.at = c.at.Truncate(time.Second)
	rehearsal := acquire.Demo(c.at)
	rehearsal.Journey = sim.Laden(sim.CastIron).Drive(stops...)
	must(c.t, acquire.Rehearse(c.t.Context(), c.folder(), rehearsal, acquire.Options{Series: series}))
	c.at = c.at.Add(time.Duration(rehearsal.Journey.DurationS()+10) * time.Second)
}

func (c *crew) addsEmptyLoad() {
	path := filepath.Join(c.Dir(), campaign.SettingsFile)
	text, err := os.ReadFile(path)
	must(c.t, err)
	const more = "\n[[load]]\nid = 'empty'\nmass_t = 20\n[[series]]\nid = 'empty-100'\nload = 'empty'\nspeed_kmh = 100\n"
	must(c.t, os.WriteFile(path, append(text, more...), 0o600))
}

// sees checks that the outlook's JSON holds each part.
func (c *crew) sees(parts ...string) {
	c.t.Helper()
	var outlook json.RawMessage
	c.Ask("track/outlook", fields{}, &outlook)
	for _, part := range parts {
		if !strings.Contains(string(outlook), part) {
			c.t.Errorf("the outlook lacks %s: %s", part, outlook)
		}
	}
}

func (c *crew) wantNoted(key, want string) {
	c.t.Helper()
	e, err := c.folder().Evaluate()
	must(c.t, err)
	run, _ := e.Run(key)
	if got, _ := json.Marshal(run.Conditions); string(got) != want {
		c.t.Errorf("run %s has %s; want %s", key, got, want)
	}
}

func TestAnAcceptedSeriesOffersTheNextOfItsLoadFirst(t *testing.T) {
	c := newCrew(t, 3*time.Hour)
	c.addsEmptyLoad()
	c.sees(`"last":""`, `"series":"laden-120"`, `"next":null`, `"no_logger":false`)
	c.drives("laden-100", 100, 101, 99)
	c.sees(`"last":"R3"`, `"series":"laden-100"`, `"next":null`, `"moves":[]`)
	c.drives("laden-100", 102, 60)
	c.sees(`"last":"R4","passed":"R5"`, `"next":{"series":"laden-120","complete":false,"load":""}`, `"moves":[]`)

	// The wagon was unloaded, and nobody changed the series.
	c.drives("laden-100", 98)
	c.sees(`"moves":[{"run":"R6","series":["empty-100"]}]`)
	c.Ask("track/move", fields{"run": "R6", "series": "empty-100"}, nil)
	c.drives("laden-120", 120, 121, 119, 122)
	c.sees(`"next":{"series":"empty-100","complete":false,"load":"empty"}`, `"moves":[]`)
}

func TestARunIsOfferedTheSeriesThatItFits(t *testing.T) {
	c := newCrew(t, 3*time.Hour)
	c.addsEmptyLoad()
	c.drives("laden-120", 101, 126)
	c.drives("", 99, 94)
	both := `["laden-100","empty-100"]`
	c.sees(fmt.Sprintf(`"moves":[{"run":"R4","series":%s},{"run":"R3","series":%[1]s},{"run":"R1","series":%[1]s}]`, both))

	for _, unfit := range []fields{{"run": "R2", "series": "laden-100"}, {"run": "R3", "series": "laden-120"}} {
		if problem := c.Refused("track/move", unfit); problem.Code != "conflict" {
			t.Errorf("%v: %+v", unfit, problem)
		}
	}
	// Two browsers take the same offer.
	c.Ask("track/move", fields{"run": "R1", "series": "laden-100"}, nil)
	c.Ask("track/move", fields{"run": "R1", "series": "laden-100"}, nil)
	e, err := c.folder().Evaluate()
	must(t, err)
	if run, _ := e.Run("R1"); run.Series != "laden-100" || run.Status != "valid" || len(e.Amendments) != 1 {
		t.Errorf("R1 is %s in %s, after %+v", run.Status, run.Series, e.Amendments)
	}
}

func TestAWindThatIsSetJustAfterARunCanCoverIt(t *testing.T) {
	c := newCrew(t, 10*time.Minute)
	c.drives("", 100)
	c.Ask("track/carry", fields{"field": "wind_mps", "text": " 2,50"}, nil)
	c.sees(`"wind":{"value":"2.5"`, `"cover":"R1"`)
	c.wantNoted("R1", `{}`)
	c.Ask("track/cover", fields{"run": "R1"}, nil)
	c.sees(`"cover":""`)
	c.wantNoted("R1", `{"wind_mps":2.5}`)

	c.Ask("amend", fields{"runs": []string{"R1"}, "changes": fields{"rail": "damp"}, "first": true}, nil)
	c.Ask("track/carry", fields{"field": "rail", "text": "dry"}, nil)
	c.sees(`"rail":{"value":"dry"`, `"cover":""`)
	c.Refused("track/cover", fields{"run": "R1"})
	c.wantNoted("R1", `{"wind_mps":2.5,"rail":"damp"}`)
}

func TestYesterdaysWindHasLapsedAndCoversNothing(t *testing.T) {
	c := newCrew(t, 30*time.Hour)
	must(t, c.folder().Carry(campaign.Carried{Field: campaign.FieldWind, Value: "3", Since: c.at}))
	c.drives("", 100)
	c.sees(`"wind":{"value":"3"`, `"lapsed":true`)
	c.Ask("track/carry", fields{"field": "wind_mps", "text": "1"}, nil)
	c.sees(`"lapsed":false},"rail"`, `"cover":""`)
	c.Refused("track/cover", fields{"run": "R1"})
}

func TestWhatATabletMayNotSet(t *testing.T) {
	c := newCrew(t, 0)
	for _, bad := range [][2]string{
		{"wind_mps", "2,5,0"}, {"wind_mps", "-1"}, {"wind_mps", "200"}, {"wind_mps", "NaN"},
		{"rail", "icy"}, {"gradient_permille", "1"},
	} {
		if problem := c.Refused("track/carry", fields{"field": bad[0], "text": bad[1]}); problem.Field != bad[0] {
			t.Errorf("%q: %+v", bad, problem)
		}
	}
	c.sees(`"wind":{"value":""`, `"rail":{"value":""`)
	for _, route := range []string{"track/start", "track/stop"} {
		if problem := c.Refused(route, fields{}); problem.Code != "forbidden" {
			t.Errorf("%s: %+v", route, problem)
		}
	}
}
