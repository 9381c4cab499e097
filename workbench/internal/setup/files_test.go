package setup

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func upload(p *apitest.Page, kind, name string, data []byte) (file, refusal string) {
	query := url.Values{"kind": {kind}, "name": {name}}
	var reply struct{ File, Message string }
	_ = json.Unmarshal(p.Send(http.MethodPost, "setup/store?"+query.Encode(), bytes.NewReader(data)).Body.Bytes(), &reply)
	return reply.File, reply.Message
}

func TestAPictureIsStoredAndShownEvenInANewCampaign(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	if err := os.WriteFile(filepath.Join(p.Dir(), campaign.SettingsFile), []byte("format = 1"), 0o600); err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, widthPx := range []int{20, 20, 30} {
		var logo bytes.Buffer
		if err := png.Encode(&logo, image.NewGray(image.Rect(0, 0, widthPx, 10))); err != nil {
			t.Fatal(err)
		}
		file, refusal := upload(p, "picture", `C:\Bilder\Prüf Logo.JPG`, logo.Bytes())
		stored, _ := os.ReadFile(filepath.Join(p.Dir(), file))
		if !regexp.MustCompile(`^pictures/Prüf-Logo-\w{8}\.png$`).MatchString(file) || !bytes.Equal(stored, logo.Bytes()) {
			t.Fatalf("got the file %q: %s", file, refusal)
		}
		names = append(names, file)
	}
	if names[0] != names[1] || names[0] == names[2] {
		t.Errorf("the same picture twice, and then another, are %q", names)
	}
	var shown struct{ Address, Problem string }
	p.Ask("setup/picture", named{names[0]}, &shown)
	if !strings.HasPrefix(shown.Address, "data:image/png;base64,iVBOR") || shown.Problem != "" {
		t.Errorf("got %+v", shown)
	}
	p.Ask("setup/picture", named{"absent.png"}, &shown)
	if shown.Address != "" || !strings.Contains(shown.Problem, "put it there") {
		t.Errorf("got %+v", shown)
	}
}

func TestAPictureThatTheReportWouldRefuseIsNotStored(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	for want, data := range map[string][]byte{
		"export it as JPEG or PNG": []byte("<svg xmlns=''/>"), "larger than 25 MB": make([]byte, 25_000_001),
	} {
		if _, refusal := upload(p, "picture", "logo.png", data); !strings.Contains(refusal, want) {
			t.Errorf("got %q; want %q", refusal, want)
		}
	}
	if _, err := os.Stat(filepath.Join(p.Dir(), "pictures")); err == nil {
		t.Error("something was stored")
	}
	if file, refusal := upload(p, "phrases", "mots.txt", []byte("a;b")); !strings.HasPrefix(file, "translations/mots-") {
		t.Errorf("phrases are stored as %q: %s", file, refusal)
	}
}

func TestTheFurtherChannelsOfTheRunsAreOffered(t *testing.T) {
	p := apitest.Open(t, Routes(), "accepted")
	var got []string
	p.Ask("setup/channels", api.Nothing{}, &got)
	if len(got) > 0 {
		t.Errorf("speed and pressures alone give %q", got)
	}
	folder, err := campaign.Open(p.Dir())
	if err == nil {
		_, err = folder.Import("", []campaign.Source{{Path: testenv.Recording(t, "brake_stop_112kmh.vbb")}})
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Ask("setup/channels", api.Nothing{}, &got)
	if !slices.Contains(got, "satellites") || slices.Contains(got, "speed_kmh") {
		t.Errorf("a VBOX file gives %q", got)
	}
}
