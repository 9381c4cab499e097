package report_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/report"
)

// update has the shape of what a signing tool appends.
const update = "\n900 0 obj\n<< /Type /Sig /ByteRange [0 1 2 3] >>\nendobj\nstartxref\n0\n%%EOF\n"

func TestWhatIsAppendedToThePDFIsNeitherAlteredNorPassedOver(t *testing.T) {
	t.Parallel()
	d := newDossier(t, "typed")
	writeReport(t, d.out, d.evaluate(), report.Options{Version: "this"})
	path := filepath.Join(d.out, "report.pdf")
	issued, err := os.ReadFile(path)
	d.must(err)
	intact := "the issued report is intact: the first " + strconv.Itoa(len(issued)) + " bytes of "

	for _, appended := range []string{update, update + update, "x"} {
		undo := d.change(path, func(data []byte) []byte { return append(data, appended...) })
		v := d.wantProblem(d.dir, "")
		d.wantLines(v.Confirmed, intact+"report.pdf", "the other [0-9]+ files", "has the same bytes")
		d.wantLines(v.Unchecked, "^the "+strconv.Itoa(len(appended))+" bytes that were appended to report.pdf")
		undo()
	}

	d.must(os.WriteFile(filepath.Join(d.out, "signed.PDF"), []byte(string(issued)+update), 0o600))
	d.must(os.WriteFile(filepath.Join(d.out, "letter.pdf"), []byte(update), 0o600))
	v := d.wantProblem("", "")
	d.wantLines(v.Confirmed, intact+"signed.PDF")
	d.wantLines(v.Unchecked, "appended to signed.PDF", "letter.pdf, which is no part")

	undo := d.change(path, func(data []byte) []byte { return append(flipMiddle(data), update...) })
	v = d.wantProblem("", "^report.pdf was altered: it has a signature, but does not begin with the issued report")
	if strings.Contains(strings.Join(v.Confirmed, "\n"), intact+"report.pdf") {
		t.Errorf("confirmed %q", v.Confirmed)
	}
	undo()
	d.change(path, func(data []byte) []byte { return data[:len(data)-1] })
	d.wantProblem("", "^report.pdf was altered: it does not have the checksum")
}
