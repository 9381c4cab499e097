package editing

import (
	"errors"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// fault is what is wrong with settings, without the line of a file that was never written.
type fault struct {
	key   string
	cause error
}

func faultOf(err error) fault {
	if problem, found := errors.AsType[*analysis.InputError](err); found {
		return fault{problem.Key, problem}
	}
	return fault{"", err}
}

// check never lets good settings go bad. Those that are bad already may be completed step by step.
func check(from, to []byte) error {
	_, err := campaign.ParseSettings(to)
	if _, earlier := campaign.ParseSettings(from); err == nil || earlier != nil {
		return nil
	}
	return api.At(faultOf(err).key, faultOf(err).cause)
}
