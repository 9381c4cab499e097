package workbook

import (
	"math"

	"github.com/slipbrake/slipbrake/report/internal/sheet"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// pageColumns hold the figures and the charts. The samples stand to their right, unprinted.
const pageColumns = 4

// traceSheet shows one recorded run: what was measured, charts, and the samples behind them.
func (b *builder) traceSheet(t *trace.View) (*sheet.Sheet, error) {
	s := b.newSheet(b.Textf("Run %s", t.Run.ID), b.Textf("Run %s", inTitle(t.Run.ID)), 40, 17, 9, 38)
	s.Portrait, s.OnePage = true, true
	figures := b.newTable(s, nil, "Quantity", "Value", "Unit", "Remark")
	s.FrozenRows = s.Rows()
	b.measurement(figures, t)
	check := figures.add(text(b.Text("Distance from the samples on this sheet")), dash(), text("m"), text(b.Text("Cannot be added up: the speed has a gap")))
	b.evidence(s, *t.Run.Stop)
	for _, f := range t.Run.Stop.Findings {
		s.Add(text(b.Textf("Finding (%s): %s", b.Term(string(f.Level)), b.Render(f.Words()))).Over(pageColumns))
	}
	across(s, sheet.Note, b.Textf("The columns to the right are read from the recording every %g s, and are empty in a gap. The run was measured on every sample, which slipbrake export gives.", 1/t.Grid.RateHz))
	top := s.Rows() + 1

	data := b.addSamples(t, sheet.Ref{Sheet: s, Column: pageColumns + 2, Row: s.FrozenRows})
	values, err := data.read()
	if err != nil {
		return nil, err
	}
	if sum, whole := data.distance(values); whole {
		check[1].Set(sum)
		check[3].Set(text(b.Text("A live cross-check by the trapezoidal rule; it enters no result")))
	}
	for _, chart := range []struct {
		title  string
		wanted func(trace.Channel) bool
	}{{b.Text("Speed (km/h)"), trace.Channel.IsSpeed}, {b.Text("Pressure (bar)"), trace.Channel.IsPressure}} {
		if columns := data.columns(chart.wanted); len(columns) > 0 {
			s.Charts = append(s.Charts, sheet.Chart{
				At: sheet.Ref{Sheet: s, Column: 1, Row: top}, Columns: pageColumns,
				XTitle: b.Text("Time from the trigger (s)"), YTitle: chart.title,
				X: data.time, Ys: columns, LastRow: data.time.Row + t.Grid.Rows,
				Least: 5 * math.Floor(t.FromS/5), Most: 5*math.Floor(t.ToS/5) + 5,
			})
			top += sheet.ChartRows
		}
	}
	s.PrintTo = sheet.Ref{Sheet: s, Column: pageColumns, Row: top}
	return s, nil
}

func (b *builder) measurement(figures table, t *trace.View) {
	run, stop := t.Run, t.Run.Stop
	row := func(label string, value sheet.Cell, unit, remark string) {
		value.Right = true
		figures.add(text(b.Text(label)), value, text(unit), text(remark))
	}
	figures.sheet.Add(text(b.Text("Run")), text(run.ID).Over(pageColumns-1))
	if run.Series != "" {
		figures.sheet.Add(text(b.Text("Series")), text(run.Series).Over(pageColumns-1))
	}
	figures.sheet.Add(text(b.Text("Status")), text(b.Term(string(run.Status))).As(sheet.Result).Over(pageColumns-1))
	if remarks := b.remarks(run); remarks != "" {
		figures.sheet.Add(text(b.Text("Why, and where from")), text(remarks).Over(pageColumns-1))
	}
	row("Trigger, on the time axis of the recording", number(stop.TriggerS, 3), "s", b.Textf("Found from: %s", b.Term(string(stop.TriggerSource))))
	row("Speed at the trigger", number(stop.SpeedKmh, 2), "km/h", "")
	row("Time to standstill", number(stop.DurationS, 2), "s", "")
	row("Delay to first air", optional(stop.CylinderDelayS, 2), "s", "")
	row("Filling time, t_s", optional(stop.FillingTimeS, 2), "s", b.Text("From first air to 95 % of the final pressure"))
	row("Final cylinder pressure", optional(stop.CylinderBar, 2), "bar", "")
	row("Equivalent build-up time, t_e", optional(stop.EquivalentTimeS, 2), "s", "")
	row("Equivalent deceleration, a_e", optional(stop.DecelerationMps2, 3), "m/s²", "")
	if stop.Usable {
		row("Distance to standstill", number(stop.DistanceM, 2).As(sheet.Result), "m", b.Textf("Found from: %s", b.Term(stop.DistanceSource)))
	} else {
		row("Distance to standstill", number(stop.DistanceM, 2).As(sheet.Caution), "m", b.Text("AN ESTIMATE: the recording is not usable"))
	}
}
