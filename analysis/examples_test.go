package analysis_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/analysis"
)

// The expected values of examples A to H were computed by a separate implementation.

func typed(kmh, metres, permille float64) analysis.Run {
	return analysis.Run{SpeedKmh: new(analysis.KmH(kmh)), DistanceM: new(analysis.Metres(metres)), GradientPermille: new(analysis.Permille(permille))}
}

func level(metres ...float64) []analysis.Run {
	runs := make([]analysis.Run, len(metres))
	for i, m := range metres {
		runs[i] = typed(120, m, 0)
	}
	return runs
}

func inSeries(id string, runs []analysis.Run) []analysis.Run {
	runs = slices.Clone(runs)
	for i := range runs {
		runs[i].ID, runs[i].Series = strconv.Itoa(i+1), id
	}
	return runs
}

type fataler interface {
	Helper()
	Fatal(args ...any)
}

func judge(t fataler, runs []analysis.Run) analysis.SeriesResult {
	t.Helper()
	result, err := analysis.EvaluateRuns("s", inSeries("s", runs), 120, new(1.04))
	if err != nil {
		t.Fatal(err)
	}
	return result.Series[0]
}

func statuses(s analysis.SeriesResult) string {
	var all []string
	for _, run := range s.Runs {
		all = append(all, string(run.Status))
	}
	return strings.Join(all, " ")
}

func wantSeries(t *testing.T, s analysis.SeriesResult, status analysis.SeriesStatus, valid, performed int) {
	t.Helper()
	if s.Status != status || s.Valid != valid || s.Performed != performed {
		t.Errorf("got %s with %d of %d valid (%s); want %s with %d of %d", s.Status, s.Valid, s.Performed, statuses(s), status, valid, performed)
	}
	if (s.LambdaPct != nil) != (status == analysis.Accepted) || (s.Reason == "") != (status == analysis.Accepted) {
		t.Errorf("a series that is %s has λ %v and reason %q", s.Status, s.LambdaPct, s.Reason)
	}
}

var exampleA = []analysis.Run{typed(121.3, 702.4, 0.8), typed(118.9, 689, -1.2), typed(120.6, 699.5, 0), typed(122.4, 715.2, 1.5)}

func TestExampleA(t *testing.T) {
	s := judge(t, exampleA)
	wantSeries(t, s, analysis.Accepted, 4, 4)
	for i, want := range []float64{693.904, 691.914, 692.557, 699.677} {
		near(t, "corrected distance", *s.Runs[i].CorrectedM, want, 0.0005)
	}
	near(t, "mean", *s.MeanM, 694.513, 0.0005)
	near(t, "σ", *s.SigmaM, 3.0665, 0.00005)
	if !s.Provisional {
		t.Error("λ with no efficiency correction is not marked provisional")
	}
}

func TestExampleB(t *testing.T) {
	runs := level(700, 702, 698, 760, 701, 699)
	if s := judge(t, runs[:4]); s.Criteria.ScatterMet || s.Status != analysis.MoreRunsNeeded {
		t.Errorf("after 4: %+v", s.Criteria)
	}
	s := judge(t, runs[:5])
	wantSeries(t, s, analysis.MoreRunsNeeded, 4, 5)
	if s.Runs[3].Status != analysis.Outlier || !s.AwaitingRun {
		t.Errorf("after 5: %s", statuses(s))
	}
	s = judge(t, runs)
	wantSeries(t, s, analysis.Accepted, 5, 6)
	near(t, "mean", *s.MeanM, 700, 0.0005)
}

func TestExampleC(t *testing.T) {
	runs := level(680, 720, 675, 725, 700)
	s := judge(t, runs[:4])
	wantSeries(t, s, analysis.MoreRunsNeeded, 4, 4)
	near(t, "scatter after 4", s.Criteria.ScatterPct, 3.23, 0.005)
	s = judge(t, runs)
	wantSeries(t, s, analysis.Accepted, 5, 5)
	near(t, "scatter after 5", s.Criteria.ScatterPct, 2.89, 0.005)
}

func TestExampleD(t *testing.T) {
	runs := slices.Concat(level(700, 702), []analysis.Run{typed(125, 750, 0), typed(120, 690, 3), typed(120, 705, -3.4)}, level(698, 701, 703))
	wantSeries(t, judge(t, runs[:7]), analysis.MoreRunsNeeded, 4, 6)
	s := judge(t, runs)
	wantSeries(t, s, analysis.Accepted, 5, 7)
	near(t, "mean", *s.MeanM, 700.8, 0.0005)
	if want := "valid valid off-speed too-steep too-steep valid valid valid"; statuses(s) != want {
		t.Errorf("got %s; want %s", statuses(s), want)
	}
}

var exampleE = level(660, 740, 665, 735, 662, 738, 668, 732, 661, 739)

