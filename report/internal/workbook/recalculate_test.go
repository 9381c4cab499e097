package workbook_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

// trial is a workbook that is edited, recalculated and then checked.
type trial struct {
	name  string
	e     *campaign.Evaluation
	edits map[place]any
	check func(issued, recalculated book)
}

const (
	series120 = "Series laden-120"
	asIssued  = "the formulas give the figures as issued"
	edited    = "INPUTS WERE EDITED"
	broken    = "A STORED DECISION NO LONGER HOLDS"
)

func distanceOf(run string) place { return place{series120, run, "Distance\n"} }

// TestLibreOfficeRecalculates starts LibreOffice once, since that takes most of the time.
func TestLibreOfficeRecalculates(t *testing.T) {
	t.Parallel()
	trials := append(workedExamples(t), decisions(t)...)
	trials = append(trials, trial{"random series", randomSeries().Evaluate(t), nil, sameValues}, derivedInputs(t))
	gallery := fixture.Gallery(t)
	delete(gallery, "typed") // which is example G
	for name, e := range gallery {
		trials = append(trials, trial{name, e, nil, sameValues})
	}
	recalculate(t, trials)
}

// recalculate has LibreOffice work out every trial's workbook in one go, and checks each.
func recalculate(t *testing.T, trials []trial) {
	soffice, dir := testenv.Program(t, "soffice"), t.TempDir()
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(dir, "profile")), "/")}
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out")}
	issued := make([][]byte, len(trials))
	for i, trial := range trials {
		issued[i] = written(t, trial.e)
		args = append(args, filepath.Join(dir, fmt.Sprint(i, ".xlsx")))
		edit(open(t, issued[i]), trial.edits, args[len(args)-1])
	}
	if output, err := exec.CommandContext(t.Context(), soffice, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i, trial := range trials {
		t.Run(trial.name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(dir, "out", fmt.Sprint(i, ".xlsx")))
			if err != nil {
				t.Fatal(err)
			}
			trial.check(open(t, issued[i]), open(t, data))
		})
	}
}

// edit also removes the stored values, so that none can pass for a recalculated one.
func edit(b book, edits map[place]any, path string) {
	for p, value := range edits {
		cell, _ := b.find(p)
		if err := b.SetCellValue(p.sheet, cell, value); err != nil {
			b.t.Fatal(err)
		}
	}
	if err := b.UpdateLinkedValue(); err != nil {
		b.t.Fatal(err)
	}
	if err := b.SaveAs(path); err != nil {
		b.t.Fatal(err)
	}
}

// sameValues compares every cell.
func sameValues(issued, recalculated book) {
	recalculated.wantSays("Summary", asIssued)
	for _, sheet := range issued.GetSheetList() {
		rows := recalculated.rows(sheet)
		for r, row := range issued.rows(sheet) {
			for c, want := range row {
				var got string
				if r < len(rows) && c < len(rows[r]) {
					got = rows[r][c]
				}
				a, errA := strconv.ParseFloat(got, 64)
				b, errB := strconv.ParseFloat(want, 64)
				if got != want && (errA != nil || errB != nil || math.Abs(a-b) > 1e-9*max(1, math.Abs(b))) {
					issued.t.Errorf("%s, row %d, column %d: stored %q, recalculated %q", sheet, r+1, c+1, want, got)
				}
			}
		}
	}
}

// workedExamples has F, G and H as issued, and again from a mistyped distance that is put right in the sheet.
func workedExamples(t *testing.T) (trials []trial) {
	value := func(label string) place { return place{series120, label, "Value"} }
	for brake, figures := range map[analysis.Brake][5]float64{
		analysis.K:      {745.235, 93.225, 93.225, 93.225 * 0.58, 54},
		analysis.Disc:   {680.500, 103.901, 103.901, 103.901 * 0.58, 60},
		analysis.P10Bgu: {687.846, 102.588, 97.560, 56.585, 56},
	} {
		check := func(b book, banner string) {
			b.wantNumber(place{series120, "1", "Corrected"}, 693.904, 0.0005)
			b.wantNumber(value("Mean distance, s"), 694.513, 0.0005)
			b.wantNumber(value("Standard deviation, σ"), 3.0665, 0.00005)
			b.wantNumber(value("Corrected mean distance"), figures[0], 0.0005)
			b.wantNumber(value("Braked mass percentage, λ"), figures[1], 0.0005)
			b.wantNumber(place{"Summary", "laden", "λ"}, figures[2], 0.0005)
			b.wantNumber(place{"Summary", "laden", "Braked mass"}, figures[3], 0.0005)
			b.wantNumber(place{"Summary", "laden", "Mass to mark"}, figures[4], 0)
			b.wantSays("Summary", banner)
		}
		mistyped := fixture.Example(brake)
		*mistyped.Runs[0].DistanceM = 742.4
		trials = append(trials,
			trial{"example " + string(brake), fixture.Example(brake).Evaluate(t), nil, func(issued, b book) {
				check(issued, asIssued)
				sameValues(issued, b)
			}},
			trial{"edited " + string(brake), mistyped.Evaluate(t), map[place]any{distanceOf("1"): 702.4}, func(_, b book) { check(b, edited) }})
	}
	return trials
}

