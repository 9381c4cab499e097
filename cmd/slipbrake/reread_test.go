//go:build unix

package main

import (
	"fmt"
	"math"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

func TestANewReadingTravelsThroughInfluxDB(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := sampleRig(t, "interrupted", db, db.URL)
	r.run(exitDone, "import", r.dir, datedStop(t), "--map", "speed_kmh=2:mph")
	r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
	r.run(exitDone, "reread", r.dir, "R11", "--anew", "--reason", "it was km/h")
	r.run(exitDone, "influx", "push", r.dir).says(`Sent 6000 samples\. ` + hasItAll)

	rows := db.Query("SELECT speed_kmh FROM runs WHERE run = 'R11'")
	var kmh float64
	if len(rows) == 1 {
		_, _ = fmt.Sscan(fmt.Sprint(rows[0][1]), &kmh)
	}
	if math.Abs(kmh-120) > 0.1 {
		t.Errorf("InfluxDB has %v as the results of R11; want one, from 120 km/h", rows)
	}
	pulled, _ := r.evaluate(r.wantPulled(db.URL, "sample-interrupted")).Run("R11")
	if math.Abs(float64(*pulled.SpeedKmh)-120) > 0.1 {
		t.Errorf("the pulled run is from %.1f km/h", *pulled.SpeedKmh)
	}
}

func TestTheConsoleShowsANewReadingAndMovesARun(t *testing.T) {
	b := newBrowser(t)
	u := user{t: t}
	inKilopascals := func(channel string, _, value float64) float64 {
		if channel == sensors.Cylinder {
			return value * 100
		}
		return value
	}
	dir := importStops(u, unspoilt, unspoilt, inKilopascals)
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	b.sees(".runs-head", "Run R3")

	u.run(exitDone, "reread", dir, "R3", "--map", "cylinder_bar=4:kPa", "--reason", "the logger wrote kPa")
	b.presses("Details")
	b.sees("dialog", "stop-2.csv --map cylinder_bar=4:kPa")
	b.presses("Close")
	b.presses(".runs-head » Record")
	b.sees(".runs-record", `cylinder_bar=4:kPa: [\d.]+ m from [\d.]+ km/h, t_s`)

	b.decides("made_after=R1", "log book")
	b.sees(".runs-record", "Made just after")
	b.look("reread")
	if order := fmt.Sprint(u.evaluate(dir).Order("laden-100")); order != "[R1 R3 R2]" {
		t.Errorf("the order is %s", order)
	}
}
