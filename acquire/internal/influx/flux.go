package influx

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/influxdata/influxdb-client-go/v2/api"
	ihttp "github.com/influxdata/influxdb-client-go/v2/api/http"
	ilog "github.com/influxdata/influxdb-client-go/v2/log"
)

// The client would print to standard error, past the program's own messages.
func init() { ilog.Log = nil }

var fluxEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "${", `\${`)

// fluxDoer holds the requests of the maker's client to the same rules as our own.
type fluxDoer struct{ *server }

func (d fluxDoer) Do(request *http.Request) (*http.Response, error) {
	// The transport asks for compression itself, and then also unpacks an error's words.
	request.Header.Del("Accept-Encoding")
	return d.do(request, success{http.StatusOK, "text/csv"}, queryPatience)
}

func (s *server) flux(ctx context.Context, what selection) (rows []row, err error) {
	text := fmt.Sprintf(`from(bucket: "%s")`, fluxEscaper.Replace(s.Bucket))
	text += ` |> range(start: 1970-01-01T00:00:00Z, stop: 2200-01-01T00:00:00Z)`
	text += fmt.Sprintf(` |> filter(fn: (r) => r._measurement == %q and r._field == %q`, what.measurement, what.field)
	for i := 0; i < len(what.tags); i += 2 {
		text += fmt.Sprintf(` and r.%s == "%s"`, what.tags[i], fluxEscaper.Replace(tagCleaner.Replace(what.tags[i+1])))
	}
	text += ")"
	if what.listed {
		text += ` |> limit(n: 1) |> drop(columns: ["_value"])`
	}
	service := ihttp.NewService(s.address("/", nil), "", ihttp.DefaultOptions().SetHTTPDoer(fluxDoer{s}))
	result, err := api.NewQueryAPI(s.Org, service).Query(ctx, text)
	if failed, is := errors.AsType[*failure](err); is {
		return nil, failed
	}
	if err != nil {
		return nil, err
	}
	defer result.Close()
	for result.Next() {
		record := result.Record()
		cell := func(column string) string {
			value, _ := record.ValueByKey(column).(string)
			return value
		}
		tags := rowTags{cell("path"), cell("version"), cell("run")}
		rows = append(rows, row{tags, cell("_value"), record.Time().UnixNano()})
	}
	if result.Err() != nil {
		return nil, s.unread(result.Err())
	}
	return rows, nil
}
