package workbook

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/report/internal/sheet"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

const (
	// A trace has this many rows a second, and fewer if it would have more than mostTraceRows.
	traceRateHz, mostTraceRows = 10, 2000
	// pageColumns hold the figures and the charts. The samples stand to their right, unprinted.
	pageColumns = 4
)

// traceSheet shows one recorded run: what was measured, charts, and the samples behind them.
func (b *builder) traceSheet(t *trace.View) *sheet.Sheet {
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
	data := newSamples(t)
	across(s, sheet.Note, b.Textf("The columns to the right are read from the recording every %g s, and are empty in a gap. The run was measured on every sample, which slipbrake export gives.", 1/data.rateHz))
	top := s.Rows() + 1

	data.write(b, sheet.Ref{Sheet: s, Column: pageColumns + 2, Row: s.FrozenRows})
	if sum, whole := data.distance(); whole {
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
				X: data.time, Ys: columns, LastRow: data.time.Row + len(data.timesS), Least: 5 * math.Floor(t.FromS/5), Most: 5*math.Floor(t.ToS/5) + 5,
			})
			top += sheet.ChartRows
		}
	}
	s.PrintTo = sheet.Ref{Sheet: s, Column: pageColumns, Row: top}
	return s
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

// samples is a trace on an even time grid that has a row at the trigger.
type samples struct {
	*trace.View
	rateHz float64
	timesS []float64
	// time and channels are the headers of the columns.
	time     sheet.Ref
	channels []sheet.Ref
}

func newSamples(t *trace.View) *samples {
	s := &samples{View: t, rateHz: traceRateHz}
	for (t.ToS-t.FromS)*s.rateHz > mostTraceRows {
		s.rateHz /= 2
	}
	for k := int(t.FromS * s.rateHz); float64(k) <= t.ToS*s.rateHz; k++ {
		s.timesS = append(s.timesS, float64(k)/s.rateHz)
	}
	return s
}

// write puts the header of the time at a cell, with the channels beside it and the values below.
func (s *samples) write(b *builder, at sheet.Ref) {
	const gutter, width = 3, 14
	at.Sheet.Widths = append(at.Sheet.Widths, gutter)
	column := func(header string, decimals int, value func(timeS float64) (float64, bool)) sheet.Ref {
		head, scale := at, math.Pow10(decimals)
		at.Column, at.Sheet.Widths = at.Column+1, append(at.Sheet.Widths, width)
		head.Set(text(header).As(sheet.Header))
		for i, timeS := range s.timesS {
			if v, known := value(timeS); known {
				below(head, i).Set(number(math.Round(v*scale)/scale, decimals).As(sheet.Sample))
			}
		}
		return head
	}
	s.time = column("time_s", 1, func(timeS float64) (float64, bool) { return timeS, true })
	column(b.Text("travelled_m"), 2, s.Travelled.At)
	for _, c := range s.Channels {
		s.channels = append(s.channels, column(c.Name, 3, c.At))
	}
}

func below(header sheet.Ref, i int) sheet.Ref {
	header.Row += 1 + i
	return header
}

func (s *samples) columns(wanted func(trace.Channel) bool) (headers []sheet.Ref) {
	for i, c := range s.Channels {
		if wanted(c) {
			headers = append(headers, s.channels[i])
		}
	}
	return headers
}

// distance integrates the speed column from the trigger to standstill. An empty cell would count
// as no speed and shorten the sum, so with a gap there is none.
func (s *samples) distance() (sheet.Cell, bool) {
	speed := s.channels[slices.IndexFunc(s.Channels, func(c trace.Channel) bool { return c.Name == s.Speed.Name })]
	first := slices.Index(s.timesS, 0)
	last := min(first+int(math.Round(float64(s.Run.Stop.DurationS)*s.rateHz)), len(s.timesS)-1)
	var sumM float64
	for i := first; i <= last; i++ {
		if _, known := s.Speed.At(s.timesS[i]); !known {
			return sheet.Cell{}, false
		}
		if i > first {
			sumM += (s.timesS[i] - s.timesS[i-1]) * math.Abs(below(speed, i).Number()+below(speed, i-1).Number()) / 2 / 3.6
		}
	}
	from := func(column sheet.Ref) string { return below(column, first).To(below(column, last-1)) }
	to := func(column sheet.Ref) string { return below(column, first+1).To(below(column, last)) }
	return live(sumM, 2, "SUMPRODUCT(%s-%s,ABS(%s+%s))/2/3.6", to(s.time), from(s.time), to(speed), from(speed)), last > first
}
