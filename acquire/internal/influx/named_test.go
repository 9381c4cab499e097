package influx

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestAPhotographTravelsAndAMissingOneStopsNothing(t *testing.T) {
	db := testenv.NewInfluxDB(t)
	folder, _, _ := recorded(t, db.URL)
	path, photo := filepath.Join(folder.Dir(), campaign.SettingsFile), bytes.Repeat([]byte{0xFF, 0, '"'}, 50_000)
	settings, err := os.ReadFile(path)
	must(t, err)
	const photos = "[[photo]]\nfile = 'Fotos\\Wagen 1, vorn.JPG'\n[[photo]]\nfile = 'absent.jpg'\n"
	must(t, os.WriteFile(path, append(settings, photos...), 0o600))
	must(t, os.Mkdir(filepath.Join(folder.Dir(), "Fotos"), 0o700))
	must(t, os.WriteFile(filepath.Join(folder.Dir(), "Fotos", "Wagen 1, vorn.JPG"), photo, 0o600))
	push(t, folder, db.Token, false)

	dir := t.TempDir()
	_, err = Pull(t.Context(), dir, campaign.Influx{URL: db.URL, Bucket: testenv.Bucket}, db.Token, "test")
	must(t, err)
	got, err := campaign.ReadFile(dir, "Fotos/Wagen 1, vorn.JPG")
	if !bytes.Equal(got, photo) {
		t.Errorf("%d of %d bytes came back: %v", len(got), len(photo), err)
	}
}
