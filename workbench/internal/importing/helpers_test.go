package importing

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

// analyst has the page open on a sample, with a shelf.
type analyst struct {
	*apitest.Page
	t     *testing.T
	shelf *Shelf
}

func newAnalyst(t *testing.T, worker ...string) analyst {
	t.Parallel()
	shelf := &Shelf{}
	a := analyst{apitest.Open(t, Routes(shelf), "typed"), t, shelf}
	shelf.Open(a.Desk, worker)
	t.Cleanup(shelf.Close)
	return a
}

func (a analyst) must(err error) {
	a.t.Helper()
	if err != nil {
		a.t.Fatal(err)
	}
}

func uploadOf(name string, content []byte) *http.Request {
	address := api.Prefix + "import/upload?name=" + url.QueryEscape(name)
	request := httptest.NewRequest(http.MethodPost, address, bytes.NewReader(content))
	request.Header.Set("Content-Type", "application/octet-stream")
	return request
}

func (a analyst) send(request *http.Request) *httptest.ResponseRecorder {
	mux, response := http.NewServeMux(), httptest.NewRecorder()
	api.Mount(mux, a.Desk, Routes(a.shelf))
	mux.ServeHTTP(response, request)
	return response
}

func (a analyst) drops(name string, content []byte) Reading {
	a.t.Helper()
	response := a.send(uploadOf(name, content))
	var file File
	if json.Unmarshal(response.Body.Bytes(), &file) != nil || response.Code != http.StatusOK {
		a.t.Fatalf("%s was refused: %s", name, response.Body)
	}
	return Reading{File: file.ID}
}

func (a analyst) inspects(reading Reading) (found Inspection) {
	a.t.Helper()
	a.Ask("import/inspect", Inspect{Reading: reading}, &found)
	return found
}

func (a analyst) previews(files ...Reading) (found Preview) {
	a.t.Helper()
	a.Ask("import/preview", Trial{Files: files}, &found)
	return found
}

func (a analyst) imports(recordings ...[]Reading) (done Imported) {
	a.t.Helper()
	a.Ask("import/save", Import{Recordings: recordings}, &done)
	return done
}

// hasTheDistance allows what a trigger that is sampled at 50 Hz leaves open.
func (a analyst) hasTheDistance(found Preview, truthM float64) {
	a.t.Helper()
	if len(found.Stops) != 1 {
		a.t.Fatalf("%d stops were found (%s); want 1", len(found.Stops), found.Problem)
	}
	if stop := found.Stops[0].Stop; !stop.Usable || math.Abs(float64(stop.DistanceM)-truthM) > 0.002*truthM {
		a.t.Errorf("the stop has %.2f m, with %v; want %.2f m", stop.DistanceM, stop.Findings, truthM)
	}
}

var (
	journey = sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 120.5})
	truthM  = journey.Truths[0].DistanceM
	loop    = &Scale{Raw: [2]string{"4", "20,0"}, Value: [2]string{"0", "10"}}
)

// tableOf has the journey at 50 Hz from a time on, which is 0 on its own clock.
func tableOf(header string, fromS float64, row func(timeS float64, s sim.State) string) []byte {
	text := []byte("# simulated\n" + header + "\n")
	for i := 0.0; fromS+i/50 < journey.DurationS(); i++ {
		text = fmt.Appendln(text, row(i/50, journey.At(fromS+i/50)))
	}
	return text
}

func plainTable() []byte {
	return tableOf("time_s,speed_kmh,cylinder_bar,pipe_bar", 0, func(timeS float64, s sim.State) string {
		return fmt.Sprintf("%.2f,%.3f,%.3f,%.3f", timeS, s.SpeedKmh, s.CylinderBar, s.PipeBar)
	})
}

// oddTable says nothing of itself: it has no time, and the speed in m/s, the cylinder in mA and the pipe in kPa.
func oddTable() []byte {
	return tableOf("AI1;AI2 [mA];AI3", 0, func(_ float64, s sim.State) string {
		return fmt.Sprintf("%.4f;%.4f;%.1f", s.SpeedKmh/3.6, 4+1.6*s.CylinderBar, 100*s.PipeBar)
	})
}

func toldOfOdd(reading Reading) Reading {
	reading.RateHz = "50"
	reading.Choices = []Choice{{1, "speed_kmh", "m/s", nil}, {2, "cylinder_bar", "", loop}, {3, "pipe_bar", "kPa", nil}}
	return reading
}
