package picture_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/picture"
)

// sample is one of testdata. Each was saved by ImageMagick, and has 48 × 32 pixels in four quarters: red and green
// above, blue and white below. In a transparent one, the white quarter is black that does not show.
func sample(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(t *testing.T, data []byte, longestPx int) picture.Picture {
	t.Helper()
	p, err := picture.Read("a.gif", data, longestPx)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// quarters names their colours, in the order of reading.
func quarters(p picture.Picture) (names string) {
	known := map[[3]bool]string{
		{true, false, false}: "R", {false, true, false}: "G", {false, false, true}: "B", {true, true, true}: "W",
	}
	for _, at := range []image.Point{{1, 1}, {3, 1}, {1, 3}, {3, 3}} {
		c := p.RGBAAt(at.X*p.Rect.Dx()/4, at.Y*p.Rect.Dy()/4)
		names += known[[3]bool{c.R > 127, c.G > 127, c.B > 127}]
	}
	return names
}

func TestEveryCommonKindGivesTheSameOpaquePicture(t *testing.T) {
	for _, name := range []string{
		"progressive.jpg", "cmyk.jpg", "interlaced-16-bit-transparent.png", "palette-transparent.png",
	} {
		// Some phones append a film to a photograph.
		p := read(t, append(sample(t, name), "and more"...), 100)
		if got := quarters(p); got != "RGBW" || !p.Opaque() || p.Rect.Dx() != 48 || "."+string(p.From) != filepath.Ext(name) {
			t.Errorf("%s: got %s in %v, from %s", name, got, p.Rect, p.From)
		}
	}
}

func exif(order binary.AppendByteOrder, mark string, orientation uint16) []byte {
	tiff := order.AppendUint32(order.AppendUint16([]byte(mark), 42), 8)
	tiff = order.AppendUint16(tiff, 2)
	for _, entry := range [][2]uint16{{256, 48}, {274, orientation}} {
		tiff = order.AppendUint32(order.AppendUint16(order.AppendUint16(tiff, entry[0]), 3), 1)
		tiff = order.AppendUint16(order.AppendUint16(tiff, entry[1]), 0)
	}
	return tiff
}

func jpegWith(data, tiff []byte) []byte {
	head := binary.BigEndian.AppendUint16([]byte{0xFF, 0xE1}, uint16(8+len(tiff)))
	return slices.Concat(data[:2], head, []byte("Exif\x00\x00"), tiff, data[2:])
}

func chunk(kind string, content []byte) []byte {
	body := append([]byte(kind), content...)
	length := binary.BigEndian.AppendUint32(nil, uint32(len(content)))
	return binary.BigEndian.AppendUint32(append(length, body...), crc32.ChecksumIEEE(body))
}

const afterPNGHeader = 33

func TestAPhotographIsTurnedAsItsCameraSays(t *testing.T) {
	// Exif 2.32, figure 12: where the stored first row and first column are to be shown.
	want := []string{"RGBW", "RGBW", "GRWB", "WBGR", "BWRG", "RBGW", "BRWG", "WGBR", "GWRB", "RGBW"}
	photo, drawing := sample(t, "progressive.jpg"), sample(t, "palette-transparent.png")
	for orientation, shown := range want {
		intel := exif(binary.LittleEndian, "II", uint16(orientation))
		motorola := exif(binary.BigEndian, "MM", uint16(orientation))
		for i, data := range [][]byte{
			jpegWith(photo, intel), jpegWith(photo, motorola),
			slices.Concat(drawing[:afterPNGHeader], chunk("eXIf", motorola), drawing[afterPNGHeader:]),
		} {
			p := read(t, data, 100)
			if got := quarters(p); got != shown || (p.Rect.Dx() == 32) != (orientation >= 5 && orientation <= 8) {
				t.Errorf("orientation %d, file %d: got %s in %v; want %s", orientation, i, got, p.Rect, shown)
			}
		}
	}
	whole := exif(binary.BigEndian, "MM", 6)
	for length := range len(whole) {
		if got := quarters(read(t, jpegWith(photo, whole[:length]), 100)); got != "RGBW" {
			t.Errorf("with Exif cut to %d bytes: got %s", length, got)
		}
	}
}

func TestWhatCannotBeShownIsRefusedWithItsCure(t *testing.T) {
	drawing := sample(t, "palette-transparent.png")
	claiming := func(width, height uint32) []byte {
		size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height)
		return slices.Concat(drawing[:8], chunk("IHDR", append(size, drawing[24:29]...)), drawing[afterPNGHeader:])
	}
	for want, data := range map[string][]byte{
		"format HEIC, which the report cannot take; export it as JPEG or PNG": []byte("\x00\x00\x00\x18ftypheic\x00"),

		"format SVG":        []byte("\ufeff<?xml version=\"1.0\"?>\n<svg xmlns=\"\"/>"),
		"format WebP":       []byte("RIFF\xc3\xa9\x00\x00WEBPVP8 "),
		"is no JPEG or PNG": nil,
		"cut short":         sample(t, "progressive.jpg")[:300],
		"is damaged":        claiming(7000, 7000),
		"larger than 25 MB": append(bytes.Clone(drawing), make([]byte, 25_000_000)...),

		"has 8000 × 6501 pixels, more than the limit of 52 megapixels": claiming(8000, 6501),
	} {
		_, err := picture.Read("x.jpg", data, 100)
		if err == nil || !strings.HasPrefix(err.Error(), "x.jpg ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func TestALargePictureIsAveragedDown(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 402, 5))
	for i := range stripes.Pix {
		stripes.Pix[i] = uint8(200 * (i % 2))
	}
	var file bytes.Buffer
	if err := png.Encode(&file, stripes); err != nil {
		t.Fatal(err)
	}
	p := read(t, file.Bytes(), 101)
	grey := color.RGBA{100, 100, 100, 255}
	if p.Rect != image.Rect(0, 0, 101, 2) || p.RGBAAt(0, 0) != grey || p.RGBAAt(100, 1) != grey {
		t.Errorf("got %v, from %v to %v", p.Rect, p.RGBAAt(0, 0), p.RGBAAt(100, 1))
	}
}

func TestADrawingStaysExactAndAPhotographIsCompressed(t *testing.T) {
	_, format, err := read(t, sample(t, "palette-transparent.png"), 100).Encode()
	if err != nil || format != picture.PNG {
		t.Errorf("a logo became %s: %v", format, err)
	}
	noise := image.NewRGBA(image.Rect(0, 0, 400, 400))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	data, _, err := picture.Picture{RGBA: noise, From: picture.PNG}.Encode()
	if _, notJPEG := jpeg.DecodeConfig(bytes.NewReader(data)); err != nil || notJPEG != nil {
		t.Errorf("a photograph stayed a PNG: %v, %v", err, notJPEG)
	}
}
