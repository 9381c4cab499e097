// Package influx copies a campaign to InfluxDB and back. The schema is described in docs/influx.md.
package influx

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// server is a connection to one bucket.
type server struct {
	campaign.Influx
	token  string
	base   *url.URL
	client *http.Client
	pace   pace
	// ask speaks the query language that this server was found to know.
	ask language
}

func connect(target campaign.Influx, token string) (*server, error) {
	base, err := url.Parse(target.URL)
	if err != nil {
		return nil, err
	}
	client := &http.Client{
		Transport: &http.Transport{Proxy: http.ProxyFromEnvironment, DialContext: dial, IdleConnTimeout: time.Minute},
		// A redirect may turn a write into a GET of some page, whose success would pass for the write's.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	return &server{Influx: target, token: token, base: base, client: client, pace: newPace()}, nil
}

// dial makes a connection that drops its unsent bytes when it is given up, since they would go on
// filling a slow link.
func dial(ctx context.Context, network, address string) (net.Conn, error) {
	connection, err := new(net.Dialer).DialContext(ctx, network, address)
	if tcp, is := connection.(*net.TCPConn); is {
		_ = tcp.SetLinger(0)
	}
	return connection, err
}

func (s *server) close() { s.client.CloseIdleConnections() }

func (s *server) address(path string, query url.Values) string {
	address := s.base.JoinPath(path)
	address.RawQuery, address.Fragment = query.Encode(), ""
	return address.String()
}

// failure is a request that did not succeed.
type failure struct {
	said words.Message
	// status is 0 if there was no answer.
	status int
	// answer is the server's, not yet scrubbed, and wait is its Retry-After.
	answer words.Message
	wait   time.Duration
}

func (f *failure) Error() string { return f.said.String() }

func (f *failure) Message() words.Message { return f.said }

// failureIn returns the failure in an error, or else one that is of no kind.
func failureIn(err error) *failure {
	failed, _ := errors.AsType[*failure](err)
	return cmp.Or(failed, &failure{status: -1})
}

// mayPass says that trying again soon may succeed, though nobody mends anything.
func (f *failure) mayPass() bool {
	return f.isSlow() || f.status == http.StatusBadRequest || f.status == http.StatusTooManyRequests ||
		f.status >= http.StatusInternalServerError
}

// isSlow says that the request may have been too long for the link.
func (f *failure) isSlow() bool {
	return f.status == 0 || f.status == http.StatusRequestTimeout || f.status == http.StatusGatewayTimeout
}

// isDenied says that the token does not reach the bucket. Version 2 then says that there is none.
func (f *failure) isDenied() bool {
	return f.status == http.StatusUnauthorized || f.status == http.StatusForbidden || f.status == http.StatusNotFound
}

// success is how InfluxDB answers one kind of request that it has carried out.
type success struct {
	status    int
	mediaType string
}

// do makes a request. It gives up once the server has been silent for as long as patience, and
// fails with any answer but the one wanted.
func (s *server) do(request *http.Request, want success, patience time.Duration) (*http.Response, error) {
	ctx, cancel := context.WithCancelCause(request.Context())
	timer := time.AfterFunc(patience, func() { cancel(words.Errorf("nothing came for %s", patience)) })
	request = request.WithContext(ctx)
	request.Header.Set("User-Agent", "slipbrake")
	if s.token != "" {
		request.Header.Set("Authorization", "Token "+s.token)
	}
	response, err := s.client.Do(request)
	if err != nil {
		timer.Stop()
		cancel(nil)
		return nil, s.unanswered(err)
	}
	response.Body = &watchedBody{response.Body, timer, patience, cancel}
	if response.StatusCode == want.status && (want.mediaType == "" || want.mediaType == mediaType(response)) {
		return response, nil
	}
	defer response.Body.Close()
	return nil, s.explain(response)
}

// watchedBody may take any time, so long as it keeps coming.
type watchedBody struct {
	io.ReadCloser
	timer    *time.Timer
	patience time.Duration
	cancel   context.CancelCauseFunc
}

func (b *watchedBody) Read(data []byte) (int, error) {
	b.timer.Reset(b.patience)
	return b.ReadCloser.Read(data)
}

func (b *watchedBody) Close() error {
	b.timer.Stop()
	defer b.cancel(nil)
	return b.ReadCloser.Close()
}

func mediaType(response *http.Response) string {
	name, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	return name
}

func (s *server) unanswered(err error) error {
	if wrapped, is := errors.AsType[*url.Error](err); is {
		err = wrapped.Err
	}
	cause := s.scrub(words.Of(err))
	return &failure{said: words.Say("InfluxDB at %s does not answer (%s); check the url and the network", s.URL, cause)}
}

// explain gives the cause and the cure of an answer that is no success.
func (s *server) explain(response *http.Response) error {
	status := response.StatusCode
	if status >= http.StatusBadRequest {
		failed := s.answered(status, answerOf(response))
		waitS, _ := strconv.ParseUint(response.Header.Get("Retry-After"), 10, 31)
		failed.wait = time.Duration(waitS) * time.Second
		return failed
	}
	what := answerOf(response)
	if to, err := response.Location(); err == nil {
		// The query of a login page may hold a secret.
		what = words.Say("a redirect to %s", (&url.URL{Scheme: to.Scheme, Host: to.Host, Path: to.Path}).String())
	}
	said := words.Say("%s answered %d (%s), which is not how InfluxDB answers; %s, "+
		"and sign in to the network or proxy if it asks for that", s.URL, status, s.scrub(what), s.urlCure())
	return &failure{said: said, status: status}
}

func (s *server) answered(status int, answer words.Message) *failure {
	cure := words.Say("try again later, and see the server's log if this goes on")
	switch status {
	case http.StatusUnauthorized, http.StatusForbidden:
		cure = words.Say("set INFLUX_TOKEN to a token, or user:password, that may use this bucket")
	case http.StatusNotFound, http.StatusMethodNotAllowed:
		cure = words.Say("check the org, and that the bucket %q exists; %s", s.Bucket, s.urlCure())
	case http.StatusBadRequest:
		cure = words.Say("check the url, org and bucket, or else %s", cure)
	}
	said := words.Say("InfluxDB at %s answered %d (%s); %s", s.URL, status, s.scrub(answer), cure)
	return &failure{said: said, status: status, answer: answer}
}

func (s *server) urlCure() words.Message {
	if strings.Trim(s.base.Path, "/") == "" {
		return words.Say("check that the url is the server's own, with the right port and http or https")
	}
	return words.Say("if the url was copied from a browser, cut it to %q", s.base.Scheme+"://"+s.base.Host)
}

// answerOf returns what an answer says. Version 1 has it in "error", and the later ones in "message".
func answerOf(response *http.Response) words.Message {
	body, _ := io.ReadAll(io.LimitReader(response.Body, 64<<10))
	var said struct{ Message, Error string }
	// A body that is not JSON is given as it is.
	_ = json.Unmarshal(body, &said)
	if said.Message == "" && said.Error == "" && mediaType(response) == "text/html" {
		return words.Say("a web page")
	}
	text := cmp.Or(said.Message, said.Error, strings.TrimSpace(string(body)), http.StatusText(response.StatusCode))
	return words.Verbatim(text)
}

// scrub shortens what a server or the network said, and removes the token, which some proxies repeat.
// A message that it has to change is no longer translated, since the secret is among its values.
func (s *server) scrub(said words.Message) words.Message {
	text := said.String()
	_, password, _ := strings.Cut(s.token, ":")
	for _, secret := range []string{s.token, password} {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "[token]")
		}
	}
	return said.Or(fmt.Sprintf("%.300s", strings.Join(strings.Fields(text), " ")))
}
