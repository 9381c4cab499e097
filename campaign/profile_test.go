package campaign

import (
	"math"
	"strings"
	"testing"
)

// Each of these rises 1 m over 500 m from position 12 000 m, and then falls 0.5 m over 1000 m.
func profileUntidy() map[string]string {
	return map[string]string{
		"heights":   "position_m,height_m\n12000,100\n12500,101\n13500,100.5\n",
		"backwards": "Höhe [m];km\n100,5;13,500\n101,0;12,500\n100,0;12,000\n",
		"gradients": "position_m,gradient_permille\n12000,2\n12500,-0.5\n13500,\n",
		"French":    "Profil en long\nPK (km);Déclivité (%)\n12,0;0,2\n12,5;−0,05\n13,5;0\n",
		"sections":  "From [m]\tTo [m]\tGradient [mm/m]\n12 000\t12 500\t2\n12 500\t13 500\t-0.5\n",
		"both":      "Chainage,Level,Gradient\nm,m,‰\n12000,100,2\n12500,101,-0.5\n13500,100.5,\nSurveyed in May\n",
	}
}

func TestProfiles(t *testing.T) {
	for name, content := range profileUntidy() {
		heights, _, err := readProfile(typedFile(t, "track.csv", content))
		if err != nil || len(heights) != 3 {
			t.Errorf("%s: %v, %v", name, heights, err)
			continue
		}
		for i, want := range [][2]float64{{12000, 0}, {12500, 1}, {13500, 0.5}} {
			if math.Abs(float64(heights[i].PositionM)-want[0]) > 1e-9 || math.Abs(float64(heights[i].HeightM-heights[0].HeightM)-want[1]) > 1e-9 {
				t.Errorf("%s: %v", name, heights)
			}
		}
	}
}

func TestProfileSaysThatTheLastGradientHasNoEnd(t *testing.T) {
	_, notes, err := readProfile(typedFile(t, "track.csv", "position_m,gradient_permille\n0,2\n500,1\n"))
	if err != nil || len(notes) != 1 || !strings.Contains(notes[0].String(), "track.csv line 3: the profile ends") {
		t.Errorf("%q, %v", notes, err)
	}
}

func TestProfileRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"position_m,height_m\n0,100\n":                            "at least two positions",
		"position,height_m\n0,100\n500,101\n":                     `column 1 ("position") has no unit`,
		"position_m,radius_m\n0,100\n500,101\n":                   "needs position_m, and height_m or gradient_permille",
		"position_m,height_m\n0,100\n500,\n900,101\n":             "line 3: the height is empty",
		"position_m,height_m\n0,100\n500,1O1\n":                   `line 3: height_m is "1O1"`,
		"position_m,height_m\n0,100\n500,101\n400,101\n":          "line 4: position 400 m follows 500 m",
		"position_m,height_m\n12.0,100\n12.5,101\n":               "2000 mm/m",
		"position_m,gradient_permille\n0,2\n500,\n900,\n":         "line 3: the gradient is empty",
		"position_m,gradient_permille\n900,2\n500,1\n0,\n":        "increasing order",
		"from [m],to [m],gradient_permille\n0,400,2\n500,900,1\n": "line 2: this section ends at 400 m",
	} {
		if _, _, err := readProfile(typedFile(t, "track.csv", content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\ngave %v\nwant %s", content, err, want)
		}
	}
}

func FuzzProfile(f *testing.F) {
	for _, content := range profileUntidy() {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		heights, _, err := readProfile(typedFile(t, "track.csv", content))
		if err == nil && len(heights) < 2 {
			t.Errorf("%v is no profile", heights)
		}
		for i := 1; i < len(heights); i++ {
			if !(heights[i].PositionM > heights[i-1].PositionM) || math.IsNaN(float64(heights[i].HeightM)) {
				t.Errorf("unsound profile %v", heights)
			}
		}
	})
}

func TestALastPositionWithItsUnitIsNoRemark(t *testing.T) {
	heights, _, err := ReadProfile("track.csv", []byte("position_m,gradient_permille\n0 m,2\n500 m,1\n900 m,\n"))
	if err != nil || len(heights) != 3 {
		t.Errorf("%v, %v", heights, err)
	}
}
