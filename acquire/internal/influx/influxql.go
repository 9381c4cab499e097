package influx

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// A tag has no line break, so these are all that can end a string. The first releases of version 3
// cannot bind parameters.
var influxQLEscaper = strings.NewReplacer(`\`, `\\`, `'`, `\'`)

func (what selection) influxQL() string {
	var conditions []string
	for i := 0; i < len(what.tags); i += 2 {
		value := influxQLEscaper.Replace(tagCleaner.Replace(what.tags[i+1]))
		conditions = append(conditions, fmt.Sprintf(`%q = '%s'`, what.tags[i], value))
	}
	column := strconv.Quote(what.field)
	if what.listed {
		column = "count(" + column + ")"
	}
	where := strings.Join(conditions, " AND ")
	return fmt.Sprintf(`SELECT %s FROM %q WHERE %s GROUP BY *`, column, what.measurement, where)
}

func (s *server) influxQL(database, policy string) language {
	return func(ctx context.Context, what selection) ([]row, error) {
		// An answer in chunks is not held to the server's max-row-limit, nor gathered in its memory.
		query := url.Values{
			"db": {database}, "q": {what.influxQL()}, "epoch": {"ns"}, "chunked": {"true"}, "chunk_size": {"100"},
		}
		if policy != "" {
			query.Set("rp", policy)
		}
		request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.address("query", query), nil)
		if err != nil {
			return nil, err
		}
		request.Header.Set("Accept", "application/json")
		// A stale answer from a proxy's cache would name an earlier state of the campaign.
		request.Header.Set("Cache-Control", "no-cache")
		response, err := s.do(request, success{http.StatusOK, "application/json"}, queryPatience)
		if err != nil {
			return nil, err
		}
		defer response.Body.Close()
		rows, err := readChunks(response.Body)
		if err != nil {
			return nil, s.unread(err)
		}
		return rows, nil
	}
}

// chunk is one of the JSON documents of an answer. Partial says that more is to come, or was left out.
type chunk struct {
	Error   string
	Results []struct {
		Error   string
		Partial bool
		Series  []series
	}
}

type series struct {
	Tags    rowTags
	Values  [][2]any
	Partial bool
}

// readChunks returns rows only if the answer came to its proper end.
func readChunks(answer io.Reader) (rows []row, err error) {
	decoder := json.NewDecoder(answer)
	// A float cannot hold a time in nanoseconds.
	decoder.UseNumber()
	// Where there are no rows, version 3 sends no chunk.
	for isWhole := true; ; {
		var c chunk
		err := decoder.Decode(&c)
		switch {
		case errors.Is(err, io.EOF) && isWhole:
			return rows, nil
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
			return nil, words.Errorf("its answer was cut short")
		case err != nil:
			return nil, err
		case c.Error != "":
			return nil, errors.New(c.Error)
		}
		isWhole = false
		for _, result := range c.Results {
			if result.Error != "" {
				return nil, errors.New(result.Error)
			}
			isWhole = !result.Partial
			for _, s := range result.Series {
				rows, isWhole = append(rows, s.rows()...), !result.Partial && !s.Partial
			}
		}
	}
}

func (s series) rows() (rows []row) {
	for _, cells := range s.Values {
		number, _ := cells[0].(json.Number)
		timeNs, _ := number.Int64()
		value, _ := cells[1].(string)
		rows = append(rows, row{s.Tags, value, timeNs})
	}
	return rows
}
