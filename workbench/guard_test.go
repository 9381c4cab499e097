package workbench

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/guard"
)

func open(t *testing.T, address string) (s *Server, news *strings.Builder) {
	dir, news := t.TempDir(), &strings.Builder{}
	if err := os.CopyFS(dir, os.DirFS("../sample-runs/typed")); err != nil {
		t.Fatal(err)
	}
	folder, err := campaign.Open(dir)
	if err == nil {
		s, err = Open(address, folder, Options{OnNews: func(line string) { fmt.Fprintln(news, line) }})
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s, news
}

func folderOf(t *testing.T, s *Server) *campaign.Folder {
	folder, err := campaign.Open(s.desk.Root)
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func ask(handler http.Handler, method, target, body string, headers ...string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(method, target, strings.NewReader(body)), httptest.NewRecorder()
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	handler.ServeHTTP(response, request)
	return response
}

func TestAnotherPageCannotChangeARun(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	e, err := folderOf(t, s).Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	strike := fmt.Sprintf(`{"run": %q, "changes": {"standing": "struck-out"}, "reason": "wet rail"}`, e.Key(e.Runs()[0].Run))
	for _, c := range []struct {
		host    string
		headers []string
		want    int
	}{
		{"127.0.0.1:8544", []string{"Origin", "http://other.example"}, http.StatusForbidden},
		{"127.0.0.1:8544", []string{"Origin", "http://127.0.0.1:3000"}, http.StatusForbidden},
		{"127.0.0.1:8544", []string{"Origin", "null"}, http.StatusForbidden},
		{"127.0.0.1:8544", []string{"Sec-Fetch-Site", "cross-site"}, http.StatusForbidden},
		{"127.0.0.1:8544", []string{"Content-Type", "text/plain"}, http.StatusUnprocessableEntity},
		{"other.example:8544", []string{"Origin", "http://other.example:8544"}, http.StatusForbidden},
		{"localhost:8544", []string{"Origin", "http://localhost:8544", "Sec-Fetch-Site", "same-origin"}, http.StatusOK},
	} {
		got := ask(s.http.Handler, http.MethodPost, "http://"+c.host+"/api/amend", strike, c.headers...)
		amendments, err := folderOf(t, s).Amendments()
		if got.Code != c.want || err != nil || (len(amendments) == 1) != (c.want == http.StatusOK) {
			t.Errorf("%s %q: status %d and %d amendments (%v); want status %d", c.host, c.headers, got.Code, len(amendments), err, c.want)
		}
	}
}

func TestBeyondLoopbackATokenIsNeeded(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	// The requests are handed to the guard, and nothing is sent to this address.
	g := guard.New("192.0.2.7", &net.TCPAddr{IP: net.IPv4(192, 0, 2, 7), Port: 8544})
	handler, link := g.Protect(s.handler()), g.Links()[0]
	for _, target := range []string{"/", "/api/campaign", "/?token=", "/?token=wrong"} {
		if got := ask(handler, http.MethodGet, "http://192.0.2.7:8544"+target, "", "Cookie", "slipbrake-8544=wrong"); got.Code != http.StatusUnauthorized {
			t.Errorf("%s: status %d", target, got.Code)
		}
	}
	first := ask(handler, http.MethodGet, link, "")
	cookie, _, _ := strings.Cut(first.Header().Get("Set-Cookie"), ";")
	if first.Header().Get("Location") != "/" {
		t.Errorf("the token stays in the address bar: %v", first.Header())
	}
	if got := ask(handler, http.MethodGet, "http://192.0.2.7:8544/api/campaign", "", "Cookie", cookie); got.Code != http.StatusOK || !strings.Contains(got.Body.String(), "lambda_pct") {
		t.Errorf("with the link's cookie: status %d", got.Code)
	}
}

func TestATakenPortIsLeftForAnother(t *testing.T) {
	first, _ := open(t, "127.0.0.1:0")
	second, news := open(t, first.listener.Addr().String())
	second.Start()
	_, link, _ := strings.Cut(strings.TrimSpace(news.String()), "Console: ")
	response, err := http.Get(link + "app.js")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK || !strings.Contains(news.String(), "takes another port") {
		t.Errorf("status %d after: %s", response.StatusCode, news)
	}
}

func TestBadOrdersChangeNothing(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	for body, want := range map[string]string{
		`{"run": "1", "changes": {"rail": "wet"}}`:                        "the reason is missing",
		`{"run": "1", "changes": {"wind_mps": "NaN"}, "reason": "r"}`:     "expected a number",
		`{"run": "1", "changes": {"zero_bar": "0.1"}, "reason": "r"}`:     "change one or more of",
		`{"run": "nowhere", "changes": {"rail": "wet"}, "reason": "r"}`:   "there is no run",
		`{"run": "1", "changes": {"rail": "wet"}, "reason": "r", "x": 1}`: "cannot be read",
	} {
		got := ask(s.http.Handler, http.MethodPost, "http://localhost/api/amend", body)
		if amendments, _ := folderOf(t, s).Amendments(); !strings.Contains(got.Body.String(), want) || len(amendments) > 0 {
			t.Errorf("%s: got %q and %d amendments; want %q", body, got.Body, len(amendments), want)
		}
	}
}
