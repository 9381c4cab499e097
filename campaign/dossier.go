package campaign

import (
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/analysis"
)

// Date is a day. It is written as 2026-06-30.
type Date = toml.LocalDate

// Declared is what campaign.toml says for the test report alone. None of it changes a result.
type Declared struct {
	Report      Particulars       `toml:"report" json:"report"`
	Conditions  TestConditions    `toml:"conditions" json:"conditions"`
	Instruments []Instrument      `toml:"instrument" json:"instruments"`
	Accuracy    analysis.Accuracy `toml:"uncertainty" json:"accuracy"`

	Equipment    Equipment     `toml:"equipment" json:"equipment,omitzero"`
	Photos       []Photo       `toml:"photo" json:"photos,omitempty"`
	Editions     []Edition     `toml:"edition" json:"editions,omitempty"`
	Translations []Translation `toml:"translation" json:"translations,omitempty"`
}

// Particulars identify a test report, its parties and its item.
type Particulars struct {
	Number     string `toml:"number" json:"number"`
	Issued     *Date  `toml:"issued" json:"issued"`
	Laboratory string `toml:"laboratory" json:"laboratory"`
	Customer   string `toml:"customer" json:"customer"`
	Place      string `toml:"place" json:"place"`
	// TestedFrom and TestedTo are needed where a run has no date of its own.
	TestedFrom    *Date  `toml:"tested_from" json:"tested_from"`
	TestedTo      *Date  `toml:"tested_to" json:"tested_to"`
	ItemNumber    string `toml:"item_number" json:"item_number"`
	ItemCondition string `toml:"item_condition" json:"item_condition"`
	ItemReceived  *Date  `toml:"item_received" json:"item_received"`
	Authoriser    string `toml:"authoriser" json:"authoriser"`
	// Replaces is the number of an earlier issue, and Changes says what differs from it and why.
	Replaces string `toml:"replaces" json:"replaces"`
	Changes  string `toml:"changes" json:"changes"`
	// Supplied names the data that came from the customer or from another laboratory.
	Supplied   string   `toml:"supplied" json:"supplied"`
	Deviations []string `toml:"deviations" json:"deviations"`
	Draft      bool     `toml:"draft" json:"draft"`
	// Logo and AccreditationMark name pictures, for [Evaluation.ReadFile].
	Logo              string `toml:"logo" json:"logo,omitempty"`
	AccreditationMark string `toml:"accreditation_mark" json:"accreditation_mark,omitempty"`
	TestedBy          string `toml:"tested_by" json:"tested_by,omitempty"`
	ReviewedBy        string `toml:"reviewed_by" json:"reviewed_by,omitempty"`
	// Conclusion is the laboratory's opinion. It is no part of the verdict.
	Conclusion string `toml:"conclusion" json:"conclusion,omitempty"`
	// PlotChannels are plotted beside those that the result rests on.
	PlotChannels []string `toml:"plot_channels" json:"plot_channels,omitempty"`
}

// TestConditions are those of S.3.1.1 and S.3.1.3, for the campaign as a whole.
type TestConditions struct {
	// WindMps is the strongest wind, and Rail the worst state: "dry", "damp" or "wet".
	WindMps           *float64 `toml:"wind_mps" json:"wind_mps"`
	Rail              string   `toml:"rail" json:"rail"`
	AirTemperatureC   *float64 `toml:"air_temperature_c" json:"air_temperature_c"`
	BeddingInPct      *float64 `toml:"bedding_in_pct" json:"bedding_in_pct"`
	WheelMileageKm    *float64 `toml:"wheel_mileage_km" json:"wheel_mileage_km"`
	WheelTemperatureC *float64 `toml:"wheel_temperature_c" json:"wheel_temperature_c"`
}

// Dossier is what a test report holds beside the results.
type Dossier struct {
	Declared
	// Draft says that the campaign is unfinished, or that its report is declared a draft.
	Draft bool `json:"draft"`
	// FirstDay and LastDay span the tests, where every test's day is known or declared.
	FirstDay *Date `json:"first_day"`
	LastDay  *Date `json:"last_day"`
	// Missing are the keys of campaign.toml that the report needs and lacks.
	Missing []string `json:"missing"`
	// Calibrations has the state of each instrument's, in their order.
	Calibrations []Calibration     `json:"calibrations"`
	Uncertainty  []analysis.Budget `json:"uncertainty"`
}

