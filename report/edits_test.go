package report_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

func (d dossier) record(edit campaign.Edit) {
	d.Helper()
	settings, err := os.ReadFile(filepath.Join(d.dir, campaign.SettingsFile))
	d.must(err)
	d.must(campaign.SaveSettings(d.dir, settings, settings, edit))
}

func editedDossier(t *testing.T) dossier {
	d := newDossier(t, "typed")
	moved := campaign.Moved{Of: "load", Name: "laden", Field: "lambda_pct", Old: "97.612", New: "97.5841"}
	d.record(campaign.Edit{Reason: "certificate 0815", Moved: []campaign.Moved{moved}})
	d.record(campaign.Edit{Keys: []campaign.EditedKey{{Path: []string{"report", "number"}, New: "routine"}}})
	mass := campaign.EditedKey{Path: []string{"load", "0", "mass_t"}, New: 58.5}
	d.record(campaign.Edit{Reason: "mended", Untried: true, Keys: []campaign.EditedKey{mass}})
	return d
}

func sheetOf(t *testing.T, e *campaign.Evaluation, l words.Language, name string) string {
	t.Helper()
	d := dossier{T: t}
	data, err := workbook.Bytes(e, nil, l, "")
	d.must(err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	d.must(err)
	rows, err := book.GetRows(l.Text(name))
	d.must(err)
	return strings.Join(strings.Fields(fmt.Sprint(rows)), " ")
}

func TestADamagedRecordOfEditsIsToldAndStopsNothing(t *testing.T) {
	t.Parallel()
	d := editedDossier(t)
	d.change(filepath.Join(d.dir, campaign.EditsFile), func(data []byte) []byte { return data[:len(data)-20] })
	d.issue()
	e := d.evaluate()
	if len(e.Edits) != 1 || !strings.Contains(fmt.Sprint(e.Findings), "edits-damaged") || !e.Complete {
		t.Errorf("%d edits are left, with the findings %v", len(e.Edits), e.Findings)
	}
	got, err := report.Verify(d.out, d.dir, "later")
	if err != nil || len(got.Problems) > 0 {
		t.Errorf("verifying gives %v, %v", got.Problems, err)
	}
}

// The first release, which has no method in its results, lists no record of edits among the inputs.
func TestOnlyTheFirstReleaseMayOverlookTheRecordOfEdits(t *testing.T) {
	t.Parallel()
	d, issued := issuedDossier(t, "typed")
	d.record(campaign.Edit{})
	for _, isFirst := range []bool{false, true} {
		if isFirst {
			d.reissue(issued, func(results object) { delete(results, "method") })
		}
		got, err := report.Verify(d.out, d.dir, "later")
		d.must(err)
		told := map[bool][]string{false: got.Problems, true: got.Unchecked}[isFirst]
		if (len(got.Problems) == 0) != isFirst || !strings.Contains(fmt.Sprint(told), campaign.EditsFile) {
			t.Errorf("of the first release: %t; got %+v", isFirst, got)
		}
	}
}
