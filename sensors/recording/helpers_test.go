package recording_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

func mustRead(t *testing.T, content string, maps ...string) sensors.Recording {
	t.Helper()
	r, err := recording.Read("run.dat", []byte(content), maps)
	if err != nil {
		t.Fatal(err)
	}
	checkPromises(t, r)
	if !slices.Equal(words.Strings(r.Said), r.Notes) {
		t.Errorf("the notes %q are not those said, %q", r.Notes, r.Said)
	}
	for _, note := range r.Said {
		wantTranslated(t, note)
	}
	return r
}

// checkPromises holds a recording to what sensors.Signal promises.
func checkPromises(t *testing.T, r sensors.Recording) {
	t.Helper()
	if len(r.Signals) == 0 {
		t.Fatal("no signals and no error")
	}
	notFinite := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	for _, s := range r.Signals {
		if s.Channel == "" || len(s.TimeS) == 0 || len(s.TimeS) != len(s.Values) || !slices.IsSorted(s.TimeS) ||
			slices.ContainsFunc(s.TimeS, notFinite) || slices.ContainsFunc(s.Values, notFinite) {
			t.Fatalf("broken signal %+v", s)
		}
	}
}

func channelNames(r sensors.Recording) (names []string) {
	for _, s := range r.Signals {
		names = append(names, s.Channel)
	}
	return names
}

func signal(t *testing.T, r sensors.Recording, channel string) sensors.Signal {
	t.Helper()
	at := slices.Index(channelNames(r), channel)
	if at < 0 {
		t.Fatalf("no %s among %q; notes %q", channel, channelNames(r), r.Notes)
	}
	return r.Signals[at]
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %.7f, want %.7f ± %g", what, got, want, tolerance)
	}
}

func allNear(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d samples, want %d", what, len(got), len(want))
	}
	for i := range got {
		near(t, what, got[i], want[i], tolerance)
	}
}

func wantWords(t *testing.T, message string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(message, part) {
			t.Errorf("%q is missing from: %s", part, message)
		}
	}
}

func wantNote(t *testing.T, r sensors.Recording, parts ...string) {
	t.Helper()
	wantWords(t, strings.Join(r.Notes, "\n"), parts...)
}

func wantRefusal(t *testing.T, content string, maps []string, parts ...string) {
	t.Helper()
	r, err := recording.Read("run.dat", []byte(content), maps)
	if err == nil {
		t.Fatalf("read %q with notes %q; want a refusal", channelNames(r), r.Notes)
	}
	wantWords(t, err.Error(), parts...)
	wantTranslated(t, words.Of(err))
}

var (
	quoted  = regexp.MustCompile(`"[^"]*"`)
	english = regexp.MustCompile(`(?i)\b(the|is|has|and|or|of|row|line|column|file|give|expected)\b|:UNIT( |$)`)
)

// wantTranslated also looks for English, since a sentence that was passed on as a string is missed by no catalogue.
func wantTranslated(t *testing.T, message words.Message) {
	t.Helper()
	for _, code := range []string{"fr", "de"} {
		language, _ := words.For(code)
		text := language.Watched(func(missed string) { t.Errorf("%s lacks %q", code, missed) }).Render(message)
		if word := english.FindString(quoted.ReplaceAllString(text, "")); word != "" {
			t.Errorf("%q is English, in: %s", word, text)
		}
	}
}
