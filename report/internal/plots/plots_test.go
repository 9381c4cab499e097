package plots_test

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func figures(e *campaign.Evaluation) []*plots.Figure {
	return plots.All(e, trace.All(e, words.Language{}), words.Language{})
}

// drawing is what a figure puts on a canvas.
type drawing struct {
	texts   []*recorder.FillString
	strokes []vg.Path
}

func draw(f *plots.Figure) (d drawing) {
	var canvas recorder.Canvas
	f.Draw(&canvas)
	for _, action := range canvas.Actions {
		switch a := action.(type) {
		case *recorder.FillString:
			d.texts = append(d.texts, a)
		case *recorder.Stroke:
			d.strokes = append(d.strokes, a.Path)
		}
	}
	return d
}

func (d drawing) says(text string) bool {
	var all strings.Builder
	for _, s := range d.texts {
		all.WriteString(s.String)
	}
	return strings.Contains(all.String(), text)
}

func named(t *testing.T, e *campaign.Evaluation, name string) *plots.Figure {
	t.Helper()
	for _, f := range figures(e) {
		if strings.HasPrefix(f.Name, name) {
			return f
		}
	}
	t.Fatalf("there is no figure %s", name)
	return nil
}

func TestEveryFigureSaysWhetherItIsSimulated(t *testing.T) {
	t.Parallel()
	for name, e := range fixture.Gallery(t) {
		for _, f := range figures(e) {
			if got := draw(f).says("SIMULATED"); got != e.Inputs.Simulated {
				t.Errorf("%s, %s: labelled as simulated: %t", name, f.Name, got)
			}
		}
	}
}

func TestFiguresSayItInWords(t *testing.T) {
	t.Parallel()
	gallery := fixture.Gallery(t)
	gallery["H"] = fixture.Example(analysis.P10Bgu).Evaluate(t)
	for _, c := range [][]string{
		{"H", "assessment", "laden-120: 687.8 m, λ = 102.6 %", "λ = 97.6 %, B = 56.6 t", "160 km/h"},
		{"H", "distances-laden-120", "693.9", "mean of the valid runs: 694.5 m", "± 6.0 m"},
		{"accepted", "run-004", "outlier", "trigger", "ts= 4.", "standstill", "Brake pipe", "Brake cylinder", "Deceleration (m/s²)"},
		{"accepted", "overlay-laden-120", "003: off-speed"},
		{"interrupted", "distances-laden-120", "NOT ACCEPTED (interrupted)", "after interruption"},
		{"incomplete", "assessment", "PROVISIONAL", "no result"},
		{"incomplete", "run-con-2", "ESTIMATES"},
		{"empty", "assessment", "No series has a λ yet."},
	} {
		d := draw(named(t, gallery[c[0]], c[1]))
		for _, text := range c[2:] {
			if !d.says(text) {
				t.Errorf("%s, %s does not say %q", c[0], c[1], text)
			}
		}
	}
}

// isRuled tells a grid or a frame, which is many lines in one path.
func isRuled(path vg.Path) bool { return len(path) > 2 && path[2].Type == vg.MoveComp }

func TestALineIsSplitAtAGap(t *testing.T) {
	t.Parallel()
	slopes := func(gapS float64) (n int) {
		d := fixture.Wagon(analysis.K)
		signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 20, 1)
		fixture.Cut(&signals[0], 15, 15+gapS)
		d.Record(t, "1", "laden-120", signals[:2])
		for _, path := range draw(named(t, d.Evaluate(t), "run-1")).strokes {
			// Axes, grids and marks are upright or level.
			if from, to := path[0].Pos, path[len(path)-1].Pos; from.X != to.X && from.Y != to.Y && !isRuled(path) {
				n++
			}
		}
		return n
	}
	// The speed and the pressure are drawn twice, and the deceleration once. The gap splits all but the pressure.
	if whole, gapped := slopes(0), slopes(3); whole != 5 || gapped != 8 {
		t.Errorf("got %d lines, and %d with a gap in the speed; want 5 and 8", whole, gapped)
	}
}

func TestFilesAreWellFormedWhateverTheSamples(t *testing.T) {
	t.Parallel()
	d := fixture.Wagon(analysis.K)
	signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 10, 1)
	at := signals[0].TimeS[100:104]
	d.Record(t, "<&\a-->", "", append(signals,
		analysis.Signal{Channel: "error_code", TimeS: at, Values: []float64{1, math.MaxFloat64, -math.MaxFloat64, math.NaN()}},
		analysis.Signal{Channel: "counter", TimeS: at, Values: []float64{1e18, 1e18, 1e18 + 128, 1e18}},
		analysis.Signal{Channel: "once", TimeS: at[:1], Values: []float64{0}}))
	e := d.Evaluate(t)
	e.Dossier.Report.PlotChannels = []string{"error_code", "counter", "once"}
	f := named(t, e, "channels-")
	var file bytes.Buffer
	err := f.WritePNG(&file)
	if _, decodeErr := png.Decode(&file); err != nil || decodeErr != nil {
		t.Errorf("PNG: %v, %v", err, decodeErr)
	}
	file.Reset()
	err = f.WriteSVG(&file)
	data := file.Bytes()
	if decodeErr := xml.Unmarshal(data, new(struct{})); err != nil || decodeErr != nil || bytes.Contains(data, []byte("NaN")) {
		t.Errorf("SVG: %v, %v, or a NaN in it", err, decodeErr)
	}
}
