package text

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

var encodings = []struct{ name, data, want, note string }{
	{"UTF-8", "é‰", "é‰", ""},
	{"marks", "\xef\xbb\xbfa\n\xef\xbb\xbfb", "a\nb", ""},
	{"UTF-16", "\xff\xfe\xe9\x00\x30\x20", "é‰", ""},
	{"UTF-16 big-endian", "\xfe\xff\x00\xe9\x20\x30", "é‰", ""},
	{"UTF-16 with no mark", "a\x00,\x001\x00", "a,1", ""},
	{"UTF-32", "\xff\xfe\x00\x00a\x00\x00\x00", "a", ""},
	{"Windows-1252", "\xe9\x89", "é‰", "Windows-1252"},
	{"Excel's MS-DOS CSV", "g\x82n\x82rale;F\x81llzeit", "générale;Füllzeit", "850"},
	{"Excel's Macintosh CSV", "g\x8en\x8erale;F\x9fllzeit", "générale;Füllzeit", "Macintosh"},
	{"added to by an older program", "é,\xe9\n", "é,é\n", "Windows-1252"},
	{"padded", "1,2,3,4\n\x1a\x00\x00", "1,2,3,4\n", ""},
	{"power cut", "a,b\n1,2\n3\x00\x004,5\n", "a,b\n1,2\n3???4,5\n", "line 3"},
}

func TestDecode(t *testing.T) {
	for _, c := range encodings {
		got, note, err := Decode([]byte(c.data))
		if err != nil || string(got) != c.want || !strings.Contains(note.String(), c.note) || (note.IsZero()) != (c.note == "") {
			t.Errorf("%s: got %q, %q, %v; want %q, %q", c.name, got, note, err, c.want, c.note)
		}
	}
	if _, _, err := Decode([]byte("GIF89a\n\n\n\x01\x00\x02\x03")); !errors.Is(err, ErrBinary) {
		t.Errorf("a picture gave %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range encodings {
		f.Add([]byte(c.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, _, err := Decode(data); err == nil && !utf8.Valid(got) {
			t.Errorf("%q is not UTF-8", got)
		}
	})
}
