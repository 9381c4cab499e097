package mishap

import "github.com/slipbrake/slipbrake/sensors"

// triggerKinds are faults of the trigger channel.
func triggerKinds() []Kind {
	return []Kind{
		{Name: "trigger bounces", Class: Sound, rig: bounces},
		{Name: "trigger falls from 24 V", Class: Sound, rig: fallsFrom24V},
		{Name: "trigger unwired", Class: Sound, rig: unwired},
		{Name: "trigger on the slip hook", Class: Faulty, rig: onTheHook},
		{Name: "pressure switch", Class: Faulty, rig: pressureSwitch},
		{Name: "pressure switch, no pipe", Class: Hidden, rig: all(pressureSwitch, without(sensors.Pipe))},
	}
}

func bounces(r *rig) {
	at(400)(r)
	trigger := r.column(sensors.Trigger)
	trigger.reads = trigger.reads.during(0.003, r.between(0.02, 0.08), func(float64) float64 {
		return float64(r.IntN(2))
	})
}

func fallsFrom24V(r *rig) {
	trigger := r.column(sensors.Trigger)
	trigger.reads = r.run.filtered(constant(24).less(trigger.reads), r.between(0.01, 0.025), 1)
	trigger.noise = 0.15
}

// unwired is an open analogue input.
func unwired(r *rig) {
	trigger := r.column(sensors.Trigger)
	trigger.reads, trigger.noise = constant(0), r.between(0.05, 0.25)
}

func onTheHook(r *rig) {
	trigger := r.column(sensors.Trigger)
	trigger.reads = trigger.reads.delayed(-r.between(0.3, 1))
}

// pressureSwitch closes only when the pipe has fallen a good way.
func pressureSwitch(r *rig) {
	setBar := r.between(2.5, 3.5)
	trigger := r.column(sensors.Trigger)
	trigger.reads = trigger.reads.delayed(firstS(r.run.pipeBar, func(bar float64) bool { return bar < setBar }))
}
