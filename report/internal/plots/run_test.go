package plots_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/recorder"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// withChannels is a campaign whose first run has further channels, each a copy of the speed. Its second has none.
func withChannels(t *testing.T, further []string, chosen ...string) *campaign.Evaluation {
	t.Helper()
	d := fixture.Wagon(analysis.K)
	signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 20, 1)
	for _, name := range further {
		copied := signals[0]
		copied.Channel, copied.Values = name, slices.Clone(copied.Values)
		copied.Values[0]++
		signals = append(signals, copied)
	}
	d.Record(t, "R_1", "laden-120", signals)
	signals, _ = fixture.Signals(sim.Stop{SpeedKmh: 121}, 20, 2)
	d.Record(t, "2", "laden-120", signals)
	e := d.Evaluate(t)
	e.Dossier.Report.PlotChannels = chosen
	return e
}

func printed(e *campaign.Evaluation, prefix string) (found []*plots.Figure) {
	return slices.DeleteFunc(figures(e), func(f *plots.Figure) bool { return f.FileOnly || !strings.HasPrefix(f.Name, prefix) })
}

func TestOnlyTheChosenChannelsArePlotted(t *testing.T) {
	t.Parallel()
	further := []string{"satellites", "latitude_deg", "wheel_temperature_c.1", "wheel_temperature_c.2", "speed_kmh.radar"}
	e := withChannels(t, further, "Wheel_Temperature_C", "pipe_bar")
	d := draw(named(t, e, "run-R_1"))
	for text, want := range map[string]bool{
		"Wheel temperature (°C)": true, "Speed radar": true, "Other sources": true, "application (trigger)": true,
		"Satellites": false, "Latitude": false, "_kmh": false, "_bar": false, "Not recorded": false,
	} {
		if d.says(text) != want {
			t.Errorf("the figure says %q: %t", text, !want)
		}
	}
	if !draw(named(t, e, "channels-R_1")).says("Wheel temperature (°C)") || len(printed(e, "channels-")) > 0 {
		t.Error("the chosen channels must have a file of their own, and no second place in the document")
	}
	second := draw(named(t, e, "run-2"))
	if !second.says("Not recorded in this run: Wheel") || second.says("Other sources") {
		t.Error("a run must say what it lacks, and compare no sources where it has one")
	}
}

func TestChannelsThatDoNotFitBesideTheRunFollowIt(t *testing.T) {
	t.Parallel()
	var further []string
	for i := range 12 {
		further = append(further, fmt.Sprintf("gauge%c_mm", 'a'+i))
	}
	found := printed(withChannels(t, further, further...), "channels-")
	if len(found) != 2 || !draw(found[0]).says("Gaugea (mm)") || !draw(found[1]).says("Gaugel (mm)") {
		t.Errorf("twelve channels are in %d figures, or one is missing", len(found))
	}
}

func TestASymbolHasASubscriptAndANameHasNone(t *testing.T) {
	t.Parallel()
	d := draw(named(t, withChannels(t, nil), "run-R_1"))
	for symbol, index := range map[string]string{"t": "s", "a": "e"} {
		i := slices.IndexFunc(d.texts, func(s *recorder.FillString) bool { return s.String == symbol })
		if i < 0 {
			t.Fatalf("there is no %s", symbol)
		}
		if own, next := d.texts[i], d.texts[i+1]; next.String != index || next.Size >= own.Size || next.Point.Y >= own.Point.Y {
			t.Errorf("%v is followed by %v", own, next)
		}
	}
	if !d.says("Run R_1 of") {
		t.Error("the run's name was changed")
	}
}

// inkIn is the mean darkness of a square, from 0 to 1.
func inkIn(picture image.Image, square image.Rectangle) (ink float64) {
	for y := square.Min.Y; y < square.Max.Y; y++ {
		for x := square.Min.X; x < square.Max.X; x++ {
			r, _, _, _ := picture.At(x, y).RGBA()
			ink += 1 - float64(r)/0xFFFF
		}
	}
	return ink / float64(square.Dx()*square.Dy())
}

func TestThePNGShowsWhatGonumWouldDraw(t *testing.T) {
	t.Parallel()
	const dotsPerInch, side = 170, 40
	f := named(t, withChannels(t, nil), "run-R_1")
	var file bytes.Buffer
	err := f.WritePNG(&file)
	got, errDecode := png.Decode(&file)
	if err != nil || errDecode != nil {
		t.Fatal(err, errDecode)
	}
	canvas := vgimg.NewWith(vgimg.UseWH(f.Size()), vgimg.UseDPI(dotsPerInch))
	f.Draw(canvas)
	want := canvas.Image()
	if got.Bounds() != want.Bounds() {
		t.Fatalf("the picture is %v; want %v", got.Bounds(), want.Bounds())
	}
	for y := 0; y+side < got.Bounds().Dy(); y += side {
		for x := 0; x+side < got.Bounds().Dx(); x += side {
			square := image.Rect(x, y, x+side, y+side)
			if a, b := inkIn(got, square), inkIn(want, square); math.Abs(a-b) > 0.05 {
				t.Errorf("%v is %.2f dark; want %.2f", square, a, b)
			}
		}
	}
}
