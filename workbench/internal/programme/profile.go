package programme

import (
	"errors"
	"fmt"
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Profile is a track's heights, with the gradient from each to the next.
type Profile struct {
	Heights           []analysis.Height   `json:"heights"`
	GradientsPermille []analysis.Permille `json:"gradients_permille"`
	SteepestPermille  analysis.Permille   `json:"steepest_permille"`
	Notes             []words.Message     `json:"notes"`
}

func profileOf(heights []analysis.Height, notes []words.Message) Profile {
	p := Profile{Heights: heights, Notes: notes}
	for i := 1; i < len(heights); i++ {
		from, to := heights[i-1], heights[i]
		permille := float64(1000 * (to.HeightM - from.HeightM) / (to.PositionM - from.PositionM))
		p.GradientsPermille = append(p.GradientsPermille, analysis.Permille(permille))
		if math.Abs(permille) > math.Abs(float64(p.SteepestPermille)) {
			p.SteepestPermille = analysis.Permille(permille)
		}
	}
	return p
}

func currentProfile(c api.Call, _ api.Nothing) (Profile, error) {
	plan, err := readPlan(c.Campaign)
	if err != nil || plan.Track.Profile == "" {
		return Profile{}, err
	}
	file, err := c.Desk.Path(path.Join(c.Campaign.Name, strings.ReplaceAll(plan.Track.Profile, `\`, "/")))
	if err != nil {
		return Profile{}, err
	}
	data, err := table.ReadFile(file)
	if err != nil {
		return Profile{}, err
	}
	heights, notes, err := campaign.ReadProfile(plan.Track.Profile, data)
	return profileOf(heights, notes), err
}

// Points are rows of position_m and one more Column, which is height_m or gradient_permille.
type Points struct {
	Column string              `json:"column"`
	Rows   []campaign.TypedRow `json:"rows"`
}

// CheckedProfile has the faults of the rows, or else their profile and the Text of its file.
type CheckedProfile struct {
	Profile Profile               `json:"profile"`
	Text    string                `json:"text"`
	Faults  []campaign.TypedFault `json:"faults"`
}

func checkProfile(c api.Call, points Points) (checked CheckedProfile, err error) {
	if points.Column != "height_m" && points.Column != "gradient_permille" {
		return checked, words.Errorf("there is no column %q", points.Column)
	}
	checked.Faults = append(readRows(points.Rows), points.gaps()...)
	if len(checked.Faults) > 0 {
		return checked, nil
	}
	content := fmt.Appendf(nil, "position_m,%s\n", points.Column)
	for _, row := range points.Rows {
		content = fmt.Appendf(content, "%s,%s\n", plain(row["position_m"]), plain(row[points.Column]))
	}
	heights, notes, err := campaign.ReadProfile(pastedName(c.Lang), content)
	if fault, found := errors.AsType[table.LineError](err); found {
		// The header is line 1.
		checked.Faults = []campaign.TypedFault{{Row: max(0, fault.Line-2), Cause: words.Of(fault.Cause)}}
		return checked, nil
	}
	return CheckedProfile{Profile: profileOf(heights, notes), Text: string(content)}, err
}

// gaps finds the empty cells. The last row of gradients only says where the profile ends.
func (p Points) gaps() (faults []campaign.TypedFault) {
	for i, row := range p.Rows {
		ends := p.Column == "gradient_permille" && i == len(p.Rows)-1
		if isBlank(row["position_m"]) {
			faults = append(faults, campaign.TypedFault{Row: i, Column: "position_m", Cause: words.Say("give this figure")})
		}
		switch isEmpty := isBlank(row[p.Column]); {
		case ends && !isEmpty:
			cause := words.Say("add a last row with the position where this gradient ends, and no gradient")
			faults = append(faults, campaign.TypedFault{Row: i, Column: p.Column, Cause: cause})
		case !ends && isEmpty:
			faults = append(faults, campaign.TypedFault{Row: i, Column: p.Column, Cause: words.Say("give this figure")})
		}
	}
	return faults
}

func plain(number string) string {
	value, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return ""
	}
	return table.Plain(value)
}
