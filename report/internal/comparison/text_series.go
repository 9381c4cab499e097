package comparison

import (
	"math"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/words"
)

const dash = "–"

// Section is a series of the reference with its partners.
type Section struct {
	Table   Table    `json:"table"`
	Remarks []Remark `json:"remarks"`
	// Overview has the sentences on the spread and the trend.
	Overview []string `json:"overview"`

	// The rest is for charts. Differences has one for each of the group's samples but the first.
	Group       compare.Group        `json:"group"`
	Differences []compare.Difference `json:"differences"`
	Dated       []Dated              `json:"dated"`
	Overlays    []Overlay            `json:"overlays"`
}

// Dated is a corrected mean that enters a trend.
type Dated struct {
	Index int    `json:"index"`
	Day   string `json:"day"`
	// Years count from the trend's first day.
	Years float64         `json:"years"`
	MeanM analysis.Metres `json:"mean_m"`
}

func number[T ~float64](w writer, value *T, places int) string {
	if value == nil {
		return dash
	}
	return w.Textf("%.*f", places, *value)
}

// signed gives no sign to what is printed as zero.
func signed[T ~float64](w writer, value *T, places int) string {
	text := number(w, value, places)
	if value != nil && *value > 0 && strings.ContainsAny(text, "123456789") {
		return "+" + text
	}
	return text
}

func either[T ~float64](w writer, value *T, places int) string {
	if value == nil {
		return dash
	}
	return "±" + number(w, value, places)
}

// decidingDecimals are as many as it takes for a difference not to seem to contradict its verdict.
func decidingDecimals(d compare.Difference) int {
	return decimals.Enough(1, func(printed decimals.Printed) bool {
		exceeds := func(limit float64) bool { return math.Abs(printed(float64(d.DifferenceM))) > printed(limit) }
		return exceeds(float64(d.MarginM)) == d.Significant &&
			(d.UncertaintyM == nil || exceeds(*d.UncertaintyM) == *d.BeyondUncertainty)
	})
}

func (w writer) section(g compare.Group) Section {
	s := Section{Group: g, Differences: g.Differences, Overview: w.overview(g)}
	s.Table = w.table(w.title(g), "Campaign", "n", "Corrected mean (m)", "Δ (m)", "Scatter (m)", "U (m)",
		"λ (%)", "Δλ (%)", "U (%)", "Verdict")
	s.Table.Figures = true
	for i, sample := range g.Samples {
		name, n, mean := sample.Name, strconv.Itoa(len(sample.Runs)), number(w, &sample.MeanM, 1)
		lambda := number(w, sample.LambdaPct, 1)
		if g.Trend != nil && !sample.Repeats {
			s.Dated = append(s.Dated,
				Dated{sample.Index, w.c.Sources[sample.Index].FirstDay.String(), sample.Years, sample.MeanM})
		}
		if i == 0 {
			s.Table.add(name, n, mean, "", "", "", lambda, "", "", w.Text("reference"))
			continue
		}
		d := g.Differences[i-1]
		places := decidingDecimals(d)
		s.Table.add(name, n, mean, signed(w, &d.DifferenceM, places), either(w, &d.MarginM, places),
			either(w, d.UncertaintyM, places), lambda,
			signed(w, d.DifferencePct, 1), either(w, d.UncertaintyPct, 1), w.verdict(d))
		s.Table.Rows[i].Strong, s.Table.Rows[i].Detail = d.Significant, w.detail(d.Welch)
		s.Remarks = append(s.Remarks, w.remarks(name, d.Findings)...)
	}
	s.Remarks = append(s.Remarks, w.remarks("", g.Findings)...)
	return s
}

func (w writer) detail(test *compare.Welch) string {
	const leastP, mostP = 0.001, 0.05
	if test == nil {
		return ""
	}
	p := words.Say("p = %.3f", words.Against(test.P, mostP))
	if test.P < leastP {
		p = words.Say("p < %.3f", leastP)
	}
	return w.Textf("Welch's t = %.2f with %.1f degrees of freedom; %s", test.T, test.Freedom, p)
}

