package influx

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var morning = time.Date(2026, 4, 14, 9, 0, 0, 0, time.UTC)

// recorded returns a campaign for a server, with one stop from a logger of 50 Hz, and how many samples that sent.
func recorded(t *testing.T, url string) (folder *campaign.Folder, journey *sim.Journey, samples int) {
	dir, logger := t.TempDir(), demo.Loggers(morning)[1]
	logger.Settings.Columns = append(logger.Settings.Columns, "speed_kmh")
	logger.RateHz, logger.Noise, logger.Bunching = 50, sim.Noise{}, 0
	must(t, demo.Create(dir, "test", []sim.Logger{logger}))
	path := filepath.Join(dir, "campaign.toml")
	settings, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(path, append(settings, testenv.Table(url)...), 0o600))
	folder, err = campaign.Open(dir)
	must(t, err)

	recorder, err := folder.Record(campaign.RecordOptions{Start: morning})
	must(t, err)
	feed, err := recorder.Feed(logger.Settings.ID)
	must(t, err)
	journey = sim.Laden(sim.CastIron).Drive(demo.Stop(101, 0))
	for _, chunk := range logger.Stream(journey) {
		must(t, feed.Received(chunk.At, chunk.Data))
		samples += bytes.Count(chunk.Data, []byte("\n"))
	}
	must(t, recorder.Close())
	return folder, journey, samples
}

// push returns how many samples it sent.
func push(t *testing.T, folder *campaign.Folder, token string, again bool) int {
	t.Helper()
	f, err := Open(folder, token, again)
	must(t, err)
	_, err = f.Push(t.Context())
	must(t, err)
	must(t, f.Close())
	return int(f.Status().Samples)
}

func number(t *testing.T, cell any) float64 {
	value, err := cell.(json.Number).Float64()
	must(t, err)
	return value
}

func TestARealServerGetsTheTruthOnceAndGivesItBack(t *testing.T) {
	db := testenv.NewInfluxDB(t)
	folder, journey, samples := recorded(t, db.URL)
	sent := []int{push(t, folder, db.Token, false), push(t, folder, db.Token, false), push(t, folder, db.Token, true)}
	if !slices.Equal(sent, []int{samples, 0, samples}) {
		t.Errorf("a push, another, and one of all sent %v of %d samples", sent, samples)
	}
	rows := db.Query(`SELECT speed_kmh FROM samples WHERE campaign = 'test' AND logger = 'pressure'`)
	if len(rows) != samples {
		t.Errorf("the server has %d of %d samples", len(rows), samples)
	}
	for _, row := range rows {
		atS := number(t, row[0])/1e9 - float64(morning.Unix())
		// In the hardest braking, 0.1 km/h is about 15 ms.
		if got, want := number(t, row[1]), journey.At(atS).SpeedKmh; math.Abs(got-want) > 0.1 {
			t.Fatalf("at %.3f s the server has %.3f km/h; the truth is %.3f", atS, got, want)
		}
	}
	wantM := journey.Truths[0].DistanceM
	rows = db.Query(`SELECT distance_m FROM runs`)
	if len(rows) != 1 || math.Abs(number(t, rows[0][1])/wantM-1) > 0.001 {
		t.Errorf("the server's runs are %v; want one of %.2f m", rows, wantM)
	}

	dir := t.TempDir()
	_, err := Pull(t.Context(), dir, campaign.Influx{URL: db.URL, Bucket: testenv.Bucket}, db.Token, "test")
	must(t, err)
	pulled, err := campaign.Open(dir)
	must(t, err)
	e, err := pulled.Evaluate()
	must(t, err)
	if runs := e.Runs(); len(runs) != 1 || math.Abs(float64(*runs[0].DistanceM)/wantM-1) > 0.001 {
		t.Errorf("the pulled runs are %+v; want one of %.2f m", runs, wantM)
	}
}

// inMemory is a server with no network, so that a simulated clock can run.
type inMemory http.HandlerFunc

func (m inMemory) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	m(w, r)
	return w.Result(), nil
}

func TestFollowingWaitsLongerEachTimeAndAsLongAsItIsAsked(t *testing.T) {
	folder, _, samples := recorded(t, "http://127.0.0.1:8086")
	synctest.Test(t, func(t *testing.T) {
		f, err := Open(folder, "", false)
		must(t, err)
		// The sixth answer asks for 11 s.
		wantS := []float64{0, 1, 3, 7, 15, 23, 34}
		var askedS []float64
		start := time.Now()
		f.server.client.Transport = inMemory(func(w http.ResponseWriter, _ *http.Request) {
			askedS = append(askedS, time.Since(start).Seconds())
			switch {
			case len(askedS) < 6:
				w.WriteHeader(http.StatusServiceUnavailable)
			case len(askedS) == 6:
				w.Header().Set("Retry-After", "11")
				w.WriteHeader(http.StatusTooManyRequests)
			default:
				w.WriteHeader(http.StatusNoContent)
			}
		})
		ctx, cancel := context.WithTimeout(t.Context(), 40500*time.Millisecond)
		defer cancel()
		f.Follow(ctx)
		must(t, f.Close())
		if len(askedS) < len(wantS) || !slices.Equal(askedS[:len(wantS)], wantS) {
			t.Errorf("it asked after %v s; want %v s at first", askedS, wantS)
		}
		if status := f.Status(); status.Samples != int64(samples) || status.BacklogBytes != 0 || status.Problem != "" {
			t.Errorf("got %+v; want all %d samples sent", status, samples)
		}
	})
}
