package compare_test

import (
	"fmt"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
)

func ExampleAgainst() {
	before, _ := analysis.Evaluate(*wagon("2026", []float64{700, 704, 697, 702}))
	after, _ := analysis.Evaluate(*wagon("2027", []float64{716, 725, 709, 721, 731}))
	result := compare.Against(compare.Campaign{Result: before}, compare.Campaign{Result: after})
	for _, d := range result.Series {
		fmt.Printf("%s, %s from %g km/h: %+.0f m, significant: %t\n", d.Campaign, d.Load, d.SpeedKmh, d.DifferenceM,
			d.Significant)
	}
	// Output: 2027, laden from 120 km/h: +20 m, significant: true
}
