package entries

import (
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// onlyFirst refuses an amendment that replaces a value, which a page may not yet have heard of. It leaves
// out one that gives a run what it has.
func onlyFirst(c *desk.Campaign, amendments []campaign.Amendment) (first []campaign.Amendment, err error) {
	e, err := c.Evaluation()
	if err != nil {
		return nil, err
	}
	for _, a := range amendments {
		run, found := e.Run(a.Run)
		if !found {
			return nil, words.Errorf("there is no run %q; choose one from the list", a.Run)
		}
		had, isEntry := entriesOf(run)[a.Field]
		switch {
		case !isEntry:
			return nil, api.At("reason", words.Errorf("the reason is missing; every amendment needs one"))
		case isSame(a.Field, had, strings.TrimSpace(a.New)):
		case had != "":
			return nil, api.At("reason", words.Errorf("run %s has a value there already; give a reason to change it", run.ID))
		default:
			first = append(first, a)
		}
	}
	return first, nil
}

// entriesOf gives the values that a run has, wherever they came from. Any other field is a decision.
func entriesOf(run analysis.RunResult) map[string]string {
	return map[string]string{
		campaign.FieldSeries:           run.Series,
		campaign.FieldStart:            textOf(run.StartM),
		campaign.FieldDirection:        string(run.Direction),
		campaign.FieldGradient:         textOf(run.GradientPermille),
		campaign.FieldWheelTemperature: textOf(run.Conditions.WheelTemperatureC),
		campaign.FieldWind:             textOf(run.Conditions.WindMps),
		campaign.FieldRail:             run.Conditions.Rail,
		campaign.FieldNote:             run.Conditions.Note,
	}
}

func textOf[T ~float64](value *T) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*value), 'f', -1, 64)
}

func isSame(field, had, given string) bool {
	if number, err := strconv.ParseFloat(given, 64); err == nil && examples[field] != "" {
		given = textOf(&number)
	}
	return had == given
}
