package result

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/reporting"
)

// mostReports is one campaign in every language.
const mostReports = 3

// Report is one that was made since the program started.
type Report struct {
	Language string    `json:"language"`
	Made     time.Time `json:"made"`
	// Revision is the campaign's when it was made. The report is out of date under any other.
	Revision string `json:"revision"`
	Draft    bool   `json:"draft"`

	campaign string
	// stem is the name of its files, without their ending.
	stem   string
	zipped reporting.Archive
}

// shelf holds the latest reports, the newest last.
type shelf struct {
	mu      sync.Mutex
	reports []Report
}

func (s *shelf) list(c api.Call, _ api.Nothing) ([]Report, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.reports), func(r Report) bool { return r.campaign != c.Campaign.Name }), nil
}

// Order asks for a report.
type Order struct {
	Language string `json:"language"`
}

func (s *shelf) make(c api.Call, order Order) (r Report, err error) {
	lang, err := words.For(order.Language)
	if err != nil {
		return r, err
	}
	// Evaluating may save runs that a recording left, so the revision is taken after it.
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return r, err
	}
	r = Report{Language: lang.Code(), Revision: c.Campaign.Revision(), campaign: c.Campaign.Name}
	r.Draft, r.stem = e.Dossier.Draft, stem(e, lang)
	r.zipped, err = reporting.Zip(c.Context(), c.Desk, c.Campaign, r.Language)
	if err != nil {
		return r, err
	}
	if c.Campaign.Revision() != r.Revision {
		return r, api.Conflict(words.Errorf("the campaign changed while the report was being made; make it again"))
	}
	r.Made = time.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	others := slices.DeleteFunc(s.reports, func(old Report) bool {
		return old.campaign == r.campaign && old.Language == r.Language
	})
	s.reports = append(slices.Delete(others, 0, max(0, len(others)+1-mostReports)), r)
	return r, nil
}

// stem names the campaign and any number of the report, in words that every file system takes.
func stem(e *campaign.Evaluation, lang words.Language) string {
	name := words.Short(e.Inputs.ID, 40) + " " + words.Short(e.Dossier.Report.Number, 40)
	said := words.Say("Report %s", name)
	if e.Dossier.Draft {
		said = words.Say("Draft report %s", name)
	}
	parts := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(lang.Render(said), parts), "-")
}

var contentTypes = map[string]string{
	"pdf": "application/pdf", "zip": "application/zip",
	"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// serve sends ?language=de&kind=pdf, to be saved unless the query has read=1.
func (s *shelf) serve(c api.Call, w http.ResponseWriter) error {
	query := c.URL.Query()
	kind := query.Get("kind")
	own, _ := s.list(c, api.Nothing{})
	i := slices.IndexFunc(own, func(r Report) bool { return r.Language == query.Get("language") })
	if i < 0 || contentTypes[kind] == "" {
		return words.Errorf("there is no such report; make it first")
	}
	if own[i].Revision != c.Campaign.Revision() {
		return api.Conflict(words.Errorf("the campaign has changed since this report was made; make it again"))
	}
	content, err := own[i].file(kind)
	if err != nil {
		return err
	}
	header, disposition := w.Header(), "attachment"
	if kind == "pdf" && query.Get("read") == "1" {
		disposition = "inline"
		// The workbench's own page may frame this one answer.
		const policy = "Content-Security-Policy"
		header.Set(policy, strings.Replace(header.Get(policy), "frame-ancestors 'none'", "frame-ancestors 'self'", 1))
	}
	name := map[string]string{"filename": own[i].stem + "." + kind}
	header.Set("Content-Disposition", mime.FormatMediaType(disposition, name))
	header.Set("Content-Type", contentTypes[kind])
	http.ServeContent(w, c.Request, "", own[i].Made, content)
	return nil
}

func (r Report) file(kind string) (io.ReadSeeker, error) {
	if kind == "zip" {
		return r.zipped.Open(), nil
	}
	archive, err := zip.NewReader(r.zipped.Open(), r.zipped.Size)
	if err != nil {
		return nil, err
	}
	content, err := fs.ReadFile(archive, "report/report."+kind)
	return bytes.NewReader(content), err
}
