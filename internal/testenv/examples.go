package testenv

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// Examples returns each block of TOML on a page of the manual.
func Examples(t *testing.T, page string) (blocks [][]byte) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(Root(), "docs", page))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllSubmatch(text, -1) {
		blocks = append(blocks, block[1])
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no TOML", page)
	}
	return blocks
}
