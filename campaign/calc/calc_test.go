package calc

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
)

// request takes values as "key=value key=value".
func request(name, values string) Request {
	r := Request{Name: name, Values: map[string]string{}}
	for pair := range strings.FieldsSeq(values) {
		key, value, _ := strings.Cut(pair, "=")
		r.Values[key] = value
	}
	return r
}

func answer(t *testing.T, r Request) Answer {
	t.Helper()
	a, err := Run(r)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// datum is NaN for null.
func datum(a Answer, key string) float64 {
	if v := reflect.Indirect(reflect.ValueOf(a.Data[key])); v.IsValid() {
		return v.Float()
	}
	return math.NaN()
}

func says(a Answer, text string) bool {
	for _, f := range a.Findings {
		if strings.Contains(f.Message, text) {
			return true
		}
	}
	return false
}

func refused(t *testing.T, r Request, want string) {
	t.Helper()
	if _, err := Run(r); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%v %s: got %v; want %s", r.Values, r.Table, err, want)
	}
}

// full has a request for each form, with every number that it takes.
func full() []Request {
	train := request("train",
		"category=ma80 length_m=600 stop_and_drift=yes long_locomotive=yes fall_permille=10 rise_permille=8 speed=60")
	train.Table = []byte(plainTrain)
	return []Request{
		request("changeover", "tare_t=22 max_mass_t=80 empty_braked_t=27 loaded_braked_t=56 changeover_t=47 axles=4 "+
			"braked_axles=4 blocks=yes ss=no"),
		request("descent", "mass_t=90 wheels=8 line=capvern category=v160 lambda_pct=150 length_m=400 train_mass_t=900 "+
			"resistance_kn=2 stop_m=300,450 rho=1.04 wheel_mm=840"),
		request("hold", "mass_t=22 axles=4 axle_force_kn=20,20,20 gradient_permille=5 wind_kn=1.5 adhesion=0.1 "+
			"isolated_axles=2"),
		request("isolated", "category=aut-140-900 deceleration_mps2=1.1 equivalent_time_s=2 coefficient_a=1.15 "+
			"remaining_share=0.75 rho=1.08 line_speed_kmh=120"),
		train,
		request("estimate", "formula=sauthoff speed=60 lambda_pct=60 gradient_permille=-10 axles=90 psi=0.9 c_i=0.7 c_e=1"),
	}
}

func TestEveryNumberIsCheckedAndNamed(t *testing.T) {
	for i, form := range Forms() {
		for _, f := range form.Fields {
			if !slices.Contains([]Kind{Number, Count, Numbers}, f.Kind) {
				continue
			}
			for _, bad := range []string{"NaN", "Inf", "-1000", "1e9", "1e999", "0x10", "ten"} {
				r := full()[i]
				r.Values[f.Key] = bad
				_, err := Run(r)
				if refusal, _ := errors.AsType[Refusal](err); len(refusal) != 1 || refusal[0].Key != f.Key {
					t.Errorf("%s with %s = %s: %v", form.Name, f.Key, bad, err)
				}
			}
		}
	}
}

func TestNothingIsAssumedForARequiredValue(t *testing.T) {
	for _, form := range Forms() {
		_, err := Run(Request{Name: form.Name})
		refusal, _ := errors.AsType[Refusal](err)
		for _, f := range form.Fields {
			if slices.ContainsFunc(refusal, func(p Problem) bool { return p.Key == f.Key }) != f.Required {
				t.Errorf("%s, %s: %v", form.Name, f.Key, err)
			}
		}
	}
}

