package campaign

import (
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
)

func TestASettingIsLabelledWithItsSection(t *testing.T) {
	for path, want := range map[string]string{
		"id":                     "Name of the campaign",
		"report.number":          "Test report › Report number",
		"load.0.mass_t":          "Load state 1 › Mass",
		"load.1":                 "Load state 2",
		"instrument":             "Measuring instruments",
		"instrument.due":         "Measuring instruments › Calibration holds until",
		"report.deviations.1":    "Test report › Deviations from the method",
		"load.0.brake.1.name":    "Load state 1 › Brake 2 › Name",
		"report.seal.width":      "Test report › seal.width",
		"logger.0.channels.unit": "Logger 1 › Channel unit",

		"logger.2.channels.cylinder_bar.2.unit": "Logger 3 › Channel cylinder_bar.2 › Unit",
	} {
		if got := SettingLabel(path).String(); got != want {
			t.Errorf("%s is %q; want %q", path, got, want)
		}
	}
	german, _ := words.For("de")
	if got := german.Render(SettingLabel("load.0.mass_t")); got != "Beladungszustand 1 › Masse" {
		t.Errorf("got %q", got)
	}
}
