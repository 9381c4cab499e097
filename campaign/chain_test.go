package campaign_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
)

func TestRunsThatShareAChainShareItsEntry(t *testing.T) {
	t.Parallel()
	f := newField(t, sensors.Speed, sensors.Cylinder)
	f.set("latency_ms = 0.0", "latency_ms = 12\nchannels.speed_kmh = { scale = 1.002, offset = 0.01 }")
	f.drive(121)
	recorder, feed := f.recorder(campaign.RecordOptions{})
	f.must(feed.Zeroed(0, sensors.Cylinder, 0.03))
	recorder.Reached(f.play(feed, 0, f.stopRows(119, 0)) + time.Minute)
	f.must(recorder.Close())
	path := filepath.Join(t.TempDir(), "rig.csv")
	f.must(os.WriteFile(path, []byte("time_s,v,p\n"+f.stopRows(101, 0)), 0o600))
	maps, scales := []string{"speed_kmh=v:km/h", "cylinder_bar=3"}, []string{"cylinder_bar=0..10:0..10.1"}
	_, err := f.folder().Import("", []campaign.Source{{Path: path, Maps: maps, Scales: scales}})
	f.must(err)

	got := f.evaluate().Audit().Chains
	recorded := func(c sensors.Calibration, zeroBar *float64) *campaign.RecordedChain {
		return &campaign.RecordedChain{Logger: "logger", Protocol: "lines", Calibration: c, ZeroBar: zeroBar, LatencyMs: new(12.0)}
	}
	plain := sensors.Calibration{Scale: new(1.0)}
	want := []campaign.Chain{
		{Channel: sensors.Speed, Runs: []string{"R1", "R2"}, Recorded: recorded(sensors.Calibration{Scale: new(1.002), Offset: 0.01}, nil)},
		{Channel: sensors.Speed, Runs: []string{"R3"}, Imported: &campaign.ImportedChain{Column: 2, Header: "v", Unit: "km/h", Map: "v:km/h"}},
		{Channel: sensors.Cylinder, Runs: []string{"R1"}, Recorded: recorded(plain, nil)},
		{Channel: sensors.Cylinder, Runs: []string{"R2"}, Recorded: recorded(plain, new(0.03))},
		{Channel: sensors.Cylinder, Runs: []string{"R3"}, Imported: &campaign.ImportedChain{
			Column: 3, Header: "p", Map: "3", Scale: "0..10:0..10.1",
		}},
	}
	files := []string{f.evaluate().Runs()[2].Origin}
	for i := range want {
		want[i].Measured, want[i].RateHz = true, &[2]float64{rateHz, rateHz}
		if want[i].Imported != nil {
			want[i].Imported.Files = files
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyWhatReplacesAFigureIsACorrection(t *testing.T) {
	t.Parallel()
	const track, profile = "gradient_permille = 0.4", `profile = "track.csv"`
	for _, c := range []struct {
		track, field string
		values       []string
		want         []campaign.AmendmentKind
	}{
		{track, campaign.FieldWind, []string{"2", "3"}, []campaign.AmendmentKind{campaign.Routine, campaign.Routine}},
		{track, campaign.FieldStart, []string{"10"}, []campaign.AmendmentKind{campaign.Routine}},
		{track, campaign.FieldDirection, []string{"increasing", "decreasing"}, []campaign.AmendmentKind{campaign.Routine, campaign.Correction}},
		{track, campaign.FieldGradient, []string{"1"}, []campaign.AmendmentKind{campaign.Correction}},
		{track, campaign.FieldStanding, []string{campaign.StruckOut}, []campaign.AmendmentKind{campaign.Correction}},
		{"", campaign.FieldGradient, []string{"1"}, []campaign.AmendmentKind{campaign.FirstValue}},
		{profile, campaign.FieldStart, []string{"10", "", "20"}, []campaign.AmendmentKind{campaign.FirstValue, campaign.Correction, campaign.Correction}},
	} {
		f := typedField(t)
		f.set(track, c.track+"\n")
		f.must(os.WriteFile(f.path("track.csv"), []byte("position_m,height_m\n0,100\n1000,101\n"), 0o600))
		for _, value := range c.values {
			_, err := f.folder().Amend(campaign.Amendment{Run: "A", Field: c.field, New: value, Reason: "noted"})
			f.must(err)
		}
		e := f.evaluate()
		var got []campaign.AmendmentKind
		for _, a := range e.Amendments {
			got = append(got, a.Kind)
		}
		if !slices.Equal(got, c.want) || e.Corrected("laden-120/A") != slices.Contains(c.want, campaign.Correction) {
			t.Errorf("%s %q with %q: the kinds are %q; want %q", c.field, c.values, c.track, got, c.want)
		}
	}
}
