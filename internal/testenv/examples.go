package testenv

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

// Examples decodes each block of TOML on a page of the manual.
func Examples[File any](t *testing.T, page string) (files []File) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(Root(), "docs", page))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		var file File
		err := toml.NewDecoder(strings.NewReader(block[1])).DisallowUnknownFields().Decode(&file)
		if err != nil {
			t.Fatalf("%v in\n%s", err, block[1])
		}
		files = append(files, file)
	}
	if len(files) == 0 {
		t.Fatalf("%s has no TOML", page)
	}
	return files
}
