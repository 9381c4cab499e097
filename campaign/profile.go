package campaign

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

var profileTerms = []table.Term{
	{Target: "end_m", Names: "end to fin bis ende", Qualifiers: "position chainage pk km"},
	{
		Target: "position_m", Names: "position pos chainage distance station km pk abscisse kilometrique kilometrierung streckenkilometer weg from start debut von",
		Symbols: "x s", Qualifiers: "track point",
	},
	{Target: "height_m", Names: "height elevation altitude level hauteur cote hohe hoehe", Symbols: "h z", Qualifiers: "rail track"},
	typedGradient,
}

// profilePoint is a row of a track profile. What the row lacks is NaN.
type profilePoint struct {
	line                               int
	positionM, endM, heightM, permille float64
}

func readProfile(path string) (heights []analysis.Height, notes []words.Message, err error) {
	data, err := table.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	return ReadProfile(filepath.Base(path), data)
}

// ReadProfile reads a table of positions with heights, or with the gradient from there on. The name is for messages.
func ReadProfile(name string, data []byte) (heights []analysis.Height, notes []analysis.Message, err error) {
	t, err := table.Read(name, data, table.Known(profileTerms, nil))
	if err != nil {
		return nil, nil, err
	}
	for i, l := range t.Columns {
		if l.Unit == "" && l.Name() == "km" {
			t.Columns[i].Unit = "km"
		}
	}
	fields, err := t.Fields(profileTerms, nil, false)
	if err != nil {
		return nil, nil, err
	}
	_, hasPosition := fields["position_m"]
	_, hasHeight := fields["height_m"]
	_, hasGradient := fields["gradient_permille"]
	if !hasPosition || !hasHeight && !hasGradient {
		return nil, nil, t.Errorf(t.HeaderLine, "the columns are %s; a track profile needs position_m, and height_m or gradient_permille", table.List(t.Columns))
	}
	if hasHeight {
		delete(fields, "gradient_permille")
		delete(fields, "end_m")
	}
	t.NoteUnused(fields)
	points, err := profilePoints(t, fields)
	if err == nil && !hasHeight {
		points, err = profileClimb(t, points)
	}
	if err == nil {
		heights, err = profileHeights(t, points, hasHeight)
	}
	return heights, t.Notes, err
}

func profilePoints(t *table.Table, fields map[string]table.Field) ([]profilePoint, error) {
	var points []profilePoint
	for row := range t.Rows() {
		// The last row of gradients has only a position, which may bear its unit.
		positionM, unreadable := t.Quantity(row, fields["position_m"], "")
		remark, isRemark := row.Remark()
		if isRemark && (unreadable != nil || math.IsNaN(positionM)) {
			t.Notef(row.Line, "%s is a remark, and was left out", table.Quote(remark))
			continue
		}
		err := t.CheckWidth(row)
		number := func(target, example string) float64 {
			field, found := fields[target]
			if !found {
				return math.NaN()
			}
			value, bad := t.Quantity(row, field, example)
			if bad == nil && math.Abs(value) > 1e7 {
				bad = t.Errorf(row.Line, "%s is %g, beyond any railway; check the figure and the column's unit", target, value)
			}
			err = cmp.Or(err, bad)
			return value
		}
		p := profilePoint{row.Line, number("position_m", "1200"), number("end_m", "1500"), number("height_m", "101.25"), number("gradient_permille", "-0.8")}
		if err != nil {
			return nil, err
		}
		if math.IsNaN(p.positionM) {
			return nil, t.Errorf(row.Line, "the position is empty; give it, or delete the row")
		}
		points = append(points, p)
	}
	return points, nil
}

// profileClimb turns gradients into heights above the first position.
func profileClimb(t *table.Table, points []profilePoint) ([]profilePoint, error) {
	if len(points) == 0 {
		return nil, nil
	}
	if last := points[len(points)-1]; !math.IsNaN(last.endM) {
		points = append(points, profilePoint{line: last.line, positionM: last.endM})
	} else if !math.IsNaN(last.permille) {
		t.Notef(last.line, "the profile ends at this position; to use its gradient, add a row with the position where that ends")
	}
	points[0].heightM = 0
	for i, p := range points[:len(points)-1] {
		next := &points[i+1]
		switch {
		case math.IsNaN(p.permille):
			return nil, t.Errorf(p.line, "the gradient is empty; give it, as 0 if the track is level")
		case math.Abs(p.endM-next.positionM) > 1e-6:
			return nil, t.Errorf(p.line, "this section ends at %g m but the next starts at %g m; make them meet", p.endM, next.positionM)
		}
		next.heightM = p.heightM + p.permille*(next.positionM-p.positionM)/1000
	}
	return points, nil
}

// profileHeights checks the points. Only heights may be listed backwards: the sign of a gradient
// would then be in doubt.
func profileHeights(t *table.Table, points []profilePoint, reversible bool) ([]analysis.Height, error) {
	if len(points) < 2 {
		return nil, t.Errorf(t.HeaderLine, "a track profile needs at least two positions; add a row for each end of the test track")
	}
	if reversible && slices.IsSortedFunc(points, func(a, b profilePoint) int { return cmp.Compare(b.positionM, a.positionM) }) {
		slices.Reverse(points)
	}
	var heights []analysis.Height
	for i, p := range points {
		if math.IsNaN(p.heightM) {
			return nil, t.Errorf(p.line, "the height is empty; give it, or delete the row")
		}
		if i > 0 {
			before := points[i-1]
			if p.positionM <= before.positionM {
				return nil, t.Errorf(p.line, "position %g m follows %g m; list each position once, in increasing order", p.positionM, before.positionM)
			}
			if permille := 1000 * (p.heightM - before.heightM) / (p.positionM - before.positionM); math.Abs(permille) > typedSteepestPermille {
				return nil, t.Errorf(before.line, "the gradient from %g m to %g m is %.0f mm/m, steeper than any test track; check the figures and the columns' units",
					before.positionM, p.positionM, permille)
			}
		}
		heights = append(heights, analysis.Height{PositionM: analysis.Metres(p.positionM), HeightM: analysis.Metres(p.heightM)})
	}
	return heights, nil
}
