package calculating

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

// asking makes a question of pairs such as "mass_t=22".
func asking(name, pairs string) Question {
	q := Question{Name: name, Values: map[string]string{}}
	for _, pair := range strings.Fields(pairs) {
		key, value, _ := strings.Cut(pair, "=")
		q.Values[key] = value
	}
	return q
}

func (q Question) with(table []byte) Question {
	q.Table = &Table{Name: "train", Base64: base64.StdEncoding.EncodeToString(table)}
	return q
}

func (q Question) fromCampaign() Question {
	q.FromCampaign = true
	return q
}

func ask(p *apitest.Page, q Question) (reply Reply) {
	p.Ask("calc/answer", q, &reply)
	return reply
}

func answered(t *testing.T, p *apitest.Page, q Question) Answer {
	t.Helper()
	reply := ask(p, q)
	if reply.Answer == nil {
		t.Fatalf("%+v has no answer: %v", q.Values, reply.Problems)
	}
	return *reply.Answer
}

func figures(a Answer) string {
	all := a.Headline.String()
	for _, f := range a.Figures {
		all += " | " + f.Value.String()
	}
	return all
}

const (
	changeoverWagon = "tare_t=22 max_mass_t=80 loaded_braked_t=56 empty_braked_t="
	heldWagon       = "mass_t=22 axles=4 gradient_permille=5 wind_kn=1,5 axle_force_kn="
	me100           = "category=ME100 length_m=600"
	train           = "vehicle\tcount\tmass_t\tbraked_mass_t\tV\tV+E\tM\n" +
		"BB 22200\t1\t90\t\t66\t107\t65\nwagon\t15\t68\t48\t\t\t\n"
)

func TestEachCalculationGivesItsWorkedExampleWithNoCampaign(t *testing.T) {
	p := apitest.Open(t, Routes())
	for _, c := range []struct {
		q       Question
		verdict analysis.Verdict
		want    []string
	}{
		// Table S1: 83634/700 − 19, and 83634/119.
		{asking("lambda", "speed=120 distance=700 mass_t=58"), "", []string{"100.5 %", "58.3 t"}},
		{asking("lambda", "speed=120 lambda_pct=100"), "", []string{"702.8 m"}},
		// Equation S2 for Bg at 20 kN: 2.145 − 1.076 + 0.312 − 0.04288.
		{asking("braked-mass", "blocks=P10-Bg holders=16 force_kn=20"), "", []string{"1.3381", "43.6 t"}},
		{asking("changeover", changeoverWagon+"27"), analysis.Met, []string{"45 to 49 t", "44.80 t", "49.09 t"}},
		{asking("changeover", changeoverWagon+"24"), analysis.NotMet, []string{"44.80 t", "43.64 t"}},
		{asking("descent", "mass_t=90 wheels=8 line=tsi"), "", []string{"45.1 kW", "92.7 MJ", "34.3 min"}},
		{asking("hold", heldWagon+"20;20"), analysis.Met, []string{"12.95 kN", "2.58 kN", "53.04 ‰"}},
		{
			asking("isolated", "category=aut-160 deceleration_mps2=1,1 equivalent_time_s=2 coefficient_a=1,15 "+
				"rho=1,08 remaining_share=0,75"),
			analysis.Met, []string{"145 km/h"},
		},
		{asking("train", me100).with([]byte(train)), analysis.Met, []string{"785.0 t", "700 t"}},
		{asking("estimate", "formula=pedelucq speed=140 lambda_pct=120 gradient_permille=−10"), "", []string{"1128 m"}},
	} {
		a := answered(t, p, c.q)
		if a.Verdict != c.verdict || len(a.Findings) == 0 {
			t.Errorf("%v: verdict %q with %d findings; want %q with some", c.q.Values, a.Verdict, len(a.Findings), c.verdict)
		}
		for _, want := range c.want {
			if !strings.Contains(figures(a), want) {
				t.Errorf("%v: %q lacks %q", c.q.Values, figures(a), want)
			}
		}
	}
}

func TestAnEmptyFormLacksJustWhatItRequires(t *testing.T) {
	p := apitest.Open(t, Routes())
	var all Forms
	p.Ask("calc/forms", struct{}{}, &all)
	if len(all.Forms) != 8 {
		t.Fatalf("%d forms; want 8", len(all.Forms))
	}
	for _, form := range all.Forms {
		reply := ask(p, asking(form.Name, ""))
		if reply.Answer != nil || len(reply.Inputs) > 0 {
			t.Errorf("%s assumes something: %+v", form.Name, reply)
		}
		for _, f := range form.Fields {
			isMissing := slices.ContainsFunc(reply.Problems, func(p Problem) bool { return p.Key == f.Key && p.Missing })
			if isMissing != f.Required {
				t.Errorf("%s, %s: missing is %v, and required %v", form.Name, f.Key, isMissing, f.Required)
			}
		}
	}
}

