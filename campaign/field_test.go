package campaign_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// field is a campaign with a series at 120 km/h and one at 100 km/h, and a logger to record or import from.
type field struct {
	*testing.T
	dir      string
	channels []string
}

var (
	morning = time.Date(2026, 4, 14, 9, 0, 0, 0, time.UTC)
	fullRig = []string{sensors.Speed, sensors.Cylinder, sensors.Pipe, sensors.Trigger}
	// ways are those by which a recording enters a campaign.
	ways = map[string]func(f field, series string, table string){"live": field.record, "imported": field.importTable}
)

const fieldSettings = `format = 1
id = "test"
simulated = true

[vehicle]
name = "Simulated bogie wagon"
kind = "bogie-wagon"
max_speed_kmh = 120
brake = "P10-Bgu"
block_holders = 16

[rigging]
efficiency_test = 0.91

[track]
gradient_permille = 0.4

[[load]]
id = "laden"
mass_t = 58
rho = 1.04

[[series]]
id = "laden-120"
load = "laden"
speed_kmh = 120

[[series]]
id = "laden-100"
load = "laden"
speed_kmh = 100

[[logger]]
id = 'logger'
protocol = 'lines'
latency_ms = 0.0
columns = ['%s']
`

func newField(t *testing.T, channels ...string) field {
	f := field{t, t.TempDir(), channels}
	columns := strings.Join(f.logger().Columns, "', '")
	f.must(os.WriteFile(f.path("campaign.toml"), fmt.Appendf(nil, fieldSettings, columns), 0o600))
	return f
}

func (f field) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f field) logger() sensors.Logger {
	columns := append([]string{sensors.Time}, f.channels...)
	return sensors.Logger{ID: "logger", Protocol: "lines", LatencyMs: new(0.0), Columns: columns}
}

func (f field) folder() *campaign.Folder {
	folder, err := campaign.Open(f.dir)
	f.must(err)
	return folder
}

func (f field) evaluate() *campaign.Evaluation {
	f.Helper()
	e, err := f.folder().Evaluate()
	f.must(err)
	return e
}

func (f field) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

const rateHz = 20

// rows has a line for each sample of a wagon between two times, on a clock that starts from 0.
func (f field) rows(at func(timeS float64) sim.State, fromS, toS float64) string {
	var text strings.Builder
	for i := range int((toS - fromS) * rateHz) {
		timeS := float64(i) / rateHz
		state := at(fromS + timeS)
		// A ripple stands in for noise.
		ripple := math.Sin(1e3 * (fromS + timeS) * (fromS + timeS))
		values := map[string]float64{
			sensors.Speed:    math.Abs(state.SpeedKmh + 0.05*ripple),
			sensors.Cylinder: state.CylinderBar + 0.005*ripple, sensors.Pipe: state.PipeBar - 0.005*ripple,
			sensors.Latitude: 48 + state.DistanceM/111_191, sensors.Longitude: 2,
		}
		if state.Trigger {
			values[sensors.Trigger] = 1
		}
		fmt.Fprintf(&text, "%.2f", timeS)
		for _, channel := range f.channels {
			fmt.Fprintf(&text, ",%.8f", values[channel])
		}
		text.WriteString("\n")
	}
	return text.String()
}

// stopRows are those of one whole stop.
func (f field) stopRows(kmh, gripChange float64) string {
	j := stopFrom(kmh, gripChange)
	return f.rows(j.At, 0, j.DurationS())
}

func stopFrom(kmh, gripChange float64) *sim.Journey {
	return sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: kmh, GripChange: gripChange})
}

// record adds a take to the journal.
func (f field) record(series, rows string) {
	f.Helper()
	header := journal.Header{Wall: morning, Simulated: true, Loggers: []sensors.Logger{f.logger()}}
	w, err := journal.Create(f.path("journal"), header)
	f.must(err)
	timeNs := w.Header().StartNs
	w.Append(journal.Record{Kind: journal.Series, TimeNs: timeNs, Data: []byte(series)})
	for row := range strings.Lines(rows) {
		timeNs += int64(time.Second / rateHz)
		w.Append(journal.Record{Kind: journal.Received, TimeNs: timeNs, Data: []byte(row)})
	}
	w.Append(journal.Record{Kind: journal.End, TimeNs: timeNs + int64(5*time.Minute)})
	f.must(w.Close())
}

func (f field) importTable(series, rows string) { f.importAs("stop.csv", series, rows) }

func (f field) importAs(name, series, rows string) campaign.Imported {
	f.Helper()
	path := filepath.Join(f.TempDir(), name)
	f.must(os.WriteFile(path, []byte(strings.Join(f.logger().Columns, ",")+"\n"+rows), 0o600))
	outcomes, err := f.folder().Import(series, []campaign.Source{{Path: path}})
	f.must(err)
	return outcomes[0]
}

// message is that of the first finding with a code, or empty.
func message(found analysis.Findings, code string) string {
	if i := slices.IndexFunc(found, func(f analysis.Finding) bool { return f.Code == code }); i >= 0 {
		return found[i].Message
	}
	return ""
}

// statuses lists each run as "status in series".
func statuses(e *campaign.Evaluation) (all []string) {
	for _, run := range e.Runs() {
		all = append(all, fmt.Sprintf("%s in %s", run.Status, run.Series))
	}
	return all
}
