package manual

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestTheManualStaysShort(t *testing.T) {
	const mostWords = 15800
	pages, err := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, page := range append(pages, filepath.Join(testenv.Root(), "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		count += len(strings.Fields(string(text)))
	}
	if count > mostWords {
		t.Errorf("the manual has %d words; shorten it to %d", count, mostWords)
	}
}
