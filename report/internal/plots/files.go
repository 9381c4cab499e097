package plots

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image/color"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/slipbrake/slipbrake/internal/words"
)

// WriteSVG writes the content of the file Name + ".svg".
func (f *Figure) WriteSVG(w io.Writer) error {
	width, height := f.Size()
	canvas := vgsvg.New(width, height)
	canvas.SetColor(color.White)
	canvas.Fill(vg.Rectangle{Max: vg.Point{X: width, Y: height}}.Path())
	f.Draw(canvas)
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return words.Errorf("drawing %s.svg: %w", f.Name, err)
	}
	// Few computers have Liberation Sans. Arial and Helvetica have the same widths.
	data := bytes.ReplaceAll(file.Bytes(), []byte(`"font-family:Liberation Sans;`), []byte(`"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	_, err := w.Write(bytes.Replace(data, []byte("<svg "), fmt.Appendf(nil, "<!-- %s -->\n<svg ", mark(f.Name+".svg")), 1))
	return err
}

// mark stands near the start of each file. It holds the file's name, so that a copy that someone
// has kept under another name is theirs.
func mark(name string) []byte {
	return []byte("slipbrake plot " + hex.EncodeToString([]byte(norm.NFC.String(name))) + ".")
}

// Written lists the files in a folder that an earlier report put there. One that cannot be read
// is not known to be a report's, and is left out.
func Written(dir string) (names []string) {
	const headBytes = 1024
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.Type().IsRegular() {
			continue
		}
		file, err := os.Open(filepath.Join(dir, entry.Name()))
		if err != nil {
			continue
		}
		head, _ := io.ReadAll(io.LimitReader(file, headBytes))
		_ = file.Close()
		if bytes.Contains(head, mark(entry.Name())) {
			names = append(names, entry.Name())
		}
	}
	return names
}
