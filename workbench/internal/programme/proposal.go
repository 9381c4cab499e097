package programme

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Answers are what a person has said of the vehicle. One counts only where the settings are silent.
type Answers struct {
	// Vehicle is by the keys of [vehicle]: kind, brake, max_speed_kmh and load_device.
	Vehicle     map[string]string `json:"vehicle"`
	Inseparable bool              `json:"inseparable"`
	// Loads are by load condition.
	Loads map[string]LoadAnswers `json:"loads"`
}

// LoadAnswers describe a new load state, or name an Existing one that stands for the condition.
type LoadAnswers struct {
	Name        string `json:"name"`
	MassT       string `json:"mass_t"`
	MaxSpeedKmh string `json:"max_speed_kmh"`
	Existing    string `json:"existing"`
}

// Proposal is what the plan lacks, and the changes that make up as much of it as the answers allow.
type Proposal struct {
	// Questions are the keys of [vehicle] that the settings lack. Nothing is proposed until they are Answered.
	Questions []string `json:"questions"`
	Answered  bool     `json:"answered"`
	// Group is as in [analysis.Gaps].
	Group int            `json:"group"`
	Loads []ProposedLoad `json:"loads"`
	// Unclassed are the load states that stand for no condition yet.
	Unclassed []string         `json:"unclassed"`
	Series    []ProposedSeries `json:"series"`
	Changes   []Change         `json:"changes"`
	// Problems are by question, or by CONDITION.mass_t and CONDITION.max_speed_kmh.
	Problems map[string]words.Message `json:"problems"`
}

// ProposedLoad is a condition to test in. Its ID is empty until it has a mass.
type ProposedLoad struct {
	State analysis.LoadState `json:"state"`
	// Condition is empty where Annex S leaves the choice open.
	Condition words.Message `json:"condition"`
	ID        string        `json:"id"`
}

// ProposedSeries is a slip series in position P.
type ProposedSeries struct {
	ID       string       `json:"id"`
	Load     string       `json:"load"`
	SpeedKmh analysis.KmH `json:"speed_kmh"`
	Clause   string       `json:"clause"`
}

// Change gives a key of the settings a value, or appends a table.
type Change struct {
	Path  []string `json:"path"`
	Value any      `json:"value"`
}

// planner adds to a plan, and keeps the changes that do the same to the settings.
type planner struct {
	Proposal
	plan analysis.Campaign
}

func propose(c api.Call, answers Answers) (Proposal, error) {
	plan, err := readPlan(c.Campaign)
	if err != nil {
		return Proposal{}, err
	}
	p := planner{Proposal{Problems: map[string]words.Message{}}, plan}
	p.takeVehicle(answers)
	if !p.Answered {
		p.Changes = nil
		return p.Proposal, nil
	}
	p.takeLoads(answers.Loads)
	for _, gap := range p.plan.Gaps(interrupted(c.Campaign)).Series {
		p.addSeries(gap)
	}
	return p.Proposal, nil
}

// readPlan takes settings that are not complete yet.
func readPlan(c *desk.Campaign) (plan analysis.Campaign, err error) {
	data, err := table.ReadFile(filepath.Join(c.Dir, campaign.SettingsFile))
	if err == nil {
		data, _, err = text.Decode(data)
	}
	if err == nil {
		err = toml.Unmarshal(data, &plan)
	}
	if err != nil {
		// Opening it names the place and the cure.
		_, plainer := campaign.Open(c.Dir)
		err = cmp.Or(plainer, err)
	}
	return plan, err
}

// interrupted is empty for a campaign that cannot be evaluated yet.
func interrupted(c *desk.Campaign) []string {
	e, err := c.Evaluation()
	if err != nil {
		return nil
	}
	return e.Interrupted()
}

func (p *planner) change(value any, path ...string) {
	p.Changes = append(p.Changes, Change{path, value})
}

func (p *planner) takeVehicle(answers Answers) {
	v := &p.plan.Vehicle
	ask(p, "kind", &v.Kind, analysis.VehicleKind(answers.Vehicle["kind"]))
	ask(p, "brake", &v.Brake, analysis.Brake(answers.Vehicle["brake"]))
	if v.MaxSpeedKmh == 0 {
		ask(p, "max_speed_kmh", &v.MaxSpeedKmh, p.speed("max_speed_kmh", answers.Vehicle["max_speed_kmh"]))
	}
	// A whole train is outside Annex S, and its load device is not asked for.
	variable := p.plan
	variable.Vehicle.LoadDevice = analysis.VariableLoad
	if len(variable.Gaps(nil).Loads) > 0 || slices.ContainsFunc(p.plan.Series, isSlipped) {
		ask(p, "load_device", &v.LoadDevice, analysis.LoadDevice(answers.Vehicle["load_device"]))
	}
	p.Answered = len(p.Changes) == len(p.Questions)
	p.Group = p.plan.Gaps(nil).Group
	switch {
	case p.Group > 0 && answers.Inseparable:
		p.change(true, "vehicle", "inseparable")
	case p.Group > 0:
		p.change(p.Group, "vehicle", "vehicles")
	}
}

func isSlipped(s analysis.Series) bool { return !s.IsTrain() }

func ask[T comparable](p *planner, key string, setting *T, answer T) {
	var unset T
	if *setting != unset {
		return
	}
	p.Questions = append(p.Questions, key)
	if answer != unset {
		*setting = answer
		p.change(answer, "vehicle", key)
	}
}

func (p *planner) addSeries(gap analysis.SeriesGap) {
	id := unused(fmt.Sprintf("%s-%g", gap.Load, gap.SpeedKmh), func(id string) bool {
		return slices.ContainsFunc(p.plan.Series, func(s analysis.Series) bool { return s.ID == id })
	})
	values := map[string]any{"id": id, "load": gap.Load, "speed_kmh": gap.SpeedKmh}
	p.change(values, "series", strconv.Itoa(len(p.plan.Series)))
	p.plan.Series = append(p.plan.Series, analysis.Series{ID: id, Load: gap.Load, SpeedKmh: gap.SpeedKmh})
	p.Series = append(p.Series, ProposedSeries{id, gap.Load, gap.SpeedKmh, gap.Clause})
}

func unused(stem string, isTaken func(id string) bool) string {
	id := stem
	for count := 2; isTaken(id); count++ {
		id = fmt.Sprint(stem, "-", count)
	}
	return id
}