// title names whatever sets a series apart from a slip test in position P.
func (w writer) title(g compare.Group) string {
	plan, keys := g.Samples[0].Plan, campaign.SettingKeys().At("series")
	parts := []words.Message{words.Say("Series %s: load state %s, from %g km/h", plan.ID, g.Load, g.SpeedKmh)}
	for _, one := range []struct {
		key          string
		value, usual any
	}{
		{"position", plan.Position, "P"}, {"test", plan.Test, "slip"}, {"braking", string(plan.Braking), "emergency"},
		{"final_speed_kmh", float64(plan.FinalSpeedKmh), 0.0}, {"detergent_pct", float64(plan.DetergentPct), 0.0},
		{"isolated_brakes", plan.IsolatedBrakes, ""},
		{"catenary_off", plan.CatenaryOff != nil && *plan.CatenaryOff, false},
	} {
		if one.value != one.usual && one.value != "" {
			key := keys.At(one.key)
			parts = append(parts, words.Say("%s: %s", key.Label, said(key, one.value)))
		}
	}
	return w.Render(words.Join(parts, " · "))
}

// The verdicts of Welch's test.
var (
	longer  = words.Say("significantly longer")
	shorter = words.Say("significantly shorter")
	within  = words.Say("within the scatter")
)

func outcome(d compare.Difference) words.Message {
	switch {
	case !d.Significant:
		return within
	case d.DifferenceM > 0:
		return longer
	}
	return shorter
}

func (w writer) verdict(d compare.Difference) string {
	verdict := outcome(d)
	if d.Significant && d.BeyondUncertainty != nil && !*d.BeyondUncertainty {
		verdict = words.Say("%s, but within U", verdict)
	}
	if d.Qualified {
		verdict = words.Say("%s; see the warning", verdict)
	}
	return w.Render(verdict)
}

func (w writer) overview(g compare.Group) (all []string) {
	if g.Spread == nil {
		return nil
	}
	m := g.Spread.MeanM
	spread := w.Textf("Spread of %d campaigns: %.1f to %.1f m, "+
		"with a mean of %.1f m and a standard deviation of %.1f m.",
		g.Spread.Campaigns, m.Least, m.Most, m.Mean, m.Deviation)
	if pct := g.Spread.LambdaPct; pct != nil {
		spread += " " + w.Textf("λ runs from %.1f to %.1f %%.", pct.Least, pct.Most)
	}
	all = []string{spread}
	if g.Trend != nil {
		all = append(all, w.trend(*g.Trend))
	}
	for i, d := range g.Differences {
		if d.Qualified && !g.Samples[i+1].Repeats {
			all[len(all)-1] += " " + w.Text("The warning above applies here too.")
			break
		}
	}
	return all
}

// trend gives no yearly rate for a span so short that the rate would dwarf all that was seen.
func (w writer) trend(t compare.Trend) string {
	const leastYears = 0.5
	sentences := []string{w.Textf("Trend from %s to %s: %s m in all, ±%.1f m at 95 %%.",
		t.FirstDay, t.LastDay, signed(w, new(t.ToM-t.FromM), 1), t.MarginMPerYear*t.Years)}
	if t.Years >= leastYears {
		sentences = append(sentences, w.Textf("That is %s m a year.", signed(w, &t.SlopeMPerYear, 1)))
	}
	verdict := w.Text("It is not significant, given the number and scatter of the campaigns.")
	if t.Significant {
		verdict = w.Text("It is significant, but need not come from age: see what else differs.")
	}
	return strings.Join(append(sentences, verdict), " ")
}

func (w writer) loads() Table {
	t := w.table(w.Text("Results of the load states"), "Campaign", "λ (%)", "Δλ (%)", "U (%)",
		"Braked mass (t)", "Δ (t)", "U (t)", "Load state")
	t.Figures = true
	reference := w.c.Sources[0]
	for _, load := range reference.e.Loads {
		rows := len(t.Rows)
		for _, d := range w.c.Loads {
			if d.Load != load.ID || d.DifferencePct == nil {
				continue
			}
			if len(t.Rows) == rows {
				t.add(reference.Name, number(w, load.LambdaPct, 1), "", "", number(w, load.BrakedMassT, 2), "", "",
					load.ID)
			}
			t.add(d.Name, number(w, d.LambdaPct, 1), signed(w, d.DifferencePct, 1), either(w, d.UncertaintyPct, 1),
				number(w, d.BrakedMassT, 2), signed(w, d.DifferenceT, 2), either(w, d.UncertaintyT, 2), d.OwnLoad)
		}
	}
	if len(t.Rows) > 0 {
		t.Note = w.Text("A load state's λ is the least over its speeds, after any P10 correction. " +
			"One with no result yet is left out.")
	}
	return t
}
