package calc

import (
	"cmp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/changeover"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func changeoverForm() Form {
	return Form{
		Name: "changeover", Title: words.Say("Changeover mass (TSI WAG Table C.3)"),
		Fields: []Field{
			field(Number, "tare_t", words.Say("Tare"), "t", "22").required(),
			field(Number, "max_mass_t", words.Say("Greatest mass"), "t", "80").required(),
			field(Number, "empty_braked_t", words.Say("Braked mass, empty position"), "t", "27").required(),
			field(Number, "loaded_braked_t", words.Say("Braked mass, loaded position"), "t", "56").required(),
			field(Number, "changeover_t", words.Say("Changeover mass"), "t", "47"),
			axlesField,
			field(Count, "braked_axles", words.Say("Braked axles"), "", "4"),
			field(Switch, "blocks", words.Say("Braked with blocks"), "", ""),
			field(Switch, "ss", words.Say("Regime SS"), "", ""),
		},
		fill: fillChangeover, solve: solveChangeover,
	}
}

func solveChangeover(j *job) error {
	window, err := changeover.Wagon{
		TareT: number[units.Tonnes](j, "tare_t"), MaxMassT: number[units.Tonnes](j, "max_mass_t"),
		EmptyBrakedT: number[units.Tonnes](j, "empty_braked_t"), LoadedBrakedT: number[units.Tonnes](j, "loaded_braked_t"),
	}.Window()
	chosen, axles := optional[units.Tonnes](j, "changeover_t"), optional[int](j, "axles")
	err = cmp.Or(err,
		input.Optional("changeover_t", chosen, input.Range{Least: 1, Most: 1000, Example: "47"}),
		input.Optional("axles", axles, input.Axles),
		input.Optional("braked_axles", optional[int](j, "braked_axles"),
			input.Range{Least: 1, Most: float64(*cmp.Or(axles, new(1000))), Example: "4"}))
	if err != nil {
		return err
	}
	j.Data = map[string]any{"from_t": window.FromT, "to_t": window.ToT, "least_t": window.LeastT, "most_t": window.MostT}
	j.Findings, j.Plot = window.Findings, changeoverPlot(window, chosen)
	j.Headline = words.Say("No whole tonne can be the changeover mass")
	if window.FromT != nil {
		j.Headline = words.Say("The changeover mass may be %g to %g t", *window.FromT, *window.ToT)
	}
	least := words.Against(window.LeastT, units.Floor(window.LeastT, 1))
	most := words.Against(window.MostT, units.Ceil(window.MostT, 1))
	j.figure(words.Say("At least, by the loaded position and the tare"), words.Say("%.2f t", least))
	j.figure(words.Say("At most, by the empty position and the greatest mass"), words.Say("%.2f t", most))
	j.require(window.FromT != nil, "window", words.Say("a whole tonne must lie between these two"))
	if chosen != nil {
		j.require(window.Admits(*chosen), "changeover",
			words.Say("the changeover mass of %g t must lie between them", *chosen))
	} else {
		j.note("changeover-absent", "no changeover mass is given, so none is judged")
	}
	j.judgeAxles(window.Marked, axles)
	return nil
}

// judgeAxles applies the notes to Table C.3.
func (j *job) judgeAxles(w changeover.Wagon, axles *int) {
	if axles == nil {
		j.note("axles-absent", "the axles are not given, so the limits on an axle are not assessed")
		return
	}
	blocks := valueOf[bool](j, "blocks")
	load, mostLoad := w.MaxMassT/units.Tonnes(*axles), changeover.MostAxleLoadT(blocks, valueOf[bool](j, "ss"))
	braked := w.LoadedBrakedT / cmp.Or(number[units.Tonnes](j, "braked_axles"), units.Tonnes(*axles))
	j.Findings.Add(analysis.Assumption, "reading-even-axles",
		"our reading: the mass is spread evenly over the axles, and the braked mass over the braked ones")
	if blocks && !j.has("braked_axles") {
		j.note("braked-axles-absent", "the braked axles are not given, so all are taken to be braked")
	}
	j.Data["axle_load_t"], j.Data["axle_braked_mass_t"] = load, braked
	j.require(units.AtMost(load, mostLoad), "axle-load",
		words.Say("%.2f t on an axle, against at most %g t", words.Against(load, mostLoad), mostLoad))
	switch {
	case !j.has("blocks"):
		j.note("blocks-absent", "it is not stated whether the wagon has blocks, so their limits on an axle are not assessed")
	case blocks && !j.has("ss"):
		j.note("ss-absent", "regime SS is not stated, so its limit of 20 t on an axle is not assessed")
	}
	if blocks {
		const most = changeover.MostBrakedOnAxleT
		j.require(units.AtMost(braked, most), "axle-braked-mass",
			words.Say("%.2f t of braked mass on an axle, against at most %d t", words.Against(braked, most), most))
	}
}

// changeoverPlot draws each position up to the changeover mass or, without one, across the whole window.
func changeoverPlot(window changeover.Window, chosen *units.Tonnes) *Plot {
	w := window.Marked
	emptyTo, loadedFrom := max(window.LeastT, window.MostT), min(window.LeastT, window.MostT)
	if chosen != nil {
		emptyTo, loadedFrom = *chosen, *chosen
	}
	onWagon := func(mass units.Tonnes) units.Tonnes { return min(max(mass, w.TareT), w.MaxMassT) }
	tare, most := float64(w.TareT), float64(w.MaxMassT)
	plot := &Plot{
		Title: words.Say("Braked mass percentage over the load"), XLabel: withUnit(words.Say("Mass"), "(t)"),
		YLabel: words.Verbatim("λ (%)"),
		Curves: []Curve{
			lambdaCurve(words.Say("empty position"), w.EmptyBrakedT, w.TareT, onWagon(emptyTo)),
			lambdaCurve(words.Say("loaded position"), w.LoadedBrakedT, onWagon(loadedFrom), w.MaxMassT),
			level(words.Say("at most %d %%", changeover.MostLambdaPct), changeover.MostLambdaPct, tare, most),
			level(words.Say("at least %d %%", changeover.LeastLambdaPct), changeover.LeastLambdaPct, tare, most),
		},
	}
	if window.FromT != nil {
		plot.Window = &Window{words.Say("Changeover mass"), float64(*window.FromT), float64(*window.ToT)}
	}
	return plot
}

func lambdaCurve(label words.Message, braked, from, to units.Tonnes) Curve {
	const steps = 40
	c := Curve{Label: label}
	for i := range steps + 1 {
		mass := from + (to-from)*units.Tonnes(i)/steps
		c.Points = append(c.Points, [2]float64{float64(mass), float64(100 * braked / mass)})
	}
	return c
}
