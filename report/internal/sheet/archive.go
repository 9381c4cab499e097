package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"
)

// archive zips the workbook's parts in the order of their names. excelize writes streamed sheets
// in the order of a map, which would give other bytes each time.
type archive struct {
	to    io.Writer
	parts map[string]*bytes.Buffer
	// samplers complete the parts of the sheets that have samples.
	samplers map[string]sampler
}

func (a archive) Create(name string) (io.Writer, error) {
	a.parts[name] = new(bytes.Buffer)
	return a.parts[name], nil
}

func (archive) AddFS(fs.FS) error { return fs.ErrInvalid }

func (a archive) Close() error {
	z := zip.NewWriter(a.to)
	// One compressor serves all parts, since making one costs more than most of them do.
	compressor, err := flate.NewWriter(nil, flate.BestSpeed)
	if err != nil {
		return err
	}
	z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		compressor.Reset(w)
		return compressor, nil
	})
	for _, name := range slices.Sorted(maps.Keys(a.parts)) {
		part, err := z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		content := mended(name, []byte(levelled.Replace(a.parts[name].String())))
		if sampler, has := a.samplers[name]; has {
			err = sampler.write(part, content)
		} else {
			_, err = part.Write(content)
		}
		if err != nil {
			return err
		}
	}
	return z.Close()
}

var (
	textAxis     = regexp.MustCompile(`<xVal><strRef>(<f>[^<]*</f>)</strRef></xVal>`)
	pictureType  = regexp.MustCompile(`<Default [^>]*ContentType="image/[^>]*></Default>`)
	templateDate = regexp.MustCompile(`<dcterms:[^>]*>[^<]*</dcterms:[^>]*>`)
)

// mended puts right what excelize has no option for.
func mended(name string, part []byte) []byte {
	switch {
	case strings.HasPrefix(name, "xl/charts/"):
		// A scatter chart's x values are declared as labels, which a program may plot as 1, 2, 3.
		return textAxis.ReplaceAll(part, []byte(`<xVal><numRef>$1</numRef></xVal>`))
	case name == "[Content_Types].xml":
		// A chart adds the types of pictures in the order of a map. A book has no pictures.
		return pictureType.ReplaceAll(part, nil)
	case name == "docProps/core.xml":
		// The dates are those of excelize's template, and would mislead.
		return templateDate.ReplaceAll(part, nil)
	}
	return part
}