func TestExampleE(t *testing.T) {
	wantSeries(t, judge(t, exampleE[:9]), analysis.MoreRunsNeeded, 9, 9)
	wantSeries(t, judge(t, exampleE), analysis.Interrupted, 10, 10)
	s := judge(t, slices.Concat(exampleE, level(700)))
	wantSeries(t, s, analysis.Interrupted, 10, 10)
	if s.Runs[10].Status != analysis.AfterInterruption {
		t.Errorf("the eleventh run is %s", s.Runs[10].Status)
	}
}

// wagon is example A in a campaign, with a 100 km/h series whose λ is higher.
func wagon(brake analysis.Brake) analysis.Campaign {
	filling, equivalent := new(analysis.Seconds(4.4)), new(analysis.Seconds(2.2))
	return analysis.Campaign{
		ID: "example",
		Vehicle: analysis.Vehicle{
			Kind: analysis.BogieWagon, MaxSpeedKmh: 120, Brake: brake, BlockHolders: new(16), LoadDevice: analysis.NoLoadDevice,
		},
		Rigging: analysis.Rigging{EfficiencyTest: new(0.91), EfficiencyService: new(0.83)},
		Track:   analysis.Track{Straight: true},
		Loads:   []analysis.Load{{ID: "laden", MassT: 58, Rho: new(1.04)}},
		Series: []analysis.Series{
			{
				ID: "120", Load: "laden", SpeedKmh: 120, FillingTimeS: filling, EquivalentTimeS: equivalent,
				BrakingForceKn: new(analysis.KiloNewtons(76)), ResistanceKn: new(analysis.KiloNewtons(3)),
			},
			{ID: "100", Load: "laden", SpeedKmh: 100, FillingTimeS: filling, EquivalentTimeS: equivalent},
		},
		Runs: slices.Concat(inSeries("120", exampleA), inSeries("100", slices.Repeat([]analysis.Run{typed(100, 440, 0)}, 4))),
	}
}

func evaluate(t *testing.T, c analysis.Campaign) analysis.Result {
	t.Helper()
	result, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestExampleF(t *testing.T) {
	result := evaluate(t, wagon(analysis.K))
	s := result.Series[0]
	near(t, "after efficiency", s.Efficiency.MeanM, 751.902, 0.0005)
	near(t, "after filling time", *s.CorrectedMeanM, 745.235, 0.0005)
	near(t, "λ", *s.LambdaPct, 93.225, 0.0005)
	near(t, "braked mass", *result.Loads[0].BrakedMassT, 93.225*0.58, 0.0005)
}

func TestExampleG(t *testing.T) {
	c := wagon(analysis.Disc)
	c.Rigging = analysis.Rigging{EfficiencyTest: new(0.95), EfficiencyService: new(0.92)}
	c.Wheels = analysis.Wheels{DiameterTestMm: new(analysis.Millimetres(920)), DiameterHalfWornMm: new(analysis.Millimetres(880))}
	s := evaluate(t, c).Series[0]
	near(t, "after efficiency and wheels", s.Efficiency.MeanM, 687.167, 0.0005)
	near(t, "after filling time", *s.CorrectedMeanM, 680.5, 0.0005)
	near(t, "λ", *s.LambdaPct, 103.901, 0.0005)
}

func TestExampleH(t *testing.T) {
	result := evaluate(t, wagon(analysis.P10Bgu))
	s, load := result.Series[0], result.Loads[0]
	near(t, "corrected mean", *s.CorrectedMeanM, 687.846, 0.0005)
	near(t, "λ of the series", *s.LambdaPct, 102.588, 0.0005)
	near(t, "braked mass in the test", *load.TestBrakedMassT, 59.501, 0.0005)
	near(t, "braked mass", *load.BrakedMassT, 56.585, 0.0005)
	near(t, "λ of the load", *load.LambdaPct, 97.560, 0.0005)
	near(t, "mass to mark", *load.MarkedMassT, 56, 0)
	if !result.Complete || len(result.Findings)+len(load.Findings)+len(s.Findings) > 0 {
		t.Errorf("complete: %t; findings: %v %v %v", result.Complete, result.Findings, load.Findings, s.Findings)
	}
}

// 545 m from 82 km/h on a falling 1 in 75, from the python4mechanical-engineers notebooks.
func TestGradientCorrectionAgainstAnOutsideFigure(t *testing.T) {
	got, err := typed(82, 545, -1000.0/75).Corrected(82, 1)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "level distance", got, 427.53, 0.02)
}

func codes(findings ...analysis.Findings) []string {
	var all []string
	for _, finding := range slices.Concat(findings...) {
		all = append(all, finding.Code)
	}
	return all
}

func wantCodes(t *testing.T, findings analysis.Findings, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, codes(findings)); diff != "" {
		t.Errorf("findings (-want +got):\n%s%v", diff, findings)
	}
}
