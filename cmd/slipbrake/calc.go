package main

import (
	"errors"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

type calcCommands struct {
	Calc struct {
		Lambda     lambdaCommand     `cmd:"" help:"Read λ from a distance, or a distance from λ (Table S1)."`
		BrakedMass brakedMassCommand `cmd:"" help:"Calculate the braked mass of P10 blocks by the factor k (S.1.2.1)."`
		Stop       stopCommand       `cmd:"" help:"Calculate stops from a description of the brakes (S.4, S.1.2.2)."`
		Changeover changeoverCommand `cmd:"" help:"Find where an empty/loaded device may change over (TSI WAG Table C.3)."`
		Descent    descentCommand    `cmd:"" help:"Work out the thermal duty on a long descent (TSI WAG, SAM F005)."`
		Hold       holdCommand       `cmd:"" help:"See whether a vehicle is held at rest on a gradient (TSI WAG, SAM F005)."`
		Isolated   isolatedCommand   `cmd:"" help:"Find the speed allowed with brakes isolated (SAM F005 8.2.2.1)."`
		Train      trainCommand      `cmd:"" help:"Make out a French brake sheet: second-hand, and not for operating a train."`
		Estimate   estimateCommand   `cmd:"" help:"Estimate a train's stop by Pedelucq, Maison or Sauthoff."`
	} `cmd:"" group:"Calculate" help:"Work out what a test should give, and what follows from it."`
}

type calcOutput struct {
	JSON bool `name:"json" help:"Print JSON, unrounded."`
}

// printCalc names a wrong value by its flag.
func printCalc[T report.Calculated](s streams, o calcOutput, result T, err error) error {
	// One that is wrapped comes from a file, and has its place already.
	if problem, found := errors.AsType[*analysis.InputError](err); found && errors.Unwrap(err) == nil {
		return words.Errorf("--%s %s", strings.ReplaceAll(problem.Key, "_", "-"), problem.Said)
	}
	switch {
	case err != nil:
		return err
	case o.JSON:
		return report.CalcJSON(s.out, result)
	}
	return s.terminal().Calculated(result)
}

type lambdaCommand struct {
	Speed    analysis.KmH      `required:"" placeholder:"KMH" help:"The nominal initial speed."`
	Distance *analysis.Metres  `xor:"from" placeholder:"M" help:"The corrected mean distance."`
	Lambda   *analysis.Percent `xor:"from" placeholder:"PCT" help:"A braked mass percentage, to find its distance."`
	MassT    *analysis.Tonnes  `placeholder:"T" help:"The mass, to find the braked mass."`
	Train    bool              `help:"Use the curves for a whole train, which are known only second-hand."`
	calcOutput
}

func (c *lambdaCommand) Run(s streams) error {
	curve, listed := analysis.CurveAt(c.Speed)
	speeds := words.Say("100, 120, 140 or 160, the curves of Table S1")
	if c.Train {
		curve, listed = analysis.TrainCurveAt(c.Speed)
		speeds = words.Say("100, 120, 140, 150, 160, 180 or 200, the train curves")
	}
	switch {
	case !listed:
		return words.Errorf("--speed is %g; expected %s", c.Speed, speeds)
	case c.Lambda == nil && c.Distance == nil:
		return words.Errorf("give --distance, such as 700, or --lambda, such as 100")
	case input.Optional("lambda", c.Lambda, input.LambdaPct) != nil:
		return words.Errorf("--lambda is %g; expected 5 to 500 per cent, such as 100", *c.Lambda)
	case c.Lambda != nil:
		c.Distance = new(curve.Distance(*c.Lambda))
	}
	reading, err := curve.Read(*c.Distance, c.MassT)
	return printCalc(s, c.calcOutput, reading, err)
}

type brakedMassCommand struct {
	Blocks       analysis.Brake        `required:"" placeholder:"P10-Bg|P10-Bgu" help:"The type of block."`
	Holders      int                   `required:"" placeholder:"N" help:"The number of block holders."`
	ForceKn      *analysis.KiloNewtons `placeholder:"F" help:"F_dyn: the force on each holder, in motion."`
	TotalForceKn *analysis.KiloNewtons `placeholder:"F" help:"ΣF_dyn instead: the force on all the holders."`
	MassT        *analysis.Tonnes      `placeholder:"T" help:"The mass, to find λ."`
	TestedT      *analysis.Tonnes      `placeholder:"T" help:"A braked mass from tests, to find which of the two stands (S.1.3)."`
	Rigging      riggingFlags          `embed:"" group:"Or from the cylinder and rigging"`
	MaxSpeedKmh  *analysis.KmH         `group:"Conditions of S.1.2.1" placeholder:"KMH" help:"The wagon's top speed."`
	WheelMm      *analysis.Millimetres `group:"Conditions of S.1.2.1" placeholder:"MM" help:"The wheels' nominal diameter."`
	BothSides    *bool                 `group:"Conditions of S.1.2.1" negatable:"" help:"Whether the wheels are braked on both sides."`
	calcOutput
}

// riggingFlags has the fields of [analysis.Linkage].
type riggingFlags struct {
	Cylinders          *int                  `placeholder:"N" help:"How many such cylinders there are; one without it."`
	CylinderForceKn    *analysis.KiloNewtons `placeholder:"F" help:"F_t: the cylinder's force, net of the recoil. Or give the next four."`
	PressureBar        *analysis.Bar         `placeholder:"P" help:"The cylinder's pressure."`
	AreaCm2            *float64              `name:"area-cm2" placeholder:"A" help:"The piston's area."`
	CylinderEfficiency *float64              `placeholder:"E" help:"The cylinder's efficiency."`
	SpringKn           *analysis.KiloNewtons `placeholder:"F" help:"The recoil of the cylinder and the rigging."`
	Ratio              *float64              `placeholder:"I" help:"i: the rigging's total ratio."`
	RatioAfterCentral  *float64              `placeholder:"I" help:"i*: the ratio after the central rigging; normally 4, or 8 with bogies."`
	AdjusterKn         *analysis.KiloNewtons `placeholder:"F" help:"F_R: the slack adjuster's force; usually 2."`
	Efficiency         *float64              `placeholder:"E" help:"η_dyn: the mean efficiency in motion, such as 0.83."`
}

func (c *brakedMassCommand) Run(s streams) error {
	brake := analysis.BlockBrake{
		Blocks: c.Blocks, Holders: c.Holders, HolderForceKn: c.ForceKn, TotalForceKn: c.TotalForceKn,
		MaxSpeedKmh: c.MaxSpeedKmh, WheelMm: c.WheelMm, BothSides: c.BothSides, MassT: c.MassT, TestedT: c.TestedT,
	}
	if c.Rigging != (riggingFlags{}) {
		brake.Rigging = new(analysis.Linkage(c.Rigging))
	}
	mass, err := brake.Calculate()
	if err != nil && c.ForceKn != nil {
		brake.HolderForceKn, brake.TotalForceKn = nil, c.ForceKn
		if _, asTotal := brake.Calculate(); asTotal == nil && c.TotalForceKn == nil {
			return words.Errorf("%w; if it is the force on all of them, give it as --total-force-kn", err)
		}
	}
	return printCalc(s, c.calcOutput, mass, err)
}

type stopCommand struct {
	File string `arg:"" help:"A TOML file that describes the vehicle and its brakes."`
	calcOutput
}

func (c *stopCommand) Run(s streams) error {
	calculation, err := campaign.CalculateStops(c.File)
	return printCalc(s, c.calcOutput, calculation, err)
}
