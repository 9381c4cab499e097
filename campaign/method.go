package campaign

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/store"
	"github.com/slipbrake/slipbrake/internal/units"
)

// noteEarlierMethod says what a run was, if an earlier method measured it otherwise.
func noteEarlierMethod(stop *analysis.Stop, saved store.Run) {
	// Half of the last digit that is printed.
	const movedM, movedKmh = 0.05, 0.05
	first, method := saved.First, saved.Method()
	if method >= analysis.Method || first.DistanceM == 0 {
		return
	}
	moved := units.Abs(stop.DistanceM-first.DistanceM) >= movedM || units.Abs(stop.SpeedKmh-first.SpeedKmh) >= movedKmh
	add := func(format string) {
		stop.Add(analysis.Note, "method-changed", format, method, first.DistanceM, first.SpeedKmh)
	}
	switch known := first.Usable != nil; {
	case known && *first.Usable && !stop.Usable:
		add("the earlier method %d measured %.1f m from %.1f km/h, and found the run usable")
	case known && !*first.Usable && stop.Usable:
		add("the earlier method %d measured %.1f m from %.1f km/h, and found the run not usable")
	case !known && !stop.Usable:
		add("the earlier method %d measured %.1f m from %.1f km/h, and with its fewer checks may have found the run usable")
	case moved:
		add("the earlier method %d measured %.1f m from %.1f km/h")
	}
}