func TestThePlotsHaveTheWindowAndThePower(t *testing.T) {
	p := apitest.Open(t, Routes())
	plot := answered(t, p, asking("changeover", changeoverWagon+"27")).Plot
	if plot.Window.From != 45 || plot.Window.To != 49 || plot.Curves[0].Points[0] != [2]float64{22, 2700.0 / 22} {
		t.Errorf("window %+v, from %v", plot.Window, plot.Curves[0].Points[0])
	}
	plot = answered(t, p, asking("descent", "mass_t=90 wheels=8 line=modane category=ME100 dynamic_brake=yes")).Plot
	if at := plot.Curves[0].Points[1]; at[0] != 14 || at[1] < 45.983 || at[1] > 45.985 {
		t.Errorf("the first slope ends at %v; want 14 min and 45.984 kW", at)
	}
}

func TestACommaInAListIsADecimalMark(t *testing.T) {
	inputs := ask(apitest.Open(t, Routes()), asking("hold", heldWagon+"20,5")).Inputs
	if !slices.ContainsFunc(inputs, func(in Input) bool { return in.Shown.String() == "20.5 kN" }) {
		t.Errorf("no force of 20.5 kN among %v", inputs)
	}
}

func TestAProblemNamesItsFieldInThePagesLanguage(t *testing.T) {
	p := apitest.Open(t, Routes())
	p.Lang = "de"
	for _, c := range []struct {
		q         Question
		key, want string
	}{
		{asking("changeover", changeoverWagon+"2x"), "empty_braked_t", `Bremsgewicht, Stellung leer: "2x"`},
		{asking("train", me100).with([]byte("Fahrzeug;Masse\nA;68\n")), "table", "„Bremsgewicht“ fehlt"},
		{asking("lambda", "speed=110 distance=700"), "speed", "100, 120, 140, 160 km/h"},
		{asking("lambda", "speed=120 distance=700 lambda_pct=100"), "distance", "eines von beiden"},
		{asking("lambda", "speed=120 distance=7"), "distance", "ist 7;"},
		{asking("braked-mass", "blocks=P10-Bg holders=16 force_kn=400"), "", "400,00 kN"},
		{asking("train", me100).with([]byte(strings.Replace(train, "\t68", "\t6x", 1))), "table", "Zeile 3"},
		{asking("train", me100).with(make([]byte, mostTableBytes+1)), "table", "500 kB"},
	} {
		reply := ask(p, c.q)
		if reply.Answer != nil || len(reply.Problems) != 1 {
			t.Fatalf("%v: %+v", c.q.Values, reply)
		}
		if got := reply.Problems[0]; got.Key != c.key || got.Missing || !strings.Contains(got.Said.String(), c.want) {
			t.Errorf("got %+v; want %q at %q", got, c.want, c.key)
		}
	}
}

func TestAWorkbookGivesEachVehiclesBrakedMassAndLeavesNoFile(t *testing.T) {
	book := excelize.NewFile()
	for i, line := range strings.Split(train, "\n") {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		if err := book.SetSheetRow("Sheet1", cell, new(strings.Split(line, "\t"))); err != nil {
			t.Fatal(err)
		}
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	p := apitest.Open(t, Routes())
	rows := answered(t, p, asking("train", me100+" long_locomotive=yes").with(file.Bytes())).Table
	var counted []string
	for _, row := range rows[1:] {
		counted = append(counted, row[2].String())
	}
	if got, want := strings.Join(counted, " "), "65"+strings.Repeat(" 36", 5)+strings.Repeat(" 48", 10); got != want {
		t.Errorf("got %s; want %s", got, want)
	}
	if left, _ := os.ReadDir(p.Desk.Root); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestACampaignGivesItsValuesWithTheirOriginOnlyIfAsked(t *testing.T) {
	p := apitest.Open(t, Routes(), "wagon")
	q := asking("descent", "load=loaded line=tsi wheels=8")
	reply := ask(p, q.fromCampaign())
	i := slices.IndexFunc(reply.Inputs, func(in Input) bool { return in.Key == "mass_t" })
	if i < 0 || reply.Inputs[i].Shown.String() != "80 t" || reply.Inputs[i].Source.String() != "load loaded" {
		t.Errorf("the inputs are %v", reply.Inputs)
	}
	if !reply.Simulated || reply.Answer == nil {
		t.Errorf("want an answer that is marked as simulated: %+v", reply)
	}
	if reply = ask(p, asking("descent", "line=tsi wheels=8")); reply.Simulated || reply.Answer != nil {
		t.Errorf("the campaign was used unasked: %+v", reply)
	}

	c, _ := p.Desk.Campaign("wagon")
	e, _ := c.Evaluation()
	read := answered(t, p, asking("lambda", "series="+e.Series[0].ID).fromCampaign()).Headline.String()
	if want := fmt.Sprintf("λ = %.1f %%", *e.Series[0].LambdaPct); !strings.HasPrefix(read, want) {
		t.Errorf("got %q, where the evaluation has %q", read, want)
	}

	if err := os.WriteFile(filepath.Join(p.Dir(), campaign.SettingsFile), []byte("format = ?"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := p.Refused("calc/answer", q.fromCampaign()).Message; !strings.Contains(got, "calculate without it") {
		t.Errorf("a faulty campaign gives %q", got)
	}
	answered(t, p, asking("descent", "mass_t=90 line=tsi wheels=8"))
}
