package workbench

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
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

func TestAProgramMayPostADecimalComma(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := s.folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	key := e.Key(e.Runs()[0].Run)
	post := func(changes string) int {
		body := fmt.Sprintf(`{"run": %q, "changes": {%s}, "reason": "surveyed"}`, key, changes)
		return ask(s.routes(), "POST", "/api/amend", body).Code
	}
	if code := post(`"gradient_permille": "0,2"`); code != http.StatusOK {
		t.Fatalf("0,2 gives status %d", code)
	}
	if code := post(`"gradient_permille": "0,7", "start_m": "1,234"`); code != http.StatusUnprocessableEntity {
		t.Errorf("a start of 1,234 gives status %d", code)
	}
	e, err = s.folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	if run, _ := e.Run(key); *run.GradientPermille != 0.2 || len(e.Amendments) != 1 {
		t.Errorf("the gradient is %g, after %d amendments; want 0.2 after one", *run.GradientPermille, len(e.Amendments))
	}
}

func TestImplausibleValuesAreDoubted(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := s.folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	_, err = s.folder.Amend(campaign.Amendment{Run: e.Key(e.Runs()[0].Run), Field: start, New: "12400", Reason: "post"})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ field, usual, odd string }{
		{gradient, "-2,9", "-20"}, {fieldShift, "-0,05", "-5"}, {fieldShift, "0,05", "0,5"}, {start, "12450", "12,45"},
		{campaign.FieldWind, "2,5", "25"}, {campaign.FieldWheelTemperature, "55,5", "555"},
	} {
		for text, want := range map[string]bool{c.usual: false, c.odd: true} {
			response := ask(s.routes(), "GET", "/api/number?"+url.Values{"field": {c.field}, "text": {text}}.Encode(), "")
			var got number
			err := json.Unmarshal(response.Body.Bytes(), &got)
			if err != nil || (got.Doubt != "") != want {
				t.Errorf("%s %s gives %s; want a doubt: %v", c.field, text, response.Body, want)
			}
		}
	}
}
