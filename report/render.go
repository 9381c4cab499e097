package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/publish"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

// rendition makes the files of a report, but for the manifest. It holds the samples of only a few runs at a time.
type rendition struct {
	e        *campaign.Evaluation
	inputs   []byte
	language words.Language
	version  string
	samples  func(runID string) ([]analysis.Signal, error)

	traces trace.Set
	// shown is the evaluation with the names of its runs' channels in Traces, and no samples.
	shown campaign.Evaluation
	turn  sync.Mutex
}

// checksumsOf returns the manifest that a report of an evaluation would have.
func checksumsOf(
	e *campaign.Evaluation, inputs []byte, language words.Language, version string,
) ([]manifest.Entry, error) {
	samples, err := e.Samples()
	if err != nil {
		return nil, err
	}
	spool, err := trace.NewSpool("")
	if err != nil {
		return nil, noRoomToCheck(err)
	}
	defer spool.Close()
	r := &rendition{e: e, inputs: inputs, language: language, version: version, samples: samples}
	err = r.readTraces(context.Background(), spool, noRoomToCheck)
	if err != nil {
		return nil, err
	}
	jobs, err := r.plan()
	if err != nil {
		return nil, err
	}
	return render(context.Background(), jobs, publish.Checksum, func() {})
}

func noRoomToCheck(err error) error {
	return words.Errorf("the report cannot be made again for checking (%w); make room in %s", err, os.TempDir())
}

// readTraces keeps of each run what the plots show, and leaves what the workbook shows in the spool.
func (r *rendition) readTraces(ctx context.Context, spool *trace.Spool, spoolError func(error) error) error {
	runs := trace.Measured(r.e)
	views, channels := make(trace.Set, len(runs)), make([][]analysis.Signal, len(runs))
	err := inParallel(ctx, len(runs), func(i int) error {
		signals, err := r.samples(runs[i].ID)
		if err != nil {
			return err
		}
		for _, s := range signals {
			channels[i] = append(channels[i], analysis.Signal{Logger: s.Logger, Channel: s.Channel})
		}
		views[i], err = trace.New(r.e, runs[i], signals, r.language, spool)
		if err != nil {
			return spoolError(err)
		}
		return nil
	})
	r.traces = slices.DeleteFunc(views, func(t *trace.View) bool { return t == nil })
	r.shown = *r.e
	r.shown.Traces = map[string][]analysis.Signal{}
	for i, run := range runs {
		r.shown.Traces[run.ID] = channels[i]
	}
	return err
}

// unplotted are the chosen channels that no run has.
func (r *rendition) unplotted() []string { return r.traces.Lacks(r.e.Dossier.Report.PlotChannels) }

// job makes one file.
type job struct {
	path string
	fill func(io.Writer) error
}

func holding(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// large makes the files that grow with the runs take turns, where there are too many to hold both.
func (r *rendition) large(fill func(io.Writer) error) func(io.Writer) error {
	const mostRunsAtOnce = 100
	return func(w io.Writer) error {
		if len(r.traces) > mostRunsAtOnce {
			r.turn.Lock()
			defer r.turn.Unlock()
		}
		return fill(w)
	}
}

func (r *rendition) plan() ([]job, error) {
	var results bytes.Buffer
	err := JSON(&results, r.e)
	if err != nil {
		return nil, err
	}
	issued, err := json.MarshalIndent(issue{r.version, r.language.Code(), platform}, "", "  ")
	if err != nil {
		return nil, err
	}
	content := pdf.Issue{
		Version: r.version, Figures: plots.All(&r.shown, r.traces, r.language), Unplotted: r.unplotted(),
		Checksums: []manifest.Entry{manifest.Of(inputsFile, r.inputs), manifest.Of(resultsFile, results.Bytes())},
	}
	// The workbook comes first: it takes longest, and is the likeliest to be open in another program.
	jobs := []job{
		{workbookFile, r.large(func(w io.Writer) error {
			return workbook.Write(w, &r.shown, r.traces, sheet.WithSubscripts(r.language), r.version)
		})},
		{pdfFile, r.large(func(w io.Writer) error {
			data, err := pdf.Bytes(&r.shown, r.language, content)
			return cmp.Or(err, holding(data)(w))
		})},
		{resultsFile, holding(results.Bytes())},
		{inputsFile, holding(r.inputs)},
		{issueFile, holding(append(issued, '\n'))},
	}
	for _, figure := range content.Figures {
		path := filepath.Join(plotsFolder, figure.Name)
		jobs = append(jobs, job{path + ".png", figure.WritePNG}, job{path + ".svg", figure.WriteSVG})
	}
	return jobs, nil
}

// sink takes the content of a file, and gives its checksum.
type sink func(path string, fill func(io.Writer) error) (manifest.Entry, error)

// render does the jobs, and calls step after each on the caller's goroutine.
func render(ctx context.Context, jobs []job, to sink, step func()) ([]manifest.Entry, error) {
	entries, finished := make([]manifest.Entry, len(jobs)), make(chan struct{}, len(jobs))
	var failure error
	go func() {
		defer close(finished)
		failure = inParallel(ctx, len(jobs), func(i int) (err error) {
			entries[i], err = to(jobs[i].path, jobs[i].fill)
			finished <- struct{}{}
			return err
		})
	}()
	for range finished {
		step()
	}
	return entries, failure
}

// inParallel begins nothing after a failure. It has one worker more than there are processors, since
// one may wait for the disk, but never so many that their pictures fill the memory.
func inParallel(ctx context.Context, n int, do func(i int) error) error {
	const mostWorkers = 6
	group, going := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.GOMAXPROCS(0)+1, mostWorkers))
	for i := 0; i < n && going.Err() == nil; i++ {
		group.Go(func() error { return do(i) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
