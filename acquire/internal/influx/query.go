package influx

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// queryPatience is how long a query's answer may stall.
const queryPatience = 2 * time.Minute

// selection is one field of a measurement, where it has some tags.
type selection struct {
	measurement, field string
	// tags are keys and values in turn.
	tags []string
	// listed asks only which series there are: one row for each, with nothing but its tags.
	listed bool
}

type row struct {
	tags   rowTags
	value  string
	timeNs int64
}

type rowTags struct{ Path, Version, Run string }

func ofCampaign(id, measurement, field string, tags ...string) selection {
	return selection{measurement: measurement, field: field, tags: append([]string{"campaign", id}, tags...)}
}

// language answers a selection whole, or fails.
type language func(context.Context, selection) ([]row, error)

// query asks by Flux, or else by InfluxQL, and keeps to the first that is answered. Flux comes first
// since version 2 knows every bucket by it, and by InfluxQL only those mapped to a database.
func (s *server) query(ctx context.Context, what selection) (rows []row, err error) {
	if s.ask != nil {
		return s.ask(ctx, what)
	}
	// Version 3 takes a bucket's whole name for the database's. Version 1 splits it, and allows no slash in one.
	languages := []language{s.flux, s.influxQL(s.Bucket, "")}
	database, policy, hasPolicy := strings.Cut(s.Bucket, "/")
	if hasPolicy {
		languages = append(languages, s.influxQL(database, policy))
	}
	for _, ask := range languages {
		rows, err = ask(ctx, what)
		if err == nil {
			s.ask = ask
		}
		if !failureIn(err).isNotSpoken() {
			break
		}
	}
	return rows, err
}

// isNotSpoken says that another way to ask may be answered. Version 3 has 404 for Flux. Version 1 has
// 403 if it is switched off, and 500 for a database that is missing or may not be read.
func (f *failure) isNotSpoken() bool {
	others := []int{
		http.StatusBadRequest, http.StatusMethodNotAllowed, http.StatusInternalServerError, http.StatusNotImplemented,
	}
	return f.isDenied() || slices.Contains(others, f.status)
}

// unread explains an error that came in a query's answer, after its status.
func (s *server) unread(cause error) error {
	status, cure := http.StatusOK, words.Say("try again, and see the server's log and limits if this goes on")
	lower := strings.ToLower(cause.Error())
	for _, denial := range []string{"not found", "could not find", "insufficient permissions"} {
		if strings.Contains(lower, denial) {
			status = http.StatusNotFound
			cure = words.Say("check its name and the org, and that INFLUX_TOKEN may read it")
		}
	}
	said := words.Say("InfluxDB at %s could not read the bucket %q (%s); %s",
		s.URL, s.Bucket, s.scrub(words.Of(cause)), cure)
	return &failure{said: said, status: status}
}
