package calc

import (
	"cmp"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func sample(t *testing.T, name string) *analysis.Result {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(), "sample-runs", name))); err != nil {
		t.Fatal(err)
	}
	folder, err := campaign.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	e, err := folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return &e.Result
}

func (r Request) on(c *analysis.Result) Request {
	r.Campaign = c
	return r
}

func inputOf(a Answer, key string) (in Input) {
	if i := slices.IndexFunc(a.Inputs, func(in Input) bool { return in.Key == key }); i >= 0 {
		return a.Inputs[i]
	}
	return in
}

// reported gathers the figures that a campaign's own requirements give.
func reported(c *analysis.Result) (all analysis.Figures) {
	var each []analysis.Figures
	for _, r := range c.Compliance.Requirements {
		each = append(each, r.Figures)
	}
	for _, i := range c.Information {
		each = append(each, i.Figures)
	}
	for _, f := range each {
		all.Changeover = cmp.Or(all.Changeover, f.Changeover)
		all.Descents, all.Speeds = append(all.Descents, f.Descents...), append(all.Speeds, f.Speeds...)
		all.Balances = append(all.Balances, f.Balances...)
	}
	return all
}

func TestAWagonsAnswersAreThoseOfItsReport(t *testing.T) {
	wagon := sample(t, "wagon")
	figures := reported(wagon)

	a := answer(t, request("changeover", "").on(wagon))
	if w := figures.Changeover; datum(a, "least_t") != float64(w.LeastT) || datum(a, "most_t") != float64(w.MostT) {
		t.Errorf("%v is not %+v", a.Data, w)
	}
	if !a.Simulated || a.Provisional || inputOf(a, "empty_braked_t").Source.String() != "load changeover" {
		t.Errorf("its origin is not told: %+v", a.Inputs)
	}
	for _, b := range figures.Balances {
		a = answer(t, request("hold", "gradient_permille=0 wind_kn=0 load="+b.Load).on(wagon))
		if datum(a, "steepest_permille") != float64(*b.SteepestPermille) {
			t.Errorf("%v is not %+v", a.Data, b)
		}
	}
	a = answer(t, request("descent", "line=modane category=ma100 load=loaded").on(wagon))
	loaded := wagon.Loads[len(wagon.Loads)-1]
	if math.Abs(datum(a, "k")-float64(*loaded.LambdaPct)/57) > 1e-12 {
		t.Errorf("k is %g for λ = %g", datum(a, "k"), *loaded.LambdaPct)
	}

	a = answer(t, trainOf("vehicle,count,mass_t,braked_mass_t\nloaded,3,,\n").on(wagon))
	if datum(a, "mass_t") != 240 || datum(a, "braked_mass_t") != 3*float64(*loaded.MarkedMassT) {
		t.Errorf("three loaded wagons give %v", a.Data)
	}
	refused(t, trainOf("vehicle,mass_t,braked_mass_t\nloaded,30,\n").on(wagon),
		"line 2: load loaded was tested at another")
	refused(t, request("descent", "line=tsi").on(wagon), "load is missing; expected one of empty, changeover, loaded")
	refused(t, request("isolated", "").on(wagon), "it has no full service series")
	refused(t, request("descent", "line=tsi load=loaded"), "none is given")
}

func TestAUnitsAnswersAreThoseOfItsReport(t *testing.T) {
	unit := sample(t, "multiple-unit")
	figures := reported(unit)

	a := answer(t, request("isolated", "remaining_share=0.75").on(unit))
	if datum(a, "fall_kmh") != float64(*figures.Speeds[0].FallKmh) {
		t.Errorf("%v is not %+v", a.Data, figures.Speeds[0])
	}
	slopes, _ := answer(t, request("descent", "line=modane").on(unit)).Data["slopes"].([]descent.Slope)
	for i, want := range figures.Descents[0].Slopes {
		if math.Abs(slopes[i].PowerKw-want.PowerKw)+math.Abs(*slopes[i].StopMJ-*want.StopMJ) > 1e-9 {
			t.Errorf("%+v is not %+v", slopes[i], want)
		}
	}
	a = answer(t, request("hold", "forces=line").on(unit))
	if b := figures.Balances[0]; datum(a, "ratio") != *b.Ratio {
		t.Errorf("%v is not %+v", a.Data, b)
	}

	a = answer(t, request("isolated", "remaining_share=1 rho=1.2").on(unit))
	if !says(a, "is taken as given, 1.2, and not as the campaign has it, 1.07") {
		t.Errorf("a typed value passes in silence: %v", a.Findings)
	}
	refused(t, request("isolated", "remaining_share=1 series=emergency").on(unit), "no full service series")
	refused(t, request("hold", "").on(unit), "forces is missing; expected one of parking, line")
}

func TestALoadStateWithoutItsResultIsProvisional(t *testing.T) {
	wagon := sample(t, "wagon")
	c := wagon.Inputs
	first, last := c.Series[0], c.Series[len(c.Series)-1]
	c.Runs = slices.DeleteFunc(slices.Clone(c.Runs), func(r analysis.Run) bool {
		return r.Series == first.ID || r.Series == last.ID
	})
	unfinished, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	r := request("estimate", "formula=maison speed=80 load="+first.Load)
	if a := answer(t, r.on(&unfinished)); !a.Provisional || !says(a, "is provisional") {
		t.Errorf("%+v", a.Inputs)
	}
	if answer(t, r.on(wagon)).Provisional {
		t.Error("a final λ is called provisional")
	}
	refused(t, request("changeover", "").on(&unfinished), "has no braked mass to mark yet")
}

func TestHoldingIsNoMoreFavourableThanInTheReport(t *testing.T) {
	c := sample(t, "multiple-unit").Inputs
	c.Requirements.Holding.SidingPermille = new(analysis.Permille(0))
	unit, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	// Three of the four brakes of 12 kN hold 132 t on the 5 ‰ of 9.2.2, against 3 kN of wind.
	a := answer(t, request("hold", "forces=parking").on(&unit))
	if datum(a, "held_kn") != 36 || math.Abs(datum(a, "needed_kn")-9.4745) > 1e-3 {
		t.Errorf("parked, it has %v", a.Data)
	}
	// Only the loaded wagon has a running resistance, with c = 0.00015.
	a = answer(t, request("hold", "load=empty gradient_permille=0").on(sample(t, "wagon")))
	if math.Abs(datum(a, "needed_kn")-1.5) > 1e-9 {
		t.Errorf("the empty wagon has %v", a.Data)
	}
}
