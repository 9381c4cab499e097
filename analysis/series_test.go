package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

func withFilling(runs []analysis.Run, timesS ...analysis.Seconds) []analysis.Run {
	runs = slices.Clone(runs)
	for i := range runs {
		runs[i].FillingTimeS = &timesS[i]
	}
	return runs
}

func TestAnOddFillingTimeNeverShortensTheMean(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		timesS []analysis.Seconds
		wantS  float64
		odd    bool
	}{
		{[]analysis.Seconds{4.3, 4.5, 4.2, 4.6}, 4.4, false},
		{[]analysis.Seconds{4.3, 4.5, 7, 4.4}, 4.4, true},
		{[]analysis.Seconds{4.4, 5.5, 5.6, 4.4}, 4.4, true},
		{[]analysis.Seconds{4.3, 4.5, 2.8, 4.4}, 4, true},
	} {
		s := judge(t, withFilling(exampleA, c.timesS...))
		wantSeries(t, s, analysis.Accepted, 4, 4)
		// S.3.2.2 b on the mean of example A.
		near(t, "the corrected mean", *s.CorrectedMeanM, 694.513+(2-c.wantS/2)*120/3.6, 0.001)
		if slices.Contains(codes(s.Findings), "filling-time-odd") != c.odd {
			t.Errorf("%v gives %q", c.timesS, codes(s.Findings))
		}
	}
}

func TestTheOtherRunsAreEvidenceOfTheFillingTime(t *testing.T) {
	t.Parallel()
	runs := withFilling(exampleA, 4.4, 4.4, 4.4, 7)
	for i, outcome := range []analysis.Outcome{analysis.NotPossible, analysis.Confirmed} {
		check := analysis.Check{Code: analysis.CheckFilling, Outcome: outcome, Needs: "cylinder_bar"}
		runs[3*i].Stop = &analysis.Stop{Usable: true, Checks: []analysis.Check{check}}
	}
	s := judge(t, runs)
	if s.Runs[0].Stop.Checks[0].Outcome != analysis.Confirmed || s.Runs[3].Stop.Checks[0].Outcome == analysis.Confirmed {
		t.Errorf("the checks are %v and %v", s.Runs[0].Stop.Checks, s.Runs[3].Stop.Checks)
	}
	if runs[0].Stop.Checks[0].Outcome != analysis.NotPossible || runs[3].FillingTimeS == nil {
		t.Error("the caller's runs were changed")
	}
	// A damped gauge is damped in every run.
	runs[0].Stop.Checks[0].Needs = ""
	if check := judge(t, runs).Runs[0].Stop.Checks[0]; check.Outcome != analysis.NotPossible {
		t.Errorf("cylinders that differ give %v", check)
	}
}

func TestADirectionThatIsNotGivenIsAnAssumption(t *testing.T) {
	t.Parallel()
	for _, row := range []struct {
		permille  analysis.Permille
		direction analysis.Direction
		assumed   bool
	}{{-2.5, "", true}, {-2.5, analysis.Increasing, false}, {0, "", false}} {
		c := unit()
		c.Track.GradientPermille = &row.permille
		c.Loads[0].Rho = new(1.04)
		c.Series = []analysis.Series{{ID: "s", Load: c.Loads[0].ID, SpeedKmh: 120, Direction: row.direction}}
		c.Runs = inSeries("s", exampleA)
		c.Runs[1].GradientPermille = nil
		found := evaluate(t, c).Series[0].Findings.Of(analysis.Assumption)
		// S.3.2.1 for 689 m from 118.9 km/h: (57826 + 1722.5) / (57826 − 1722.5) is 1.061.
		stated := slices.ContainsFunc(found, func(f analysis.Finding) bool {
			return f.Code == "direction-assumed" && strings.HasSuffix(f.Message, "by +6.1 %")
		})
		if stated != row.assumed {
			t.Errorf("%+v gives %v", row, found)
		}
	}
}

func TestTheVerdictNamesWhatTheAnalystLetStand(t *testing.T) {
	t.Parallel()
	runs := inSeries("s", append(slices.Clone(exampleA), typed(130, 800, 0)))
	runs[0].Stop = &analysis.Stop{Trusted: "distance_m"}
	overruled := analysis.Check{Code: analysis.CheckMotion, Outcome: analysis.Contradicted, Overruled: true}
	runs[1].Stop = &analysis.Stop{Checks: []analysis.Check{overruled}}
	runs[4].Stop = &analysis.Stop{Trusted: "speed_kmh"} // it is off-speed, so nothing rests on it
	r, err := analysis.EvaluateRuns("s", runs, 120, new(1.04))
	if err != nil {
		t.Fatal(err)
	}
	for _, found := range []analysis.Findings{r.Findings, r.Series[0].Findings} {
		if got := codes(found.Of(analysis.Warning)); !slices.Equal(got, []string{"source-trusted", "check-overruled"}) {
			t.Errorf("the warnings are %q", got)
		}
	}
}
