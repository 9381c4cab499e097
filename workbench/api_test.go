package workbench

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
)

func TestAProfileInASubfolderIsWatched(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	settingsPath := filepath.Join(s.folder.Dir(), "campaign.toml")
	profile := filepath.Join(s.folder.Dir(), "survey", "track.csv")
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
		shown, err := s.getCampaign(nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := shown.(view).Evaluation.Inputs.Track.Heights[1].HeightM; fmt.Sprint(got) != height {
			t.Errorf("the console has a height of %g m, and the file %s m", got, height)
		}
	}
}

func TestOnlyThePagesOwnReasonIsTranslated(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := s.folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	french, _ := words.For("fr")
	for i, c := range [][2]string{{"entered in the console", "saisi dans la console"}, {"text", "text"}} {
		o := order{Run: e.Key(e.Runs()[i].Run), Changes: map[string]string{"note": "damp"}, Reason: c[0]}
		if err := s.amend(o); err != nil {
			t.Fatal(err)
		}
		amendments, err := s.folder.Amendments()
		if err != nil {
			t.Fatal(err)
		}
		if got := french.Render(amendments[i].Why()); got != c[1] || amendments[i].Reason != c[0] {
			t.Errorf("%q is stored as %q, and reads %q; want %q", c[0], amendments[i].Reason, got, c[1])
		}
	}
}
