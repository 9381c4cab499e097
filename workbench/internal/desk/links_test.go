package desk

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoLinkInACampaignLeadsOffTheRoot(t *testing.T) {
	const settings = "../../../sample-runs/accepted/campaign.toml"
	text, err := os.ReadFile(settings)
	if err != nil {
		t.Fatal(err)
	}
	profiled := strings.Replace(string(text), "gradient_permille", "profile = 'survey/track.csv'\n# ", 1)
	for link, refused := range map[string]bool{
		"journal": true, ".state": true, "runs/R1": true, "amendments.jsonl": true, "survey": true, "photos": false,
	} {
		for _, inside := range []bool{false, true} {
			root, target := t.TempDir(), t.TempDir()
			if inside {
				target = root
			}
			dir := filepath.Join(root, "mailed")
			err := errors.Join(
				os.MkdirAll(filepath.Join(dir, "runs"), 0o755), os.Symlink(target, filepath.Join(dir, link)),
				os.WriteFile(filepath.Join(dir, "campaign.toml"), []byte(profiled), 0o600),
			)
			if err != nil {
				t.Fatal(err)
			}
			_, err = (&Desk{Root: root}).Campaign("mailed")
			if (err != nil) != (refused && !inside) {
				t.Errorf("%s, which leads inside (%v), gives %v", link, inside, err)
			}
		}
	}
}
