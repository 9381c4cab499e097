package strict

import (
	"strings"
	"testing"
)

func TestAHintIsGivenOnlyWhenItIsClose(t *testing.T) {
	var file struct {
		Report struct {
			Place      string  `toml:"place"`
			Authoriser string  `toml:"authoriser"`
			MassT      float64 `toml:"mass_t"`
			SpeedKmh   float64 `toml:"speed_kmh"`
		} `toml:"report"`
		Load []struct {
			Rho float64 `toml:"rho"`
		} `toml:"load"`
	}
	const none = "remove it, or use one of authoriser, mass_t, place, speed_kmh"
	for key, want := range map[string]string{
		"logo": none, "x": none, "colour": none, "plan": none,
		"palce": "did you mean place?", "Place": "did you mean place?", "authorizer": "did you mean authoriser?",
		"mass": "did you mean mass_t?", "mass_tonnes": "did you mean mass_t?", "speed_mph": "did you mean speed_kmh?",
		"rho": "it belongs under [[load]]",
	} {
		doc, err := Parse("file", []byte("[report]\n"+key+" = 1"))
		if err == nil {
			err = doc.Decode(&file)
		}
		if err == nil || !strings.HasSuffix(err.Error(), "here; "+want) {
			t.Errorf("%s: got %v; want %q", key, err, want)
		}
	}
}
