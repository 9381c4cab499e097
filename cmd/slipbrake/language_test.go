package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// command runs a command in this process, and returns all that it wrote.
func command(args ...string) (text string, status int) {
	var out bytes.Buffer
	status = run(args, streams{out: &out, log: &out})
	return out.String(), status
}

var (
	// english are frequent words of the program's that neither French nor German has.
	english = regexp.MustCompile(`(?i)(^|[^\pL_\[-])(the|is|are|of|and|with|from|not|no result|for|to|it|its|at|` +
		`run|runs|load|speed|mean|valid|accepted|met|give|check|brake|braked|line|column|warning|missing)($|[^\pL_\]])`)
	// literal is what a user typed or is to type: a text in quotes, a flag, a key or a command.
	literal = regexp.MustCompile(`"[^"]*"|--[a-z-]+|\S*[_/]\S*|\[\[?[a-z.]+\]\]?|slipbrake [a-z]+|\w+\.(toml|csv|json)`)
	named   = regexp.MustCompile(`(?m)^(?:id|name|source) *= "(.*?)"`)
)

// wantNoEnglish leaves aside the names that the campaign's own settings give.
func wantNoEnglish(t *testing.T, text string, settings []byte) {
	t.Helper()
	names := named.FindAllStringSubmatch(string(settings), -1)
	slices.SortFunc(names, func(a, b []string) int { return len(b[1]) - len(a[1]) })
	for line := range strings.Lines(text) {
		own := literal.ReplaceAllString(line, " ")
		for _, name := range names {
			own = strings.ReplaceAll(own, name[1], " ")
		}
		if word := english.FindStringSubmatch(own); word != nil || strings.Contains(line, "%!") {
			t.Errorf("%q is in %s", word, line)
		}
	}
}

func TestEverySampleIsEvaluatedInEveryLanguage(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"accepted", "interrupted", "typed", "wagon", "multiple-unit"} {
		dir := filepath.Join(t.TempDir(), name)
		command("init", "--sample", name, dir)
		settings, err := os.ReadFile(filepath.Join(dir, "campaign.toml"))
		if err != nil {
			t.Fatal(err)
		}
		inEnglish, wantStatus := command("evaluate", dir)
		wantJSON, _ := command("evaluate", dir, "--json")
		for _, code := range []string{"fr", "de"} {
			text, status := command("evaluate", dir, "--lang", code)
			wantNoEnglish(t, text, settings)
			if status != wantStatus || strings.Count(text, "\n") != strings.Count(inEnglish, "\n") {
				t.Errorf("%s in %s has the status %d, and other lines than in English:\n%s", name, code, status, text)
			}
			if json, _ := command("--lang", code, "evaluate", dir, "--json"); json != wantJSON {
				t.Errorf("the JSON of %s changes with the language %s", name, code)
			}
		}
	}
}

func TestAnAmendmentIsConfirmedInTheChosenLanguage(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "c")
	command("init", "--sample", "interrupted", dir)
	text, status := command("amend", dir, "R2", "--strike-out", "--reason=Nässe", "--lang=de")
	if status != exitDone || !strings.Contains(text, `"gültig"`) || strings.Contains(text, "struck-out") {
		t.Errorf("the status is %d, with %s", status, text)
	}
}

func TestErrorsComeInTheChosenLanguage(t *testing.T) {
	dir := t.TempDir()
	file := func(name, content string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		return path
	}
	const header = "speed_kmh,distance_m,gradient_permille\n"
	file("campaign.toml", "format = 1\nid = \"x\"\n[vehicle]\nkind = \"barge\"\n")
	t.Setenv("SLIPBRAKE_LANG", "fr")
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"evaluate", "--speed=120", file("a.csv", header+"120,70 2.4,0\n")}, "a.csv ligne 2"},
		{[]string{"evaluate", "--speed=120", file("b.csv", header+"120,7.024,0\n")}, "7,024 m"},
		{[]string{"evaluate", "--speed=120", file("c.csv", "speed_kmh,gradient_permille\n120,0\n")}, "distance_m"},
		{[]string{"measure", file("d.csv", "time_s,speed\n0,1\n1,2\n")}, "--map"},
		{[]string{"evaluate", dir}, `"barge"`},
		{[]string{"calc", "lambda", "--speed=130", "--distance=700"}, "--speed"},
	} {
		text, status := command(c.args...)
		wantNoEnglish(t, text, nil)
		if status != exitFailed || !strings.Contains(text, c.want) {
			t.Errorf("%v has the status %d, and says %s; want %q", c.args, status, text, c.want)
		}
	}
	if text, _ := command("evaluate", dir, "--lang", "en"); !strings.Contains(text, "expected one of") {
		t.Errorf("the flag does not outrank the environment: %s", text)
	}
}
