package plots

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

var (
	triggerLine    = draw.LineStyle{Color: ink, Width: 0.6}
	standstillLine = draw.LineStyle{Color: ink, Width: 0.6, Dashes: []vg.Length{2.5, 1.5}}
)

// runHeight leaves room on half a page for the caption.
const runHeight = vg.Length(328)

// run draws the stop against time. Beside that stand the speed against distance, the application seen
// closely, and the other sources of the distance. Chosen channels fill both columns up.
func (b *builder) run(t *trace.View) {
	const mostLeft, mostRight = 5, 4
	f := b.newFigure("run-"+t.Run.ID, b.runTitle(t), b.runNotes(t)...)
	f.Legend = b.marksLegend(t)
	left := []*Panel{b.speedPanel(t), b.decelerationPanel(t)}
	right := []*Panel{b.distancePanel(t)}
	pressures := append(t.Select(isPipe), t.Select(isCylinder)...)
	if len(pressures) > 0 {
		left, right = append(left, b.pressurePanel(t, pressures)), append(right, b.applicationPanel(t, pressures))
	} else {
		right = append(right, b.onsetPanel(t))
	}
	if len(t.Differences) > 0 {
		right = append(right, b.differencePanel(t))
	}
	chosen := b.chosenPanels(t)
	fitting := len(chosen) <= mostLeft+mostRight-len(left)-len(right)
	if fitting {
		toTheLeft := min(len(chosen), mostLeft-len(left))
		left, right = append(left, chosen[:toTheLeft]...), append(right, chosen[toTheLeft:]...)
	}
	f.Columns = []Column{{Panels: b.overTime(left), Share: 1.55}, {Panels: b.overTime(right)}}
	f.fillHeight(runHeight)
	if len(chosen) > 0 {
		b.chosenChannels(t, fitting)
	}
}

func isPipe(c trace.Channel) bool { return c.IsPressure() && !isCylinder(c) }

// fillHeight gives the panels what the legend and the notes leave.
func (f *Figure) fillHeight(height vg.Length) {
	f.PanelsHeight = height
	_, whole := f.Bare().Size()
	f.PanelsHeight -= whole - height
}

// overTime names the time axis below the last of some panels.
func (b *builder) overTime(panels []*Panel) []*Panel {
	if last := panels[len(panels)-1]; last.XLabel == "" {
		last.XLabel = b.Text("Time from the trigger (s)")
	}
	return panels
}

// chosenChannels draws the chosen channels by themselves, which a document needs only if the run's figure is full.
func (b *builder) chosenChannels(t *trace.View, inRunFigure bool) {
	const rowHeight, mostRows, columns = 56, 5, 2
	for panels := range slices.Chunk(b.chosenPanels(t), mostRows*columns) {
		f := b.newFigure("channels-"+t.Run.ID, b.Textf("Run %s: the further channels chosen", short(t.Run.ID)))
		rows := len(panels)
		if rows > mostRows {
			rows = (rows + 1) / columns
		}
		for column := range slices.Chunk(panels, rows) {
			f.Columns = append(f.Columns, Column{Panels: b.overTime(column)})
		}
		f.PanelsHeight, f.Legend, f.FileOnly = vg.Length(max(2, rows))*rowHeight+2*leading, b.marksLegend(t), inRunFigure
	}
}

func (b *builder) runTitle(t *trace.View) string {
	if t.Run.Series == "" {
		return b.Textf("Run %s, in no series: %s", short(t.Run.ID), b.Term(string(t.Run.Status)))
	}
	return b.Textf("Run %s of series %s: %s", short(t.Run.ID), short(t.Run.Series), b.Term(string(t.Run.Status)))
}

func (b *builder) runNotes(t *trace.View) []string {
	stop := t.Run.Stop
	notes := []string{b.Textf("Measured: %.1f m from %.1f km/h, in %.1f s. Trigger found from: %s.",
		stop.DistanceM, digits.SpeedAgainst(b.e.Result, t.Run), stop.DurationS, b.Term(string(stop.TriggerSource)))}
	if !stop.Usable {
		notes = append(notes, b.Text("These figures are ESTIMATES: the recording is not usable."))
	}
	// What no run has is said once, above all figures.
	lacking := slices.DeleteFunc(trace.Set{t}.Lacks(b.e.Dossier.Report.PlotChannels), func(name string) bool {
		return slices.Contains(b.lacking, name)
	})
	if len(lacking) > 0 {
		notes = append(notes, b.Textf("Not recorded in this run: %s.", Titles(lacking, b.Language)))
	}
	if t.Run.Reason != "" {
		notes = append(notes, b.Textf("Why: %s", words.Short(b.Render(t.Run.Why()), 400)))
	}
	return []string{strings.Join(notes, " ")}
}

func (b *builder) marksLegend(t *trace.View) []Entry {
	// It is not called standstill where the recording may have ended before that.
	end := b.Text("estimated end")
	if t.Run.Stop.Usable {
		end = b.Text("standstill")
	}
	return []Entry{
		{Label: b.Text("application (trigger)"), Line: triggerLine, upright: true},
		{Label: end, Line: standstillLine, upright: true},
	}
}

// marks draws the application at 0, and the end of the stop.
func marks(end float64) Layer {
	return func(a Area) {
		a.Upright(triggerLine, 0)
		a.Upright(standstillLine, end)
	}
}
