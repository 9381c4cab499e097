package importing

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func TestAFileThatSaysNothingIsToldByFormAndImportedAsByTheCommand(t *testing.T) {
	a := newAnalyst(t)
	const name = "=essai n° 1 & #2.csv"
	reading := a.drops(name, oddTable())
	found := a.inspects(reading)
	if !found.LacksTime || found.Problem == "" || len(found.Columns) != 3 || !found.Columns[1].Raw ||
		found.Columns[2].First[0] != "500.0" || math.Abs(slices.Max(found.Columns[1].Outline)-10.08) > 0.01 {
		t.Fatalf("the refused file shows %+v", found)
	}
	reading.RateHz, reading.Choices = "50", []Choice{{Column: 1, Channel: "speed_kmh"}}
	if found = a.inspects(reading); found.LacksTime || !found.Columns[0].Unfit || found.Problem == "" {
		t.Errorf("a speed with no unit shows %+v", found.Columns[0])
	}
	reading = toldOfOdd(reading)
	seen := a.previews(reading)
	a.hasTheDistance(seen, truthM)
	if _, err := os.Stat(filepath.Join(a.Dir(), "imports")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the preview saved something: %v", err)
	}

	other := t.TempDir()
	a.must(os.CopyFS(other, os.DirFS(a.Dir())))
	folder, err := campaign.Open(other)
	a.must(err)
	_, err = folder.Import("", []campaign.Source{{
		Path: a.shelf.uploaded()[0].path, Scales: []string{"cylinder_bar=4..20:0..10"},
		Maps: []string{"speed_kmh=1:m/s", "cylinder_bar=2", "pipe_bar=3:kPa", "time_s=50Hz"},
	}})
	a.must(err)
	done := a.imports([]Reading{reading})
	for _, file := range []string{"run.json", "trace.csv"} {
		want, _ := os.ReadFile(filepath.Join(other, "runs", "R1", file))
		got, err := os.ReadFile(filepath.Join(a.Dir(), "runs", "R1", file))
		if err != nil || string(got) != string(want) {
			t.Errorf("%s differs from the command's (%v)", file, err)
		}
	}
	e, err := folder.Evaluate()
	a.must(err)
	run, _ := e.Run("R1")
	if stop := seen.Stops[0]; stop.Stop.DistanceM != *run.DistanceM || stop.Series != run.Series || run.Series == "" {
		t.Errorf("the preview had %v m in %q, and the run %v m in %q",
			stop.Stop.DistanceM, stop.Series, *run.DistanceM, run.Series)
	}
	if done.Outcomes[0].Name != name || !strings.HasSuffix(run.Origin, "/"+done.Outcomes[0].Name) {
		t.Errorf("the file became %q, kept as %q", done.Outcomes[0].Name, run.Origin)
	}
}

func TestWhatTheCampaignHasAlreadyIsSaidToBeSo(t *testing.T) {
	a := newAnalyst(t)
	reading := a.drops("first.csv", plainTable())
	a.imports([]Reading{reading})
	savedAnew := a.drops("anew.csv", []byte(strings.ReplaceAll(string(plainTable()), ",", ";")))
	for _, one := range []Reading{reading, savedAnew} {
		if known := a.previews(one).Stops[0].Known; known != "R1" {
			t.Errorf("the stop is known as %q; want R1", known)
		}
	}
	reading.Choices = []Choice{{Column: 3}}
	if runs := a.previews(reading).ReadOtherwise; !slices.Equal(runs, []string{"R1"}) {
		t.Errorf("it was read otherwise for %v; want R1", runs)
	}
}

func TestOneFileThatCannotBeReadKeepsAllOut(t *testing.T) {
	a := newAnalyst(t)
	request := Import{Recordings: [][]Reading{{a.drops("1.csv", plainTable())}, {a.drops("2.csv", oddTable())}}}
	problem := a.Refused("import/save", request)
	if _, err := os.Stat(filepath.Join(a.Dir(), "runs")); err == nil || !strings.HasPrefix(problem.Message, "2.csv") {
		t.Errorf("runs were saved (%v), or the file is not named: %s", err, problem.Message)
	}
}

