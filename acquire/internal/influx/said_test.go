package influx

import (
	"net/http"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

func TestAFailureIsSaidInEachLanguageWithoutTheToken(t *testing.T) {
	s, err := connect(campaign.Influx{URL: "http://127.0.0.1:8086", Bucket: "brakes"}, "crew:s3cret")
	must(t, err)
	said := words.Of(s.answered(http.StatusNotFound, words.Verbatim("no bucket for crew:s3cret")))
	for code, want := range map[string]string{"en": "check the org", "fr": "vérifier org", "de": "org prüfen"} {
		language, err := words.For(code)
		must(t, err)
		text := language.Watched(func(english string) { t.Errorf("%s lacks %q", code, english) }).Render(said)
		if !strings.Contains(text, want) || !strings.Contains(text, "(no bucket for [token])") {
			t.Errorf("in %s it is %q", code, text)
		}
	}
	if strings.Contains(said.Encoded(), "s3cret") {
		t.Errorf("the token would be stored in %s", said.Encoded())
	}
}

func TestACursorKeepsRefusalsInEitherForm(t *testing.T) {
	const plain = "some or all of the file runs.csv: partial write"
	dir := t.TempDir()
	must(t, atomicfile.Write(cursorPath(dir), []byte(`{"format": 1, "target": "here", "takes": {}, "files": {},
		"imports": {}, "runs_ns": {}, "refused": ["`+plain+`"]}`)))
	c, added := loadCursor(dir, "here"), words.Say("some or all of %s: %s", words.Say("the list of files"), "too large")
	c.Refused = append(c.Refused, added)
	must(t, c.save(dir))
	got := loadCursor(dir, "here").Refused
	if len(got) != 2 || got[0].String() != plain || got[1] != added {
		t.Errorf("the refusals came back as %q", got)
	}
}
