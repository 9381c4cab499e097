package outline

import (
	"math"
	"slices"
	"testing"
)

func TestAnOutlineKeepsASinglePeakAndStaysSmall(t *testing.T) {
	t.Parallel()
	c := Curve{Most: 100}
	for i := range 100_000 {
		c.Add(float64(i), map[int]float64{31_337: 9, 77_001: -4, 500: math.NaN()}[i])
	}
	x, y := c.Points()
	if len(x) > 200 || !slices.IsSorted(x) || x[slices.Index(y, 9)] != 31_337 || x[slices.Index(y, -4)] != 77_001 {
		t.Errorf("the outline is %v at %v", y, x)
	}
	few := []float64{1, 2, 3}
	if _, y := Of(few, few, 3); !slices.Equal(y, few) {
		t.Errorf("three points became %v", y)
	}
}
