package changeover

import (
	"math"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

func TestTheWindow(t *testing.T) {
	for name, c := range map[string]struct {
		wagon                 Wagon
		least, most, from, to units.Tonnes
	}{
		"the example":              {Wagon{22, 80, 27, 56}, 44.8, 49.09, 45, 49},
		"the example with none":    {Wagon{22, 80, 24, 56}, 44.8, 43.64, 0, 0},
		"both ends on a tonne":     {Wagon{22, 80, 33, 55}, 44, 60, 44, 60},
		"one tonne only":           {Wagon{20, 80, 22, 50}, 40, 40, 40, 40},
		"between two tonnes":       {Wagon{22, 80, 25, 57}, 45.6, 45.45, 0, 0},
		"open, with no tonne":      {Wagon{22, 80, 24, 54}, 43.2, 43.64, 0, 0},
		"cut by tare and mass":     {Wagon{24.5, 40.5, 27, 30}, 24.5, 40.5, 25, 40},
		"marked in whole tonnes":   {Wagon{22, 80, 27.9, 56.9}, 44.8, 49.09, 45, 49},
		"too strong when laden":    {Wagon{12, 40, 25, 56}, 44.8, 40, 0, 0},
		"too weak when just empty": {Wagon{30, 80, 16, 30}, 30, 29.09, 0, 0},
	} {
		w, err := c.wagon.Window()
		if err != nil || units.Abs(w.LeastT-c.least) > 0.005 || units.Abs(w.MostT-c.most) > 0.005 {
			t.Errorf("%s: %g to %g t, %v", name, w.LeastT, w.MostT, err)
		}
		if (w.FromT == nil) != (c.from == 0) || w.FromT != nil && (*w.FromT != c.from || *w.ToT != c.to) {
			t.Errorf("%s: the whole tonnes are not %g to %g", name, c.from, c.to)
		}
	}
}

// Whole numbers decide here, so no rounding can hide in the comparison.
func TestEveryWholeTonneIsJudgedAsInWholeNumbers(t *testing.T) {
	for empty := 10; empty <= 45; empty++ {
		for loaded := empty; loaded <= 90; loaded++ {
			w, _ := Wagon{15, 90, units.Tonnes(empty), units.Tonnes(loaded)}.Window()
			for mass := 10; mass <= 95; mass++ {
				want := 100*loaded <= 125*mass && 55*mass <= 100*empty && mass >= 15 && mass <= 90
				m := units.Tonnes(mass)
				if listed := w.FromT != nil && m >= *w.FromT && m <= *w.ToT; listed != want || w.Admits(m) != want {
					t.Fatalf("%d and %d t at %d t: want %t", empty, loaded, mass, want)
				}
			}
		}
	}
}

func TestAnImpossibleWagonIsRefusedByName(t *testing.T) {
	for key, w := range map[string]Wagon{
		"tare_t is NaN":                      {units.Tonnes(math.NaN()), 80, 27, 56},
		"max_mass_t is 20 t, less":           {22, 20, 27, 56},
		"empty_braked_t is 0; expected 1 to": {22, 80, 0, 56},
		"loaded_braked_t is 27 t, less":      {22, 80, 56, 27},
	} {
		if _, err := w.Window(); err == nil || !strings.HasPrefix(err.Error(), key) {
			t.Errorf("got %v; want %s", err, key)
		}
	}
}

func TestOnlyBlocksAtSSLowerTheAxleLoad(t *testing.T) {
	if MostAxleLoadT(true, true) != 20 || MostAxleLoadT(true, false) != 22.5 || MostAxleLoadT(false, true) != 22.5 {
		t.Error("the notes to Table C.3 give 20 t for SS with blocks, and else 22.5 t")
	}
}
