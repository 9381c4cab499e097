package campaigns

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func TestTheLaboratoryIsCopiedWithItsFiles(t *testing.T) {
	p := apitest.Open(t, Routes())
	from, to := filepath.Join(p.Desk.Root, "earlier"), filepath.Join(p.Desk.Root, "later")
	put(t, filepath.Join(from, campaign.SettingsFile), strings.Replace(earlier, "format = 1", `format = 1
photo = [{ file = "wagon.jpg", caption = "The wagon" }]
edition = [{ text = "UTP WAG", edition = "2022" }]
translation = [{ language = "de", reviewed_by = "B" }, { language = "fr", file = "mots.xlsx" }]`, 1))
	data, _ := os.ReadFile(filepath.Join(from, campaign.SettingsFile))
	put(t, filepath.Join(from, campaign.SettingsFile), strings.Replace(string(data), `laboratory = "Lab"`,
		`laboratory = "Lab", logo = 'art\Logo.PNG', accreditation_mark = "mark.jpg", conclusion = "Good"`, 1))
	for _, name := range []string{"art/Logo.PNG", "mots.xlsx", "wagon.jpg"} {
		put(t, filepath.Join(from, name), name)
	}
	request := starting{ID: "later", From: "earlier", Parts: []string{"laboratory"}}
	if got := p.Refused("campaigns/start", request).Message; !strings.Contains(got, "mark.jpg is no file") {
		t.Errorf("without the mark: %s", got)
	}
	put(t, filepath.Join(from, "mark.jpg"), "mark.jpg")
	p.Ask("campaigns/start", request, nil)
	values := valuesIn(t, to)
	for want, key := range map[string][]string{
		"art/Logo.PNG": {"report", "logo"}, "mark.jpg": {"report", "accreditation_mark"},
		"mots.xlsx": {"translation", "1", "file"},
	} {
		if got, err := campaign.ReadFile(to, textAt(values, key...)); string(got) != want {
			t.Errorf("%q holds %q: %v", key, got, err)
		}
	}
	if values["photo"] != nil || textAt(values, "report", "conclusion") != "" || values["edition"] == nil {
		t.Errorf("got %v", values)
	}
}
