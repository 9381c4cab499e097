// Package influx copies a campaign to InfluxDB and back. The schema is described in docs/influx.md.
package influx

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	influxdb "github.com/influxdata/influxdb-client-go/v2"
	"github.com/influxdata/influxdb-client-go/v2/api"
	ihttp "github.com/influxdata/influxdb-client-go/v2/api/http"
	ilog "github.com/influxdata/influxdb-client-go/v2/log"

	"github.com/slipbrake/slipbrake/campaign"
)

// The client would print to standard error, past the program's own messages.
func init() { ilog.Log = nil }

// server is a connection to one bucket.
type server struct {
	campaign.Influx
	token  string
	client influxdb.Client
	// The client's asynchronous writer drops points, so only the blocking one is used.
	writer api.WriteAPIBlocking
	// mostBytes falls each time that the server finds a request too large.
	mostBytes int
}

func connect(target campaign.Influx, token string, timeout time.Duration) *server {
	options := influxdb.DefaultOptions().SetHTTPRequestTimeout(uint(timeout.Seconds())).SetApplicationName("slipbrake")
	client := influxdb.NewClientWithOptions(target.URL, token, options)
	return &server{Influx: target, token: token, client: client, writer: client.WriteAPIBlocking(target.Org, target.Bucket), mostBytes: 4 << 20}
}

// failure is an error that trying again may cure.
type failure struct {
	message string
	// wait is the server's own Retry-After.
	wait time.Duration
}

func (f *failure) Error() string { return f.message }

// write sends lines. What the server will never take is returned as refused, in its own words.
func (s *server) write(ctx context.Context, lines []byte) (refused string, err error) {
	for len(lines) > 0 {
		size := len(lines)
		if size > s.mostBytes {
			size = max(bytes.LastIndexByte(lines[:s.mostBytes], '\n'), bytes.IndexByte(lines, '\n')) + 1
		}
		err := s.writer.WriteRecord(ctx, string(lines[:size]))
		answer, _ := errors.AsType[*ihttp.Error](err)
		switch {
		case err == nil:
		case answer != nil && answer.StatusCode == http.StatusRequestEntityTooLarge && bytes.Count(lines[:size], []byte("\n")) > 1:
			s.mostBytes = size / 2
			continue
		case answer != nil && final(answer):
			refused = s.scrub(answer.Error())
		default:
			return refused, s.explain(err)
		}
		lines = lines[size:]
	}
	return refused, nil
}

// final says whether an answer is about the data, and not about the address or the server's state.
func final(answer *ihttp.Error) bool {
	message := strings.ToLower(answer.Error())
	aboutAddress := !strings.Contains(message, "partial write") &&
		(strings.Contains(message, "org") || strings.Contains(message, "bucket") || strings.Contains(message, "database"))
	return answer.StatusCode == http.StatusBadRequest && !aboutAddress ||
		answer.StatusCode == http.StatusUnprocessableEntity || answer.StatusCode == http.StatusRequestEntityTooLarge
}

func (s *server) explain(err error) error {
	answer, _ := errors.AsType[*ihttp.Error](err)
	if answer == nil || answer.StatusCode == 0 {
		return &failure{message: fmt.Sprintf("InfluxDB at %s does not answer (%s); check the url and the network", s.URL, s.scrub(err.Error()))}
	}
	cure := "try again later"
	switch answer.StatusCode {
	case http.StatusUnauthorized, http.StatusForbidden:
		cure = "set INFLUX_TOKEN to a token, or user:password, that may use this bucket"
	case http.StatusNotFound, http.StatusBadRequest:
		cure = fmt.Sprintf("check the url and org, and create the bucket %q", s.Bucket)
	}
	return &failure{
		message: fmt.Sprintf("InfluxDB at %s answered %d (%s); %s", s.URL, answer.StatusCode, s.scrub(answer.Error()), cure),
		wait:    time.Duration(answer.RetryAfter) * time.Second,
	}
}

// scrub shortens a server's words, and removes the token, which some proxies repeat.
func (s *server) scrub(message string) string {
	_, password, _ := strings.Cut(s.token, ":")
	for _, secret := range []string{s.token, password} {
		if secret != "" {
			message = strings.ReplaceAll(message, secret, "[token]")
		}
	}
	return fmt.Sprintf("%.300s", strings.Join(strings.Fields(message), " "))
}

var (
	nameEscaper = strings.NewReplacer(",", `\,`, "=", `\=`, " ", `\ `, `\`, "/", "\n", `\ `, "\r", `\ `, "\t", `\ `)
	textEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", " ", "\r", " ")
	fluxEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "${", `\${`)
)

// head begins a line with its measurement, and tags given as key and value in turn.
func head(measurement string, tags ...string) string {
	for i := 0; i < len(tags); i += 2 {
		measurement += "," + tags[i] + "=" + nameEscaper.Replace(tags[i+1])
	}
	return measurement + " "
}
