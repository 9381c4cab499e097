package calc

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/isolated"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func isolatedForm() Form {
	return Form{
		Name: "isolated", Title: words.Say("Speed with isolated brakes (SAM F005 8.2.2.1)"),
		Fields: []Field{
			loadField, seriesField, categoryField(isolated.Categories()).required(),
			field(Number, "deceleration_mps2", words.Say("Full service deceleration a_e, dry"), "m/s²", "1.1").required(),
			field(Number, "equivalent_time_s", words.Say("Equivalent time t_e"), "s", "2").required(),
			field(Number, "coefficient_a", words.Say("Coefficient A"), "", "1.15").required(),
			field(Number, "remaining_share", words.Say("Share f of the force that remains"), "", "0.75").required(),
			rhoField.required(),
			field(Number, "line_speed_kmh", words.Say("Speed of the line"), "km/h", "120"),
		},
		fill: fillIsolated, solve: solveIsolated,
	}
}

// lineSpeeds is a row of Table 1 with its speeds, for JSON.
type lineSpeeds struct {
	LineKmh      units.KmH      `json:"line_speed_kmh"`
	DistanceM    units.Metres   `json:"signalling_m"`
	FallPermille units.Permille `json:"fall_permille"`
	LevelKmh     *units.KmH     `json:"level_kmh"`
	FallKmh      *units.KmH     `json:"fall_kmh"`
	AllowedKmh   *units.KmH     `json:"allowed_kmh"`
}

func solveIsolated(j *job) error {
	rows, err := isolated.Rows(valueOf[string](j, "category"))
	if err != nil {
		return err
	}
	j.capAtTopSpeed(rows)
	chosen, err := j.chooseRow(rows)
	if err != nil {
		return err
	}
	train := isolated.Train{
		DecelerationMps2: number[float64](j, "deceleration_mps2"),
		EquivalentTimeS:  number[units.Seconds](j, "equivalent_time_s"),
		CoefficientA:     number[float64](j, "coefficient_a"), RemainingShare: number[float64](j, "remaining_share"),
		Rho: number[float64](j, "rho"),
	}
	j.Table = [][]words.Message{{
		words.Say("line km/h"), words.Say("signals m"), words.Say("fall ‰"),
		words.Say("level km/h"), words.Say("on the fall km/h"), words.Say("allowed km/h"),
	}}
	var lines []lineSpeeds
	for _, row := range rows {
		s, err := train.Speeds(row)
		if err != nil {
			return err
		}
		lines = append(lines, lineSpeeds{row.LineKmh, row.DistanceM, row.FallPermille, s.LevelKmh, s.FallKmh, s.AllowedKmh})
		j.Table = append(j.Table, []words.Message{
			amount(&row.LineKmh, 0, ""), amount(&row.DistanceM, 0, ""), amount(&row.FallPermille, 0, ""),
			belowStep(s.LevelKmh), belowStep(s.FallKmh), amount(s.AllowedKmh, 0, ""),
		})
		if row == chosen {
			j.showSpeeds(row, s)
		}
	}
	j.Data["lines"] = lines
	return nil
}

// capAtTopSpeed allows no more than the campaign's vehicle may run.
func (j *job) capAtTopSpeed(rows []isolated.Row) {
	if j.load == nil {
		return
	}
	top := *cmp.Or(j.load.plan.MaxSpeedKmh, &j.request.Campaign.Inputs.Vehicle.MaxSpeedKmh)
	for i := range rows {
		rows[i].TopKmh = min(rows[i].TopKmh, top)
	}
}

// belowStep never rounds a speed up to the step that it misses.
func belowStep(speed *units.KmH) words.Message {
	if speed == nil {
		return amount(speed, 1, "")
	}
	return words.Say("%.1f", words.Against(*speed, units.Ceil(*speed, isolated.StepKmh)))
}

func (j *job) chooseRow(rows []isolated.Row) (isolated.Row, error) {
	speed := optional[units.KmH](j, "line_speed_kmh")
	if speed == nil && len(rows) > 1 {
		j.Findings.Add(analysis.Warning, "line-absent",
			"the line's speed is not given, so the answer is for lines for %g km/h; on those for %g km/h, take the other row",
			rows[0].LineKmh, rows[1].LineKmh)
	}
	i := slices.IndexFunc(rows, func(r isolated.Row) bool { return speed == nil || r.LineKmh == *speed })
	if i >= 0 {
		return rows[i], nil
	}
	var listed []words.Message
	for _, row := range rows {
		listed = append(listed, amount(&row.LineKmh, 0, "km/h"))
	}
	return isolated.Row{}, input.Refuse("line_speed_kmh", "is %g; Table 1 has %s only on lines for %s",
		*speed, rows[0].Category, words.Join(listed, ", "))
}

func (j *job) showSpeeds(row isolated.Row, s isolated.Speeds) {
	j.judge(s.AllowedKmh != nil)
	j.Findings = append(s.Findings, j.Findings...)
	j.Headline = words.Say("No speed is allowed: on a fall of %g ‰ the train does not stop within %g m",
		row.FallPermille, row.DistanceM)
	if s.AllowedKmh != nil {
		j.Headline = words.Say("%g km/h is allowed as %s, of at most %g km/h", *s.AllowedKmh, row.Category, row.TopKmh)
	}
	if s.AllowedKmh != nil && j.measured != nil && *s.AllowedKmh > j.measured.plan.SpeedKmh {
		j.Findings.Add(analysis.Warning, "speed-extrapolated",
			"series %s was made from %g km/h, and gives a higher speed: its a_e is not shown to hold there",
			j.measured.plan.ID, j.measured.plan.SpeedKmh)
	}
	j.figure(words.Say("Stop from %g km/h on the level", row.TopKmh),
		words.Say("%.1f m", words.Against(s.LevelM, row.DistanceM)))
	j.Data = map[string]any{
		"category": row.Category, "allowed_kmh": s.AllowedKmh, "level_kmh": s.LevelKmh, "fall_kmh": s.FallKmh,
		"level_distance_m": s.LevelM, "signalling_m": row.DistanceM, "fall_permille": row.FallPermille,
	}
}
