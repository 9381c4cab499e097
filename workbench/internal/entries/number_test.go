package entries

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
)

const gradient, start = campaign.FieldGradient, campaign.FieldStart

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for _, c := range []struct {
		field, typed string
		want         float64
	}{
		{gradient, "0,2", 0.2}, {gradient, "0.2", 0.2}, {gradient, ",5", 0.5}, {gradient, "2,", 2}, {gradient, "+1,5", 1.5},
		{gradient, " \u2212 0,25\u00a0", -0.25}, {gradient, "–1.5", -1.5}, {gradient, "1,234", 1.234}, {gradient, "1e-1", 0.1},
		{fieldShift, "-0,050", -0.05}, {start, "1 234,5", 1234.5}, {start, "12\u202f345", 12345},
		{start, "1234,567", 1234.567}, {start, "0,123", 0.123}, {start, "1.2340", 1.234},
	} {
		got, err := readNumber(c.field, c.typed)
		if err != nil || got.Value != c.want {
			t.Errorf("%s %q gives %v (%v); want %v", c.field, c.typed, got.Value, err, c.want)
		}
	}
}

func TestWhatIsNoCertainNumberIsRefused(t *testing.T) {
	for want, all := range map[string][]string{
		"could be thousands": {"1,234", "1.234", "-12,500", "999.000"},
		"more than one mark": {"1.234,5", "1,234.5", "1,2,3", "0,,2"},
		"expected a number":  {"0, 2", "1 2", "12 34", "--1", "1-", "-", ",", "2 km", "NaN", "inf", "0x10", "1_0", "1e999", "1+2"},
	} {
		for _, typed := range all {
			got, err := readNumber(start, typed)
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q gives %v (%v); want an error with %q", typed, got.Value, err, want)
			}
		}
	}
}