// Declare makes the evaluation's Dossier, and adds the findings on its instruments and conditions.
// [Folder.Evaluate] does so itself.
func (e *Evaluation) Declare(declared Declared) {
	d := &dossierMaker{Dossier: Dossier{Declared: declared, Missing: []string{}}, e: e}
	d.Instruments, d.Report.Deviations = append([]Instrument{}, d.Instruments...), append([]string{}, d.Report.Deviations...)
	d.tests = slices.DeleteFunc(e.Runs(), func(r analysis.RunResult) bool { return r.Status == analysis.Discarded })
	d.Draft = d.Report.Draft || !e.Complete || len(e.Findings.Of(analysis.Missing)) > 0 ||
		slices.ContainsFunc(e.Series, func(s analysis.SeriesResult) bool { return s.Status == analysis.MoreRunsNeeded })
	d.particulars()
	d.days()
	d.conditions()
	d.instruments()
	d.uncertainty()
	e.Dossier, e.Findings = d.Dossier, append(e.Findings, d.found...)
}

type dossierMaker struct {
	Dossier
	finder
	e *Evaluation
	// tests are the runs that were not discarded.
	tests []analysis.RunResult
}

func (d *dossierMaker) need(given bool, key string) {
	if !given && !slices.Contains(d.Missing, key) {
		d.Missing = append(d.Missing, key)
	}
}

func (d *dossierMaker) needText(text, key string) { d.need(strings.TrimSpace(text) != "", key) }

func (d *dossierMaker) particulars() {
	p := d.Report
	d.needText(p.Number, "[report] number")
	d.need(p.Issued != nil, "[report] issued")
	d.needText(p.Laboratory, "[report] laboratory")
	d.needText(p.Customer, "[report] customer")
	d.needText(p.Place, "[report] place")
	d.needText(p.ItemNumber, "[report] item_number")
	d.needText(p.Authoriser, "[report] authoriser")
	if p.Replaces != "" {
		d.needText(p.Changes, "[report] changes")
	}
}

// RunTime returns when a run was made, if its recording has a date.
func RunTime(run analysis.Run) (time.Time, bool) {
	// An axis without a date counts from the start of its file or its day, and so stays far below the year 2000.
	const year2000S, year2200S = 946684800, 7258118400
	if run.Stop == nil || run.Stop.TriggerS < year2000S || run.Stop.TriggerS > year2200S {
		return time.Time{}, false
	}
	return time.Unix(int64(run.Stop.TriggerS), 0).UTC(), true
}

func dayOf(run analysis.Run) *Date {
	at, dated := RunTime(run)
	if !dated {
		return nil
	}
	return &Date{Year: at.Year(), Month: int(at.Month()), Day: at.Day()}
}

// before is false if either day is unknown.
func before(a, b *Date) bool {
	return a != nil && b != nil && a.AsTime(time.UTC).Before(b.AsTime(time.UTC))
}

// days takes the declared days of the tests, or else those of the recordings.
func (d *dossierMaker) days() {
	p := d.Report
	var outside []string
	var undated bool
	for _, run := range d.tests {
		day := dayOf(run.Run)
		if undated = undated || day == nil; before(day, p.TestedFrom) || before(p.TestedTo, day) {
			outside = append(outside, run.ID)
		}
		if d.FirstDay == nil || before(day, d.FirstDay) {
			d.FirstDay = day
		}
		if d.LastDay == nil || before(d.LastDay, day) {
			d.LastDay = day
		}
	}
	if len(outside) > 0 {
		d.warn("test-days-differ", "the tests are declared for %s to %s, but these runs bear another date: %s; check the dates and the loggers' clocks",
			p.TestedFrom, p.TestedTo, strings.Join(outside, ", "))
	}
	if p.TestedFrom != nil || undated {
		d.FirstDay, d.LastDay = p.TestedFrom, p.TestedTo
	}
	d.need(d.FirstDay != nil, "[report] tested_from")
	d.need(d.LastDay != nil, "[report] tested_to")
	if before(p.Issued, d.LastDay) {
		d.warn("issued-early", "the report is dated %s, before the last test on %s", p.Issued, d.LastDay)
	}
}

