// Package released keeps the routes that other programs may call. They serve the current campaign, in English,
// and refuse in plain text.
package released

import (
	"encoding/json"
	"math"
	"net/http"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/curves"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
	"github.com/slipbrake/slipbrake/workbench/internal/overview"
)

// english is the zero language.
var english words.Language

type handler func(http.ResponseWriter, *http.Request, *desk.Campaign) error

// Mount puts the routes on a mux.
func Mount(mux *http.ServeMux, d *desk.Desk, present *overview.Present) {
	routes := map[string]handler{
		"GET /api/live": func(w http.ResponseWriter, _ *http.Request, c *desk.Campaign) error {
			return api.Send(w, http.StatusOK, present.Of(d, c), english)
		},
		"GET /api/campaign": answer(getCampaign),
		"GET /api/trace":    answer(getTrace),
		"GET /api/overlay":  answer(getOverlay),
		"GET /api/number":   getNumber,
		"POST /api/amend":   change(amend),
		"POST /api/report":  report(d),
	}
	if d.Recorder != nil || d.Station != nil {
		routes["POST /api/series"] = tell(d, func(r desk.Recorder, o order) error {
			return r.ChooseSeries(o.Series, o.Author)
		})
		routes["POST /api/zero"] = tell(d, func(r desk.Recorder, o order) error { return r.Zero(o.Sensor, o.Author) })
		routes["POST /api/standing"] = tell(d, func(r desk.Recorder, o order) error {
			return r.StandingTest(o.Start, o.Author)
		})
	}
	for pattern, serve := range routes {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			c, err := d.Campaign(d.Current())
			if d.Current() == "" {
				err = words.Errorf("no campaign is open; choose one from the list")
			}
			if err == nil {
				err = serve(w, r, c)
			}
			if err != nil {
				http.Error(w, words.Of(err).String(), http.StatusUnprocessableEntity)
			}
		})
	}
}

// answer writes JSON as evaluate --json does.
func answer(get func(*http.Request, *desk.Campaign) (any, error)) handler {
	return func(w http.ResponseWriter, r *http.Request, c *desk.Campaign) error {
		value, err := get(r, c)
		if err != nil {
			return err
		}
		data, err := json.Marshal(value)
		if err == nil {
			w.Header().Set("Content-Type", "application/json")
			_, _ = w.Write(data)
		}
		return err
	}
}

func getCampaign(_ *http.Request, c *desk.Campaign) (any, error) {
	e, err := c.Evaluation()
	if err != nil {
		return nil, err
	}
	return overview.Of(e, english)
}

// getTrace gives a run's samples against the time since zero_s, fine enough to place a trigger.
func getTrace(r *http.Request, c *desk.Campaign) (any, error) {
	signals, stop, err := curves.OfRun(c, r.URL.Query().Get("run"))
	if err != nil {
		return nil, err
	}
	lines := curves.OverTime(signals, float64(stop.TriggerS), math.Inf(-1), 0.002)
	return map[string]any{"zero_s": stop.TriggerS, "curves": lines}, nil
}

func getOverlay(r *http.Request, c *desk.Campaign) (any, error) {
	signals, stop, err := curves.OfRun(c, r.URL.Query().Get("run"))
	if err != nil {
		return nil, err
	}
	return curves.OverDistance(signals, stop), nil
}

func getNumber(w http.ResponseWriter, r *http.Request, c *desk.Campaign) error {
	query := r.URL.Query()
	n, err := entries.Understand(c, entries.Typed{Field: query.Get("field"), Text: query.Get("text"), Run: query.Get("run")})
	if err != nil {
		return err
	}
	return api.Send(w, http.StatusOK, n, english)
}

// order is the body of any request for a change.
type order struct {
	Author string `json:"author"`
	// Changes gives Run a new value for each field, for a Reason.
	Run     string            `json:"run"`
	Changes map[string]string `json:"changes"`
	Reason  string            `json:"reason"`

	Series   string `json:"series"`
	Sensor   string `json:"sensor"`
	Start    bool   `json:"start"`
	Language string `json:"language"`
}

func readOrder(r *http.Request) (o order, err error) {
	// A form on another page cannot send this type, whatever the browser's age.
	if !strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		return o, words.Errorf("the request must be application/json")
	}
	decoder := json.NewDecoder(http.MaxBytesReader(nil, r.Body, 64<<10))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&o); err != nil {
		return o, words.Errorf("the request cannot be read: %w", err)
	}
	return o, nil
}

func change(do func(*desk.Campaign, order) error) handler {
	return answer(func(r *http.Request, c *desk.Campaign) (any, error) {
		o, err := readOrder(r)
		if err != nil {
			return nil, err
		}
		return struct{}{}, do(c, o)
	})
}

func amend(c *desk.Campaign, o order) error {
	return entries.Amend(c, entries.Change{Runs: []string{o.Run}, Changes: o.Changes, Reason: o.Reason}, o.Author)
}

func tell(d *desk.Desk, do func(desk.Recorder, order) error) handler {
	return change(func(c *desk.Campaign, o order) error {
		recorder, err := d.RecorderOf(c)
		if err != nil {
			return err
		}
		return do(recorder, o)
	})
}
