package analysis_test

import (
	"fmt"
	"log"
	"strconv"

	"github.com/slipbrake/slipbrake/analysis"
)

// Four slip tests of a wagon with K blocks, from the measured distances to λ.
func ExampleEvaluate() {
	c := analysis.Campaign{
		ID: "example",
		Vehicle: analysis.Vehicle{
			Kind: analysis.BogieWagon, MaxSpeedKmh: 120, Brake: analysis.K, LoadDevice: analysis.NoLoadDevice,
		},
		Rigging: analysis.Rigging{EfficiencyTest: new(0.91), EfficiencyService: new(0.83)},
		Track:   analysis.Track{Straight: true},
		Loads:   []analysis.Load{{ID: "laden", MassT: 58, Rho: new(1.04)}},
		Series: []analysis.Series{{
			ID: "laden-120", Load: "laden", SpeedKmh: 120,
			FillingTimeS: new(analysis.Seconds(4.4)), EquivalentTimeS: new(analysis.Seconds(2.2)),
			BrakingForceKn: new(analysis.KiloNewtons(76)), ResistanceKn: new(analysis.KiloNewtons(3)),
		}},
	}
	add := func(speed analysis.KmH, distance analysis.Metres, gradient analysis.Permille) {
		c.Runs = append(c.Runs, analysis.Run{
			ID: strconv.Itoa(len(c.Runs) + 1), Series: "laden-120",
			SpeedKmh: &speed, DistanceM: &distance, GradientPermille: &gradient,
		})
	}
	add(121.3, 702.4, 0.8)
	add(118.9, 689.0, -1.2)
	add(120.6, 699.5, 0)
	add(122.4, 715.2, 1.5)

	result, err := analysis.Evaluate(c)
	if err != nil {
		log.Fatal(err)
	}
	s := result.Series[0]
	for _, run := range s.Runs {
		fmt.Printf("run %s: %.3f m, %s\n", run.ID, *run.CorrectedM, run.Status)
	}
	fmt.Printf("mean %.3f m, σ %.4f m: %s\n", *s.MeanM, *s.SigmaM, s.Status)
	fmt.Printf("corrected to %.3f m, then %.3f m: λ = %.3f %%\n", s.Efficiency.MeanM, s.Filling.MeanM, *s.LambdaPct)
	// Output:
	// run 1: 693.904 m, valid
	// run 2: 691.914 m, valid
	// run 3: 692.557 m, valid
	// run 4: 699.677 m, valid
	// mean 694.513 m, σ 3.0665 m: accepted
	// corrected to 751.902 m, then 745.235 m: λ = 93.225 %
}
