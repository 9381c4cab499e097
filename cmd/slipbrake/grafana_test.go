//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestTheDashboardsQueries(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := sampleRig(t, "accepted", db, db.URL)
	r.run(exitDone, "influx", "push", r.dir)

	type query struct{ Query string }
	var dashboard struct {
		Templating  struct{ List []query }
		Annotations struct{ List []struct{ Target query } }
		Panels      []struct{ Targets []query }
	}
	data, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "grafana-dashboard.json"))
	check(t, err)
	check(t, json.Unmarshal(data, &dashboard))
	first, _ := r.evaluate(r.dir).Run("R1")
	span := fmt.Sprintf("time >= %.0fs AND time <= %.0fs", first.Stop.TriggerS-60, first.Stop.TriggerS+3600)
	ask := func(q query) [][]any {
		return db.Query(strings.NewReplacer("${campaign:regex}", "sample-accepted", "$timeFilter", span, "$__interval", "1s").Replace(q.Query))
	}
	most := func(q query) (most float64) {
		for _, row := range ask(q) {
			for _, cell := range row[1:] {
				if number, isNumber := cell.(json.Number); isNumber {
					value, _ := number.Float64()
					most = max(most, value)
				}
			}
		}
		return most
	}

	if got := fmt.Sprint(ask(dashboard.Templating.List[1])); got != "[[campaign sample-accepted]]" {
		t.Errorf("the campaigns are %s", got)
	}
	// Given no time, version 3 lists only the tags of the last day.
	if list := dashboard.Templating.List[1].Query; !strings.HasSuffix(list, "WHERE time > 0") {
		t.Errorf("%s does not ask for all time", list)
	}
	// The fastest simulated run is hauled to 125.6 km/h, and the pipe is charged to 5 bar.
	if kmh, bar := most(dashboard.Panels[0].Targets[0]), most(dashboard.Panels[1].Targets[0]); math.Abs(kmh-125.6) > 0.2 || math.Abs(bar-5) > 0.05 {
		t.Errorf("the charts reach %g km/h and %g bar", kmh, bar)
	}
	for _, q := range []query{dashboard.Annotations.List[0].Target, dashboard.Panels[2].Targets[0]} {
		if got, want := len(ask(q)), len(acquire.Demo(time.Time{}).Journey.Truths); got != want {
			t.Errorf("%s gives %d runs; want %d", q.Query, got, want)
		}
	}
	if len(dashboard.Panels) != 3 {
		t.Error("a panel's query is not tested")
	}
}