func TestASecondFileIsAlignedOrSlid(t *testing.T) {
	a := newAnalyst(t)
	const lateS = 7.3
	first := a.drops("gnss.csv", tableOf("time_s,speed_kmh,pipe_bar", 0, func(timeS float64, s sim.State) string {
		return fmt.Sprintf("%.2f,%.3f,%.3f", timeS, s.SpeedKmh, s.PipeBar)
	}))
	const header = "time_s,cylinder_bar,pipe_bar.2"
	second := a.drops("air.csv", tableOf(header, lateS, func(timeS float64, s sim.State) string {
		return fmt.Sprintf("%.2f,%.3f,%.3f", timeS, s.CylinderBar, s.PipeBar)
	}))
	if !a.previews(second).NoSpeed {
		t.Error("the second file is not said to lack a speed")
	}
	second.Join = joinAuto
	found := a.previews(first, second)
	a.hasTheDistance(found, truthM)
	if math.Abs(found.OffsetsS[1]-lateS) > 0.02 || len(found.Stops[0].Curves[1]) != 2 {
		t.Errorf("the offsets are %v, and the second file has %d curves", found.OffsetsS, len(found.Stops[0].Curves[1]))
	}
	second.Join, second.OffsetS = joinOffset, "7,3"
	a.hasTheDistance(a.previews(first, second), truthM)
	second.OffsetS = "9,3"
	checks := a.previews(first, second).Stops[0].Stop.Checks
	clocks := checks[slices.IndexFunc(checks, func(c analysis.Check) bool { return c.Code == "clocks" })]
	if clocks.Outcome == "confirmed" {
		t.Errorf("with the cylinder 2 s late, the clocks are confirmed: %s", clocks.Message)
	}
}

func TestALooseFileIsMeasuredWithNoCampaign(t *testing.T) {
	a := newAnalyst(t)
	a.Campaign = ""
	reading := a.drops("loose.csv", plainTable())
	a.hasTheDistance(a.previews(reading), truthM)
	a.Campaign = "typed"
	if added := a.imports([]Reading{reading}).Outcomes[0].Added; len(added) != 1 {
		t.Errorf("it became %v", added)
	}
}

func TestATypedValueIsBlamedAtItsField(t *testing.T) {
	a := newAnalyst(t)
	good := toldOfOdd(a.drops("odd.csv", oddTable()))
	scaled := func(value string) Reading {
		r := toldOfOdd(good)
		r.Choices[1].Scale = &Scale{Raw: loop.Raw, Value: [2]string{"0", value}}
		return r
	}
	for field, files := range map[string][][]Reading{
		".scale.2": {{scaled("")}, {scaled("0,0")}, {scaled("1,000")}, {scaled("10 bar")}},
		".rate":    {{{File: good.File, RateHz: "0"}}, {{File: good.File, RateHz: "1.000"}}},
		".offset":  {{good, {File: good.File, Join: joinOffset}}},
	} {
		for _, one := range files {
			if problem := a.Refused("import/preview", Trial{Files: one}); problem.Field != good.File+field {
				t.Errorf("%+v blames %q; want %s", problem, problem.Field, field)
			}
		}
	}
}

func TestARunIsOpenedAgainWithItsChoicesAndReread(t *testing.T) {
	a := newAnalyst(t)
	reading := toldOfOdd(a.drops("odd.csv", oddTable()))
	reading.Choices[0].Unit = "knots"
	a.imports([]Reading{reading})
	var opened Reopened
	a.Ask("import/reopen", Reopen{Run: "R1"}, &opened)
	again := opened.Readings[0]
	reading.Choices[1].Scale = &Scale{Raw: [2]string{"4", "20"}, Value: loop.Value}
	if diff := cmp.Diff(reading.Choices, again.Choices); diff != "" || again.RateHz != "50" {
		t.Errorf("it is read at %q Hz, and with other choices:\n%s", again.RateHz, diff)
	}
	again.Choices[0].Unit = "m/s"
	request := Reread{Runs: opened.Runs, Files: []Reading{again}}
	if problem := a.Refused("import/reread", request); !strings.Contains(problem.Message, "reason") {
		t.Errorf("with no reason: %s", problem.Message)
	}
	request.Reason = "the radar gives m/s"
	var done Rereadings
	a.Ask("import/reread", request, &done)
	var afterM float64
	if _, err := fmt.Sscan(done.Changes[0].After, &afterM); err != nil || math.Abs(afterM-truthM) > 1.5 {
		t.Errorf("the change is %+v; want %.1f m", done.Changes, truthM)
	}
	a.Ask("import/remove", Removal{Files: []string{again.File}}, nil)
	if kept, _ := filepath.Glob(filepath.Join(a.Dir(), "imports", "*", "odd.csv")); len(kept) != 1 {
		t.Errorf("the campaign's own copies are %v", kept)
	}
}
