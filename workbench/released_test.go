package workbench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

const gradient, start = campaign.FieldGradient, campaign.FieldStart

func TestAProfileInASubfolderIsWatched(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	settingsPath := filepath.Join(folderOf(t, s).Dir(), "campaign.toml")
	profile := filepath.Join(folderOf(t, s).Dir(), "survey", "track.csv")
	settings, err := os.ReadFile(settingsPath)
	settings = regexp.MustCompile(`(?m)^gradient_permille.*`).ReplaceAll(settings, nil)
	settings = bytes.Replace(settings, []byte("[track]"), []byte("[track]\nprofile = 'survey/track.csv'"), 1)
	err = errors.Join(err, os.WriteFile(settingsPath, settings, 0o600), os.Mkdir(filepath.Dir(profile), 0o700))
	if err != nil {
		t.Fatal(err)
	}
	for _, height := range []string{"101", "101.5"} {
		if err := os.WriteFile(profile, []byte("position_m,height_m\n0,100\n2000,"+height+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		var shown struct{ Evaluation campaign.Evaluation }
		if err := json.Unmarshal(ask(s.handler(), "GET", "/api/campaign", "").Body.Bytes(), &shown); err != nil {
			t.Fatal(err)
		}
		if got := shown.Evaluation.Inputs.Track.Heights[1].HeightM; fmt.Sprint(got) != height {
			t.Errorf("the console has a height of %g m, and the file %s m", got, height)
		}
	}
}

func TestOnlyThePagesOwnReasonIsTranslated(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := folderOf(t, s).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	french, _ := words.For("fr")
	for i, c := range [][2]string{{"entered in the console", "saisi dans la console"}, {"text", "text"}} {
		body := fmt.Sprintf(`{"run": %q, "changes": {"note": "damp"}, "reason": %q}`, e.Key(e.Runs()[i].Run), c[0])
		if got := ask(s.handler(), "POST", "/api/amend", body); got.Code != http.StatusOK {
			t.Fatal(got.Body)
		}
		amendments, err := folderOf(t, s).Amendments()
		if err != nil {
			t.Fatal(err)
		}
		if got := french.Render(amendments[i].Why()); got != c[1] || amendments[i].Reason != c[0] {
			t.Errorf("%q is stored as %q, and reads %q; want %q", c[0], amendments[i].Reason, got, c[1])
		}
	}
}

func TestAProgramMayPostADecimalComma(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := folderOf(t, s).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	key := e.Key(e.Runs()[0].Run)
	post := func(changes string) int {
		body := fmt.Sprintf(`{"run": %q, "changes": {%s}, "reason": "surveyed"}`, key, changes)
		return ask(s.handler(), "POST", "/api/amend", body).Code
	}
	if code := post(`"gradient_permille": "0,2"`); code != http.StatusOK {
		t.Fatalf("0,2 gives status %d", code)
	}
	if code := post(`"gradient_permille": "0,7", "start_m": "1,234"`); code != http.StatusUnprocessableEntity {
		t.Errorf("a start of 1,234 gives status %d", code)
	}
	e, err = folderOf(t, s).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	if run, _ := e.Run(key); *run.GradientPermille != 0.2 || len(e.Amendments) != 1 {
		t.Errorf("the gradient is %g, after %d amendments; want 0.2 after one", *run.GradientPermille, len(e.Amendments))
	}
}

func TestImplausibleValuesAreDoubted(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := folderOf(t, s).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	_, err = folderOf(t, s).Amend(campaign.Amendment{Run: e.Key(e.Runs()[0].Run), Field: start, New: "12400", Reason: "post"})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ field, usual, odd string }{
		{gradient, "-2,9", "-20"}, {"shift_s", "-0,05", "-5"}, {"shift_s", "0,05", "0,5"}, {start, "12450", "12,45"},
		{campaign.FieldWind, "2,5", "25"}, {campaign.FieldWheelTemperature, "55,5", "555"},
	} {
		for text, want := range map[string]bool{c.usual: false, c.odd: true} {
			response := ask(s.handler(), "GET", "/api/number?"+url.Values{"field": {c.field}, "text": {text}}.Encode(), "")
			var got struct{ Doubt string }
			err := json.Unmarshal(response.Body.Bytes(), &got)
			if err != nil || (got.Doubt != "") != want {
				t.Errorf("%s %s gives %s; want a doubt: %v", c.field, text, response.Body, want)
			}
		}
	}
}
