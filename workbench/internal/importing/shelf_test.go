package importing

import (
	"bytes"
	"encoding/gob"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

func (a analyst) shelved() []string {
	names, _ := filepath.Glob(filepath.Join(a.Desk.Root, shelvesDir, "*", "*", "*"))
	return names
}

func TestAFolderIsSortedAndItsStraysAreKnown(t *testing.T) {
	a := newAnalyst(t)
	var sorted []struct {
		Offer    int
		Document bool
		Problem  string
	}
	offers := []Offer{{"run10.csv", 1}, {"Thumbs.db", 1}, {"run2.csv", 1}, {"z.docx", 1}, {"vast.tdms", 65 << 30}}
	a.Ask("import/sort", offers, &sorted)
	if len(sorted) != 4 || sorted[0].Offer != 2 || sorted[1].Offer != 0 ||
		!strings.Contains(sorted[2].Problem, "64 GiB") || !sorted[3].Document {
		t.Errorf("they are sorted as %+v", sorted)
	}
	results, err := os.ReadFile(filepath.Join(a.Dir(), "runs.csv"))
	a.must(err)
	byKind := map[string][]byte{"results": results, "stray": []byte("dry rail\n"), "recording": oddTable()}
	for kind, content := range byKind {
		if got := a.inspects(a.drops("file.txt", content)).Kind; got != kind {
			t.Errorf("got %s; want %s", got, kind)
		}
	}
}

func TestAnUploadThatIsRefusedLeavesNothing(t *testing.T) {
	a := newAnalyst(t)
	cut, vast, form := uploadOf("cut.csv", nil), uploadOf("vast.csv", nil), uploadOf("form.csv", nil)
	cut.Body = io.NopCloser(io.MultiReader(bytes.NewReader(plainTable()), iotest.ErrReader(io.ErrUnexpectedEOF)))
	vast.ContentLength = 65 << 30
	form.Header.Set("Content-Type", "text/plain")
	requests := []*http.Request{cut, vast, form}
	for _, name := range []string{"", ".", "..", "../up.csv", `a\b.csv`, "line\n.csv", strings.Repeat("n", 300)} {
		requests = append(requests, uploadOf(name, plainTable()))
	}
	for _, request := range requests {
		if response := a.send(request); response.Code != http.StatusUnprocessableEntity || len(a.shelved()) > 0 {
			t.Errorf("%s gave %d, and left %v", request.URL, response.Code, a.shelved())
		}
	}
	if err := a.shelf.checkRoom("all.csv", 1<<60); err == nil {
		t.Error("the disk is said to have room for an exbibyte")
	}
}

func TestATabletHasNoRouteHere(t *testing.T) {
	a := newAnalyst(t)
	a.Guest = true
	a.Desk.Share(a.Campaign)
	for _, route := range Routes(a.shelf) {
		if problem := a.Refused(route.Name, api.Nothing{}); problem.Code != "forbidden" {
			t.Errorf("%s gave %+v", route.Name, problem)
		}
	}
}

func TestTheShelfIsNoInputAndIsClearedAlsoAfterACrash(t *testing.T) {
	a := newAnalyst(t)
	a.Desk.Root, a.Campaign = a.Dir(), "."
	c, err := a.Desk.Campaign(a.Campaign)
	a.must(err)
	before := c.Revision()
	a.drops("runs.csv", plainTable())
	if c.Revision() != before {
		t.Error("a file on the shelf counts as the campaign's")
	}
	new(Shelf).Open(a.Desk, nil)
	if len(a.shelved()) != 1 {
		t.Error("a second workbench took the first one's file away")
	}
	// The system drops the lock of a process that dies.
	a.shelf.unlock()
	new(Shelf).Open(a.Desk, nil)
	if left := a.shelved(); len(left) > 0 {
		t.Errorf("after a crash, %v stays", left)
	}
	a.drops("next.csv", plainTable())
	a.shelf.Close()
	if _, err := os.Stat(filepath.Join(a.Desk.Root, shelvesDir)); err == nil {
		t.Error("the shelf outlasts the workbench")
	}
}

func TestAnImportThatIsCancelledSavesNothing(t *testing.T) {
	a := newAnalyst(t)
	request := Import{Ticket: Ticket{"mine"}, Recordings: [][]Reading{{a.drops("stop.csv", plainTable())}}}
	lock := filepath.Join(a.Dir(), ".state", "import.lock")
	unlock, err := filelock.Take(lock, time.Minute)
	a.must(err)
	go func() {
		testenv.Eventually(t, "the import has begun", func() bool { return a.shelf.task(request.Ticket) != nil })
		_, _ = a.shelf.cancel(api.Call{}, request.Ticket)
	}()
	problem := a.Refused("import/save", request)
	unlock()
	// Whichever of the two gets the lock first, the stop must be new to this one.
	done := a.imports(request.Recordings...)
	if !strings.Contains(problem.Message, "cancelled") || !slices.Equal(done.Outcomes[0].Added, []string{"R1"}) {
		t.Errorf("cancelling gave %q, and the next import %+v", problem.Message, done)
	}
}

// hangingUp ends a worker's input as soon as the worker says that it is saving.
type hangingUp struct {
	bytes.Buffer
	input io.Closer
}

func (h *hangingUp) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte(`"saving":true`)) {
		_ = h.input.Close()
	}
	return h.Buffer.Write(line)
}

func TestAnImportThatIsSavingIsNotCutInTwo(t *testing.T) {
	a := newAnalyst(t)
	a.drops("stop.csv", plainTable())
	j := job{Kind: saving, Dir: a.Dir(), Recordings: [][]campaign.Source{{{Path: a.shelved()[0]}}}}
	jobs, in := io.Pipe()
	go func() { _ = gob.NewEncoder(in).Encode(j) }()
	out := &hangingUp{input: in}
	a.must(Work(jobs, out))
	if said := out.String(); !strings.Contains(said, `"saving":true`) || !strings.Contains(said, `"added":["R1"]`) {
		t.Errorf("the worker said %s", said)
	}
}

func TestAWorkerThatDiesIsOnlyARefusal(t *testing.T) {
	a := newAnalyst(t, testenv.Program(t, "false"))
	problem := a.Refused("import/inspect", Inspect{Reading: a.drops("stop.csv", plainTable())})
	if !strings.Contains(problem.Message, "broke off") {
		t.Errorf("got %q", problem.Message)
	}
}
