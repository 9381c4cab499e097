package manifest

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestAPrefixIsFoundByItsChecksum(t *testing.T) {
	dir, content := t.TempDir(), bytes.Repeat([]byte("a line\n"), 20000)
	if err := os.WriteFile(filepath.Join(dir, "f"), content, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ length, last int }{
		{0, '\n'}, {7, '\n'}, {70000, '\n'}, {len(content), '\n'}, {3, AnyByte}, {65536, AnyByte}, {65537, AnyByte},
	} {
		got, found := Prefix(dir, Of("f", content[:c.length]), c.last)
		if !found || got != int64(c.length) {
			t.Errorf("of %d bytes: got %d, %t", c.length, got, found)
		}
	}
	for _, other := range []Entry{Of("f", content[1:8]), Of("f", append(content, '\n')), Of("absent", nil), Of(".", nil)} {
		if got, found := Prefix(dir, other, AnyByte); found {
			t.Errorf("%v was found, with %d bytes", other, got)
		}
	}
}
