// Package comparing serves the view Compare. It only lists folders itself: another process reads and compares them.
package comparing

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"net/http"
	"path"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Routes are the view's calls. None is for a tablet, which sees one campaign alone. The command is that of a
// program which hands its input to [Work]; without one, the work is done in this process.
func Routes(command ...string) []api.Route {
	w := &worker{command: command, turn: make(chan struct{}, 1)}
	return []api.Route{
		api.Ask("compare/list", api.OwnerAnywhere, list),
		api.Ask("compare/show", api.OwnerAnywhere, w.show),
		api.Stream(http.MethodPost, "compare/file", api.OwnerAnywhere, w.file),
	}
}

// Choice names campaigns and reports as the list does. The first is the reference.
type Choice struct {
	Names []string `json:"names"`
}

// job refuses what leads off the root, also by a link inside it.
func (choice Choice) job(c api.Call) (job, error) {
	j := job{Root: c.Desk.Root, Language: c.Lang.Code()}
	for _, name := range choice.Names {
		if err := admit(c.Desk, name); err != nil {
			return j, err
		}
		j.Paths = append(j.Paths, filepath.FromSlash(name))
	}
	return j, nil
}

func admit(d *desk.Desk, name string) error {
	place, err := d.Path(name)
	switch {
	case err != nil:
		return err
	case desk.IsCampaign(place):
		_, err = d.Campaign(name)
		return err
	case isReport(place):
		for _, file := range []string{resultsFile, "manifest.sha256"} {
			if _, err := d.Path(path.Join(name, file)); err != nil {
				return err
			}
		}
		return nil
	case isZip(name) && isFile(place):
		return nil
	}
	return words.Errorf("there is no campaign or report %q here; choose one from the list", name)
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// show gives a reply that is in its language already.
func (w *worker) show(c api.Call, choice Choice) (summary report.ComparisonSummary, err error) {
	j, err := choice.job(c)
	if err != nil {
		return summary, err
	}
	data, err := w.do(c.Context(), j)
	if err != nil {
		return summary, err
	}
	return summary, json.Unmarshal(data, &summary)
}

var contentTypes = map[string]string{
	"pdf": "application/pdf", "zip": "application/zip",
	"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// file sends ?kind=pdf of a choice. It is made anew each time, and so is never out of date.
func (w *worker) file(c api.Call, out http.ResponseWriter) error {
	var choice Choice
	if err := api.Decode(c.Request, &choice); err != nil {
		return err
	}
	kind := c.URL.Query().Get("kind")
	if contentTypes[kind] == "" {
		return words.Errorf("a comparison has no file of the kind %q", kind)
	}
	j, err := choice.job(c)
	if err != nil {
		return err
	}
	j.Files = true
	data, err := w.do(c.Context(), j)
	if err == nil && kind != "zip" {
		data, err = unpack(data, "comparison."+kind)
	}
	if err != nil {
		return err
	}
	out.Header().Set("Content-Type", contentTypes[kind])
	_, _ = out.Write(data)
	return nil
}

func unpack(zipped []byte, name string) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil {
		return nil, err
	}
	return fs.ReadFile(archive, name)
}
