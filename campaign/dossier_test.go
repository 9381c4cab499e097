package campaign

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// dossierFolder copies a sample, with other tables for the report. The accepted one was recorded on 1 June 2026.
func dossierFolder(t *testing.T, sample, declared string) *Folder {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, samples.Campaigns); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(dir, sample, "campaign.toml")
	settings, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	own := regexp.MustCompile(`(?m)^(\[report\]|\[conditions\]|\[uncertainty\]|\[\[instrument\]\])\n(.+\n)*`)
	if err := os.WriteFile(path, append(own.ReplaceAll(settings, nil), declared...), 0o600); err != nil {
		t.Fatal(err)
	}
	return &Folder{dir: filepath.Dir(path)}
}

func dossierOf(t *testing.T, sample, declared string) (d Dossier, codes string) {
	t.Helper()
	e, err := dossierFolder(t, sample, declared).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, f := range e.Findings {
		all = append(all, f.Code)
	}
	return e.Dossier, strings.Join(all, " ")
}

func TestWhatIsNotDeclaredIsMissing(t *testing.T) {
	t.Parallel()
	d, codes := dossierOf(t, "typed", "[report]\nreplaces = \"1\"\nlaboratory = \" \"\n")
	want := []string{
		"[report] number", "[report] issued", "[report] laboratory", "[report] customer", "[report] place", "[report] item_number", "[report] authoriser",
		"[report] changes", "[report] tested_from", "[report] tested_to", "[conditions] wind_mps", "[conditions] rail", "[conditions] bedding_in_pct",
		"[conditions] wheel_mileage_km", "[conditions] wheel_temperature_c", "[[instrument]] speed_kmh", "[[instrument]] distance_m",
		"[[instrument]] speed_kmh: accuracy_pct / accuracy_kmh", "[[instrument]] distance_m: accuracy_pct / accuracy_m",
		"[uncertainty] trigger_s", "[uncertainty] gradient_permille", "[uncertainty] filling_time_s", "[uncertainty] mass_pct",
	}
	if !slices.Equal(d.Missing, want) || d.Draft || d.FirstDay != nil || codes != "" {
		t.Errorf("got draft %t, first day %v, findings %q, and missing\n%q; want\n%q", d.Draft, d.FirstDay, codes, d.Missing, want)
	}
	for _, b := range d.Uncertainty {
		if b.Expanded != nil {
			t.Errorf("%s has an uncertainty, with no accuracy stated", b.Quantity)
		}
	}
	for sample, declared := range map[string]string{"interrupted": "", "typed": "[report]\ndraft = true\n"} {
		if d, _ := dossierOf(t, sample, declared); !d.Draft {
			t.Errorf("%s with %q is no draft", sample, declared)
		}
	}
}

func TestCalibrationsAreHeldAgainstTheDaysOfTheRuns(t *testing.T) {
	t.Parallel()
	const days = "[report]\ntested_from = 2026-06-01\ntested_to = 2026-06-03\n"
	for sample, cases := range map[string]map[string]Calibration{
		"accepted": {
			"due = 2026-06-01": CalibrationValid, "due = 2026-05-31": CalibrationLapsed, "": CalibrationUnknown,
			"calibrated = 2026-06-02\ndue = 2027-01-01": CalibrationLapsed, "due = 2026-05-20\nused_to = 2026-05-31": CalibrationValid,
		},
		"typed": {
			"due = 2026-06-03": CalibrationValid, "due = 2026-06-02": CalibrationUnknown, "due = 2026-05-31": CalibrationLapsed,
			"due = 2026-06-02\nused_to = 2026-06-02": CalibrationValid, "due = 2026-06-01\nused_from = 2026-06-02": CalibrationLapsed,
		},
	} {
		declared, want, warnings := days, []Calibration{}, 0
		for dates, state := range cases {
			declared, want = declared+"[[instrument]]\nchannel = \"speed_kmh\"\n"+dates+"\n", append(want, state)
			if state != CalibrationValid && dates != "" {
				warnings++
			}
		}
		if d, codes := dossierOf(t, sample, declared); !slices.Equal(d.Calibrations, want) || strings.Count(codes, "calibration-") != warnings {
			t.Errorf("%s: got %q and findings %q; want %q and %d findings, for\n%s", sample, d.Calibrations, codes, want, warnings, declared)
		}
	}
	if d, _ := dossierOf(t, "typed", "[[instrument]]\nchannel = \"speed_kmh\"\ndue = 2099-01-01\n"); d.Calibrations[0] != CalibrationUnknown {
		t.Errorf("with no date for the runs, the calibration is %s", d.Calibrations[0])
	}
}