func TestEveryAnswerStatesOurReadingsInEachLanguage(t *testing.T) {
	for _, r := range full() {
		a := answer(t, r)
		isSecondHand := slices.Contains([]string{"descent", "train", "estimate"}, r.Name)
		if !says(a, "our reading") || isSecondHand != (says(a, "second-hand") && says(a, "not for operating a train")) {
			t.Errorf("%s says %v", r.Name, a.Findings)
		}
		all := append(slices.Concat(a.Table...), a.Title, a.Headline)
		for _, f := range a.Findings {
			all = append(all, f.Words())
		}
		for _, f := range a.Figures {
			all = append(all, f.Label, f.Value)
		}
		for _, c := range a.Conditions {
			all = append(all, c.Said)
		}
		for _, code := range []string{"fr", "de"} {
			lang, _ := words.For(code)
			lang = lang.Watched(func(english string) { t.Errorf("%s lacks %q", code, english) })
			if text := strings.Join(lang.RenderAll(all), "\n"); strings.Contains(text, "%!") {
				t.Error(text)
			}
		}
	}
}

func TestAListAgainstDecimalCommas(t *testing.T) {
	for typed, want := range map[string]struct {
		heldKn float64
		warned bool
	}{
		"20,20": {40, false}, "20.5,20.5": {41, false}, "20,5;20,5": {41, false}, "20,5 20,5": {41, false},
		"20, 5": {25, false}, "20,5;": {20.5, false}, "20,0,20,0": {40, false}, "20,5": {25, true}, "20,5,20,5": {50, true},
	} {
		r := request("hold", "mass_t=90,0 axles=4 gradient_permille=−5")
		r.Values["axle_force_kn"] = typed
		if a := answer(t, r); datum(a, "held_kn") != want.heldKn || says(a, "is read as") != want.warned {
			t.Errorf("%q holds %g kN, with %v", typed, datum(a, "held_kn"), a.Findings)
		}
	}
	refused(t, request("hold", "mass_t=90 axles=4 gradient_permille=5 axle_force_kn=20,,20"), "axle_force_kn")
	refused(t, request("hold", "mass_t=1,100 axles=4 gradient_permille=5 axle_force_kn=20"), "thousands or decimals")
	refused(t, request("hold", "mass_t=90 axles=4.5 gradient_permille=5 axle_force_kn=20"), "whole number")
}

func TestTheLimitsOnAnAxle(t *testing.T) {
	for values, want := range map[string]bool{
		"max_mass_t=90 loaded_braked_t=72 blocks=yes":                true,
		"max_mass_t=90.1 loaded_braked_t=72":                         false,
		"max_mass_t=90 loaded_braked_t=73 blocks=yes":                false,
		"max_mass_t=90 loaded_braked_t=73 blocks=no ss=yes":          true,
		"max_mass_t=80 loaded_braked_t=72 blocks=yes ss=yes":         true,
		"max_mass_t=81 loaded_braked_t=72 blocks=yes ss=yes":         false,
		"max_mass_t=80 loaded_braked_t=56 blocks=yes braked_axles=3": false,
	} {
		if a := answer(t, request("changeover", "tare_t=30 empty_braked_t=36 axles=4 "+values)); a.IsNo() == want {
			t.Errorf("%s: %v", values, a.Conditions)
		}
	}
}

func TestThePlots(t *testing.T) {
	plot := answer(t, request("changeover",
		"tare_t=25 max_mass_t=80 empty_braked_t=27 loaded_braked_t=56 changeover_t=45")).Plot
	empty, loaded := plot.Curves[0].Points, plot.Curves[1].Points
	ends := [][2]float64{empty[0], empty[len(empty)-1], loaded[len(loaded)-1], {plot.Window.From, plot.Window.To}}
	if !slices.Equal(ends, [][2]float64{{25, 108}, {45, 60}, {80, 70}, {45, 49}}) || loaded[0][0] != 45 {
		t.Errorf("λ over the load has %v", ends)
	}
	power := answer(t, request("descent",
		"mass_t=90 wheels=8 line=modane category=me100 dynamic_brake=yes")).Plot.Curves[0].Points
	for i, want := range [][2]float64{{0, 45.984}, {14, 45.984}, {14, 34.335}, {23.429, 34.335}} {
		if math.Abs(power[i][0]-want[0])+math.Abs(power[i][1]-want[1]) > 0.001 {
			t.Errorf("the power has %v; want %v", power[i], want)
		}
	}
}
