//go:build unix

package main

import (
	"bytes"
	"cmp"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

var writePictures = flag.Bool("write-pictures", false, "write the manual's screenshots into docs/pictures")

// greyEdges keeps coloured fringes off the letters, which would use up a picture's palette.
var greyEdges = chromedp.Flag("disable-lcd-text", true)

// inEnglish takes some steps in the manual's language, and returns to the person's.
func (b browser) inEnglish(steps func()) {
	b.t.Helper()
	speak := func(language string) {
		b.choose("select[name=language]", language)
		b.until(`document.documentElement.lang === "` + language + `"`)
	}
	own := b.value("document.documentElement.lang")
	speak("en")
	steps()
	speak(own)
}

// illustrates makes one of the manual's pictures, once an element shows a pattern in English.
func (b browser) illustrates(name, selector, pattern string) {
	b.t.Helper()
	b.inEnglish(func() {
		b.sees(selector, pattern)
		if !*writePictures {
			return
		}
		b.value("document.activeElement.blur()")
		// Charts are drawn after the text.
		b.do(chromedp.Sleep(700 * time.Millisecond))
		if text := b.value("document.body.innerText"); strings.Contains(text, os.TempDir()) || strings.Contains(text, "token=") {
			b.t.Fatalf("the picture %s would show a path or a token:\n%s", name, text)
		}
		shot, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		check(b.t, err)
		picture, err := png.Decode(bytes.NewReader(shot))
		check(b.t, err)
		var file bytes.Buffer
		check(b.t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, inFewColours(picture)))
		check(b.t, os.WriteFile(filepath.Join(testenv.Root(), "docs", "pictures", name+".png"), file.Bytes(), 0o644))
	})
}

// inFewColours keeps a picture's 256 commonest colours, which halves its file.
func inFewColours(picture image.Image) image.Image {
	counts, area := map[color.Color]int{}, picture.Bounds()
	for y := range area.Dy() {
		for x := range area.Dx() {
			counts[picture.At(x, y)]++
		}
	}
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b color.Color) int { return cmp.Compare(counts[b], counts[a]) })
	reduced := image.NewPaletted(area, commonest[:min(256, len(commonest))])
	draw.Draw(reduced, area, picture, image.Point{}, draw.Src)
	return reduced
}
