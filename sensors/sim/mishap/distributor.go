package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors/internal/physics"
)

const (
	// The distributor ignores a fall of the pipe under deadBandBar, and is fully on at fullDropBar.
	deadBandBar, fullDropBar = 0.28, 1.5
	// inshotS is the length of the in-shot, and lapS the time constant with which the valve closes.
	inshotS, lapS = 0.2, 0.25
	// The cylinder empties towards −exhaustBar, so that 3.8 bar fall to 0.4 bar in 17 s.
	exhaustBar, exhaustS = 0.6, 11.5
)

// demandBar is the cylinder pressure that the distributor aims at.
func (p *plan) demandBar(sinceS float64) float64 {
	dropBar := physics.RunningPipeBar - p.pipeBar(sinceS-p.CylinderDelayS)
	if dropBar < deadBandBar {
		return p.residualBar
	}
	return max(p.residualBar, p.fullBar*(1+p.creep(sinceS))*min(1, dropBar/fullDropBar))
}

// fill returns the cylinder's pressure at each step, from the start of the recording to untilS.
func (p *plan) fill(untilS float64) []float64 {
	chokeS := (p.FillingTimeS - inshotS) / math.Log((p.supplyBar-p.inshotBar)/(p.supplyBar-0.95*p.fullBar))
	bar, strokeLeftS := p.residualBar, p.strokeS
	bars := make([]float64, int((p.leadS+untilS)/stepS))
	for i := range bars {
		bars[i] = bar
		demandBar := p.demandBar((float64(i)+0.5)*stepS - p.leadS)
		switch {
		case demandBar < bar:
			bar = max(demandBar, bar-(bar+exhaustBar)/exhaustS*stepS)
		case strokeLeftS > 0 && bar >= p.strokeBar:
			strokeLeftS -= stepS
		case bar < p.inshotBar:
			bar = min(demandBar, bar+p.inshotBar/inshotS*stepS)
		default:
			bar += min((p.supplyBar-bar)/chokeS, (demandBar-bar)/lapS) * stepS
		}
	}
	return bars
}
