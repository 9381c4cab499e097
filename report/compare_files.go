package report

import (
	"archive/zip"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/comparison"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/publish"
)

// comparedFile has a name with forward slashes. None is named as a report's or a campaign's is.
type comparedFile struct {
	name  string
	write func(io.Writer) error
}

func (c Comparison) files(opts Options) ([]comparedFile, error) {
	lang, err := forReader(opts.Language)
	if err != nil {
		return nil, err
	}
	figures, err := c.c.Figures(lang)
	if err != nil {
		return nil, err
	}
	program := strings.TrimSpace("slipbrake " + opts.Version)
	whole := func(content func() ([]byte, error)) func(io.Writer) error {
		return func(w io.Writer) error {
			data, err := content()
			if err == nil {
				_, err = w.Write(data)
			}
			return err
		}
	}
	files := []comparedFile{
		{"comparison.xlsx", whole(func() ([]byte, error) { return c.c.Workbook(lang, program) })},
		{"comparison.pdf", whole(func() ([]byte, error) { return c.c.PDF(lang, program, figures) })},
		{"comparison.json", c.JSON},
	}
	for _, figure := range figures {
		name := path.Join(plotsFolder, figure.Name)
		files = append(files, comparedFile{name + ".png", figure.WritePNG},
			comparedFile{name + ".svg", figure.WriteSVG})
	}
	return files, nil
}

// Write puts comparison.pdf, comparison.xlsx, comparison.json and plots/ in the folder out, in place of an
// earlier comparison. It refuses a folder that belongs to a campaign or a report.
func (c Comparison) Write(out string, opts Options) error {
	if isTaken(out) {
		return words.Errorf("%s belongs to a campaign or a report, which a comparison leaves as it is; "+
			"choose a folder of its own with --out", out)
	}
	files, err := c.files(opts)
	if err != nil {
		return err
	}
	stage, err := publish.Begin(out)
	if err != nil {
		return err
	}
	defer stage.Close()
	var swap publish.Swap
	for _, file := range files {
		if _, err := stage.Write(file.name, file.write); err != nil {
			return err
		}
		swap.Files = append(swap.Files, file.name)
	}
	for _, name := range plots.Written(filepath.Join(out, plotsFolder)) {
		if strings.HasPrefix(name, comparison.FigurePrefix) {
			swap.Stale = append(swap.Stale, path.Join(plotsFolder, name))
		}
	}
	return stage.Commit(swap)
}

// isTaken also knows the folders that the program keeps inside a campaign or a report, through any link.
func isTaken(out string) bool {
	own := []string{plotsFolder, campaign.JournalDir, campaign.RunsDir, campaign.StateDir, "imports"}
	dir, _ := filepath.Abs(out)
	taken := comparison.IsTaken(dir)
	for ; !taken && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if target, err := filepath.EvalSymlinks(dir); err == nil {
			dir = target
		}
		taken = slices.Contains(own, strings.ToLower(filepath.Base(dir))) && comparison.IsTaken(filepath.Dir(dir))
	}
	return taken
}

// Zip sends the files of [Comparison.Write] as a zip file, with no disk in between.
func (c Comparison) Zip(w io.Writer, opts Options) error {
	files, err := c.files(opts)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, file := range files {
		// A zip file's earliest date is 1980-01-01.
		entry, err := archive.CreateHeader(&zip.FileHeader{
			Name: file.name, Method: zip.Deflate, Modified: time.Date(1980, 1, 2, 0, 0, 0, 0, time.UTC),
		})
		if err == nil {
			err = file.write(entry)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
