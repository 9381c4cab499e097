package acquire

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/journal"
)

// openingRecords carries the crew's choice of series into a new take.
func (r *recorder) openingRecords() ([]journal.Record, error) {
	known := func(id string) bool {
		return slices.ContainsFunc(r.settings.Series, func(s analysis.Series) bool { return s.ID == id })
	}
	if r.Series != "" && !known(r.Series) {
		var ids []string
		for _, series := range r.settings.Series {
			ids = append(ids, series.ID)
		}
		return nil, fmt.Errorf("there is no series %q in campaign.toml; use one of %s", r.Series, strings.Join(ids, ", "))
	}
	return []journal.Record{{Kind: journal.Series, Data: []byte(r.Series)}}, nil
}