// conditions needs no declaration of what the crew noted for every run.
func (d *dossierMaker) conditions() {
	const leastBeddingInPct, leastMileageKm = 70, 1200
	c := d.Conditions
	noted := func(has func(analysis.Conditions) bool) bool {
		return len(d.tests) > 0 && !slices.ContainsFunc(d.tests, func(r analysis.RunResult) bool { return !has(r.Conditions) })
	}
	onBlocks := d.e.Inputs.Vehicle.Brake != analysis.Disc
	d.need(c.WindMps != nil || noted(func(c analysis.Conditions) bool { return c.WindMps != nil }), "[conditions] wind_mps")
	d.need(c.Rail != "" || noted(func(c analysis.Conditions) bool { return c.Rail != "" }), "[conditions] rail")
	d.need(c.BeddingInPct != nil, "[conditions] bedding_in_pct")
	d.need(c.WheelMileageKm != nil || !onBlocks, "[conditions] wheel_mileage_km")
	d.need(c.WheelTemperatureC != nil || noted(func(c analysis.Conditions) bool { return c.WheelTemperatureC != nil }), "[conditions] wheel_temperature_c")

	if c.Rail != "" && c.Rail != "dry" {
		d.warn("rail-not-dry", "the rail was %s, and S.3.1.1 calls for dry rail", c.Rail)
	}
	if pct := c.BeddingInPct; pct != nil && *pct < leastBeddingInPct {
		d.warn("not-bedded-in", "the blocks or pads were bedded in to %g %%, below the 70 %% that S.3.1.3 demands", *pct)
	}
	if km := c.WheelMileageKm; onBlocks && km != nil && *km < leastMileageKm {
		d.warn("wheel-mileage", "the wheels had run %g km, below the 1200 km that S.3.1.3 recommends", *km)
	}
	if t := c.WheelTemperatureC; t != nil && !d.e.Rules.WheelsTemperate(*t) {
		d.warn("wheel-temperature", "the runs began with the wheels at %g °C, outside the 50–60 °C that S.3.1.3 recommends", *t)
	}
}

// limitKeys give the key that states each needed source of error.
var limitKeys = map[analysis.ErrorSource]string{
	analysis.SpeedScaleError:     "[[instrument]] speed_kmh: accuracy_pct / accuracy_kmh",
	analysis.SpeedOffsetError:    "[[instrument]] speed_kmh: accuracy_pct / accuracy_kmh",
	analysis.DistanceScaleError:  "[[instrument]] distance_m: accuracy_pct / accuracy_m",
	analysis.DistanceOffsetError: "[[instrument]] distance_m: accuracy_pct / accuracy_m",
	analysis.TriggerError:        "[uncertainty] trigger_s",
	analysis.GradientError:       "[uncertainty] gradient_permille",
	analysis.FillingTimeError:    "[uncertainty] filling_time_s",
	analysis.MassError:           "[uncertainty] mass_pct",
}

func (d *dossierMaker) uncertainty() {
	a := &d.Accuracy
	a.SpeedPct, a.SpeedKmh = worstAccuracy(d.Instruments, "speed_kmh")
	a.DistancePct, a.DistanceM = worstAccuracy(d.Instruments, "distance_m")
	d.Uncertainty = d.e.Uncertainty(*a)
	for _, budget := range d.Uncertainty {
		for _, source := range budget.Lacking {
			d.need(false, limitKeys[source])
		}
	}
}

// Budget returns the uncertainty of a quantity of a series or, with an empty series, of a load state.
func (d Dossier) Budget(quantity, series, load string) (analysis.Budget, bool) {
	for _, b := range d.Uncertainty {
		if b.Quantity == quantity && b.Load == load && (load != "" || b.Series == series) {
			return b, true
		}
	}
	return analysis.Budget{}, false
}