func TestDaysAndConditionsGiveFindings(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"typed", "[conditions]\nrail = \"dry\"\nbedding_in_pct = 70\nwheel_mileage_km = 1200\nwheel_temperature_c = 60\n", ""},
		{"typed", "[conditions]\nrail = \"damp\"\nbedding_in_pct = 69.9\nwheel_mileage_km = 1199\nwheel_temperature_c = 49\n", "rail-not-dry not-bedded-in wheel-mileage wheel-temperature"},
		{"accepted", "[report]\nissued = 2026-06-02\ntested_from = 2026-06-02\ntested_to = 2026-06-03\n", "test-days-differ issued-early"},
	} {
		if _, codes := dossierOf(t, c[0], c[1]); codes != c[2] {
			t.Errorf("%q gives %q; want %q", c[1], codes, c[2])
		}
	}
	if d, _ := dossierOf(t, "accepted", ""); d.FirstDay.String() != "2026-06-01" || d.LastDay.String() != "2026-06-01" {
		t.Errorf("the recorded days are %s to %s", d.FirstDay, d.LastDay)
	}
}

func TestTheWorstInstrumentSetsTheAccuracy(t *testing.T) {
	t.Parallel()
	good, poor := Instrument{Channel: "speed_kmh", AccuracyKmh: new(0.1)}, Instrument{Channel: "speed_kmh", AccuracyKmh: new(0.3), AccuracyPct: new(0.2)}
	wheel := Instrument{Channel: "speed_kmh.wheel", AccuracyPct: new(2.0)}
	if pct, kmh := worstAccuracy([]Instrument{poor, good, wheel}, "speed_kmh"); *pct != 0.2 || *kmh != 0.3 {
		t.Errorf("got %g %% and %g km/h; want 0.2 and 0.3", *pct, *kmh)
	}
	if pct, kmh := worstAccuracy([]Instrument{good, {Channel: "speed_kmh"}}, "speed_kmh"); pct != nil || kmh != nil {
		t.Error("an instrument with no stated accuracy took that of another")
	}
}

func TestBadDeclarationsAreRefusedWithTheirLine(t *testing.T) {
	t.Parallel()
	const speed = "[[instrument]]\nchannel = \"speed_kmh\"\n"
	for declared, want := range map[string]string{
		"[report]\nissued = \"30.06.2026\"":                          "a date without quotes",
		"[report]\ntested_from = 2026-06-02":                         "give tested_to too",
		"[report]\ntested_from = 2026-06-02\ntested_to = 2026-06-01": "before tested_from",
		"[report]\nnumber = \"7\"\nreplaces = \"7\"":                 "a number of its own",
		"[report]\nauthorizer = \"x\"":                               "did you mean authoriser",
		"[conditions]\nbedding_in_pct = 0.85":                        "expected 1 to 100",
		"[conditions]\nrail = \"sec\"":                               "dry, damp, wet",
		"[uncertainty]\ntrigger_s = 20":                              "expected 0 to 1",
		"[[instrument]]":                                             "channel is missing",
		speed + "accuracy_bar = 0.1":                                 "not in the unit of the channel",
		speed + "calibrated = 2026-06-02\ndue = 2025-06-02":          "before calibrated",
	} {
		f := dossierFolder(t, "typed", declared)
		data, _ := os.ReadFile(filepath.Join(f.dir, "campaign.toml"))
		line := "line " + strconv.Itoa(1+strings.Count(string(data), "\n")) + ":"
		if _, err := f.Settings(); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), line) {
			t.Errorf("%q gave the error %v; want %q at %s", declared, err, want, line)
		}
	}
}

func TestTheTemplatesDossierKeysAreKnown(t *testing.T) {
	t.Parallel()
	template, err := os.ReadFile("template.toml")
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile(`(?s)# \[report\].*filling_time_s = 0.15\n`).Find(template)
	if d, _ := dossierOf(t, "typed", regexp.MustCompile(`(?m)^# `).ReplaceAllString(string(block), "")); !slices.Equal(d.Missing,
		[]string{"[[instrument]] distance_m", "[[instrument]] distance_m: accuracy_pct / accuracy_m"}) {
		t.Errorf("with the template's keys, the report still lacks %q", d.Missing)
	}
}

func TestAnInputThatChangesAfterTheEvaluationIsNoticed(t *testing.T) {
	t.Parallel()
	f := dossierFolder(t, "accepted", "")
	e, err := f.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	grow := func(name string) {
		path := filepath.Join(f.dir, name)
		data, _ := os.ReadFile(path)
		if err := os.WriteFile(path, append(data, '\n'), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, _ := e.InputChecksums()
	grow("journal/0001-0001.sbj")
	if got, err := e.InputChecksums(); err != nil || string(got) != string(want) || !strings.Contains(string(got), "journal/0001-0001.sbj") {
		t.Errorf("a growing journal gave the error %v and the list\n%s", err, got)
	}
	grow("campaign.toml")
	if _, err := e.InputChecksums(); err == nil || !strings.Contains(err.Error(), "campaign.toml was changed") {
		t.Errorf("changed settings gave the error %v", err)
	}
}
