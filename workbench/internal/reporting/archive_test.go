package reporting

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

func TestOnlyASmallArchiveIsHeldInMemory(t *testing.T) {
	for mostInMemory, wantFile := range map[int64]bool{mostBytesInMemory: false, 10: true} {
		parent := t.TempDir()
		dir := filepath.Join(parent, "scratch")
		err := atomicfile.Write(filepath.Join(dir, "report", "report.pdf"), []byte("content"))
		if err != nil {
			t.Fatal(err)
		}
		packed, err := pack(dir, mostInMemory)
		if err != nil {
			t.Fatal(err)
		}
		atomicfile.Discard(dir)
		file, isFile := packed.content.(*os.File)
		archive, err := zip.NewReader(packed.Open(), packed.Size)
		if err != nil {
			t.Fatal(err)
		}
		content, err := fs.ReadFile(archive, "report/report.pdf")
		if string(content) != "content" || isFile != wantFile {
			t.Errorf("with room for %d bytes: got %q, %v; on disk: %t", mostInMemory, content, err, isFile)
		}
		if isFile {
			_ = file.Close()
		} else if left, _ := os.ReadDir(parent); len(left) > 0 {
			t.Errorf("%v is left behind", left)
		}
	}
}