// decisions has an edit for each way in which a stored decision can fall.
func decisions(t *testing.T) []trial {
	level := func(metres ...float64) *campaign.Evaluation {
		d := fixture.Example(analysis.P10Bgu)
		d.Runs = d.Runs[4:]
		d.Level("laden-120", 120, metres...)
		return d.Evaluate(t)
	}
	exampleB, exampleH := level(700, 702, 698, 760, 701, 699), fixture.Example(analysis.P10Bgu).Evaluate(t)
	falls := func(_, b book) {
		b.wantSays("Summary", broken)
		b.wantText(place{"Summary", "laden", "State"}, "NO LONGER HOLDS")
	}
	return []trial{
		{"the outlier is none", exampleB, map[place]any{distanceOf("4"): 703}, falls},
		{"another run is the outlier", exampleB, map[place]any{distanceOf("4"): 700, distanceOf("2"): 640}, falls},
		{"the outlier is taken in", exampleB, map[place]any{{series120, "4", "In mean"}: 1}, falls},
		{"the outlier stays one", exampleB, map[place]any{distanceOf("4"): 790}, func(_, b book) { b.wantSays("Summary", asIssued) }},
		{"too much scatter", exampleH, map[place]any{distanceOf("1"): 770}, falls},
		{"a distance is deleted", exampleB, map[place]any{distanceOf("1"): nil}, falls},
		{"off speed", exampleH, map[place]any{{series120, "4", "Speed\n"}: 124.01}, falls},
		{"on the speed limit", exampleH, map[place]any{{series120, "4", "Speed\n"}: 124}, func(_, b book) { b.wantSays("Summary", edited) }},
		{"too steep", exampleH, map[place]any{{series120, "4", "Gradient"}: 3}, falls},
		{"not interrupted", level(678, 722, 678, 722, 678, 722, 678, 722, 678, 722, 700), map[place]any{distanceOf("9"): 700, distanceOf("10"): 700}, falls},
		{"beyond the P10 curve", exampleH, map[place]any{{"Inputs", "Block holders", "Value"}: 12}, func(issued, b book) {
			falls(issued, b)
			b.wantText(place{"Summary", "laden", "Braked mass"}, "#N/A")
		}},
	}
}

// derivedInputs changes the inputs that others are derived from, in the sheet and in the campaign alike.
func derivedInputs(t *testing.T) trial {
	changed := fixture.Derived()
	changed.Loads[0].MassT, changed.Rigging.EfficiencyStatic, changed.Vehicle.CylinderDelayS = 52, new(0.9), new(analysis.Seconds(0.4))
	want := changed.Evaluate(t)
	edits := map[place]any{
		{"Inputs", "Mass, m", "Value"}: 52, {"Inputs", "Static efficiency, η_stat", "Value"}: 0.9, {"Inputs", "Delay from the application to first air", "Value"}: 0.4,
	}
	return trial{"derived inputs", fixture.Derived().Evaluate(t), edits, func(_, b book) {
		for _, s := range want.Series {
			b.wantNumber(place{"Summary", s.ID, "Corrected mean"}, float64(*s.CorrectedMeanM), 1e-8)
		}
		b.wantNumber(place{"Summary", "laden", "Braked mass"}, float64(*want.Loads[0].BrakedMassT), 1e-8)
	}}
}

// randomSeries has runs of every status, in orders that nobody thought of.
func randomSeries() *fixture.Draft {
	random := rand.New(rand.NewPCG(1, 2))
	d := fixture.Example(analysis.LL)
	for n := range 20 {
		series := d.Series[0]
		series.ID = fmt.Sprint("random-", n)
		d.Series = append(d.Series, series)
		scatterM := 30 * random.Float64()
		for range 3 + random.IntN(10) {
			run := d.Type(series.ID, 120+2*random.NormFloat64(), 700+scatterM*random.NormFloat64(), 1.4*random.NormFloat64())
			switch random.IntN(30) {
			case 0:
				run.GradientPermille = nil
			case 1:
				run.Invalid = "wet rail"
			case 2, 3, 4:
				*run.DistanceM += 150
			}
		}
	}
	return d
}
