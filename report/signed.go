package report

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/internal/manifest"
)

// keepingFolder names a new folder for the report in out, if its PDF is no longer as it was issued.
// A laboratory's signature cannot be made again, and holds only beside the files that it vouches for.
func keepingFolder(out string) string {
	data, err := os.ReadFile(filepath.Join(out, pdfFile))
	if err != nil {
		return ""
	}
	list, _ := os.ReadFile(filepath.Join(out, manifestFile))
	listed, _ := manifest.Parse(list)
	entry := manifest.Of(pdfFile, data)
	// Every signature has a byte range. That tells even where the checksums were made anew after signing.
	if slices.Contains(listed, entry) && !bytes.Contains(data, []byte("/ByteRange")) {
		return ""
	}
	for n := 1; ; n++ {
		name := "signed-" + strconv.Itoa(n)
		_, err := os.Lstat(filepath.Join(out, name))
		if err != nil {
			return name
		}
	}
}
