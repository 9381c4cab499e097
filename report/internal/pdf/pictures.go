package pdf

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/picture"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

// The longer side of a picture has at least half as many pixels, which still prints sharply.
const logoPx, photoPx = 1400, 1800

// pictures are the laboratory's. The logo and the mark may be nil.
type pictures struct {
	logo, mark *page.Picture
	photos     []*page.Picture
}

// readPictures fails for one that cannot be shown, so that a report never lacks it unnoticed.
func (w *writer) readPictures() (err error) {
	d := w.e.Dossier
	w.logo, err = w.picture("report.logo", d.Report.Logo, logoPx)
	if err != nil {
		return err
	}
	w.mark, err = w.picture("report.accreditation_mark", d.Report.AccreditationMark, logoPx)
	if err != nil {
		return err
	}
	for i, photo := range d.Photos {
		if photo.File == "" {
			return words.Errorf("photograph %d has no file; give it one, or remove it", i+1)
		}
		embedded, err := w.picture(fmt.Sprint("photo.", i), photo.File, photoPx)
		if err != nil {
			return err
		}
		w.photos = append(w.photos, embedded)
	}
	return nil
}

func (w *writer) picture(key, name string, longestPx int) (embedded *page.Picture, err error) {
	if name == "" {
		return embedded, nil
	}
	var read picture.Picture
	data, err := w.e.ReadFile(name)
	if err == nil {
		read, err = picture.Read(name, data, longestPx)
	}
	if err != nil {
		return nil, words.Errorf("%s: %w", campaign.SettingLabel(key), err)
	}
	return w.doc.Embed(read)
}

func (w *writer) photographs() {
	for i, photo := range w.e.Dossier.Photos {
		w.doc.Photograph(w.photos[i], cmp.Or(strings.TrimSpace(photo.Caption), w.Text("Photograph")))
	}
}
