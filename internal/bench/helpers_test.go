package bench

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// build returns the path of the program, built as it is shipped.
func build(b *testing.B) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "slipbrake")
	command := exec.Command("go", "build", "-o", path, "./cmd/slipbrake")
	command.Dir, command.Env = testenv.Root(), append(os.Environ(), "CGO_ENABLED=0")
	if output, err := command.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return path
}

// peer returns the path of the first of some programs that accepts the arguments.
func peer(b *testing.B, needs string, programs []string, args ...string) string {
	b.Helper()
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil && exec.Command(path, args...).Run() == nil {
			return path
		}
	}
	b.Skipf("this benchmark needs %s", needs)
	return ""
}

// generate returns the path of a temporary file that write has filled.
func generate(b *testing.B, name string, write func(*bufio.Writer)) string {
	b.Helper()
	file, err := os.Create(filepath.Join(b.TempDir(), name))
	if err != nil {
		b.Fatal(err)
	}
	w := bufio.NewWriter(file)
	write(w)
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

// job is a command line, with the file that is its standard input, if any.
type job struct {
	args  []string
	stdin string
}

// cost is what a job took.
type cost struct{ wallS, cpuS, peakMB float64 }

// run does a job, which must succeed, with its output going to a file. GNU time stands between,
// because Linux counts the memory of the process that starts a program into that program's peak.
func (j job) run(b *testing.B) (output []byte, c cost) {
	b.Helper()
	dir := b.TempDir()
	defer os.RemoveAll(dir)
	outPath, peakPath := filepath.Join(dir, "out"), filepath.Join(dir, "peak")
	timer := peer(b, "GNU time (Debian: time)", []string{"time", "gtime"}, "--version")
	command := exec.Command(timer, append([]string{"-f", "%M", "-o", peakPath}, j.args...)...)
	in, errIn := os.Open(cmp.Or(j.stdin, os.DevNull))
	out, errOut := os.Create(outPath)
	if err := errors.Join(errIn, errOut); err != nil {
		b.Fatal(err)
	}
	defer in.Close()
	defer out.Close()
	var log bytes.Buffer
	command.Stdin, command.Stdout, command.Stderr = in, out, &log

	start := time.Now()
	if err := command.Run(); err != nil {
		b.Fatalf("%q: %v: %s", j.args, err, &log)
	}
	c.wallS, c.cpuS = time.Since(start).Seconds(), (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
	output, errOut = os.ReadFile(outPath)
	peak, errPeak := os.ReadFile(peakPath)
	peakKiB, errNumber := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	if err := errors.Join(errOut, errPeak, errNumber); err != nil {
		b.Fatal(err)
	}
	c.peakMB = peakKiB * 1024 / 1e6
	return output, c
}

// race runs jobs in turn, so that a busy machine slows them alike. It returns each one's output,
// and the medians of its costs. The first round fills the file cache, and is not counted.
func race(b *testing.B, rounds int, jobs ...job) (outputs [][]byte, medians []cost) {
	b.Helper()
	outputs, costs := make([][]byte, len(jobs)), make([][]cost, len(jobs))
	for i, j := range jobs {
		outputs[i], _ = j.run(b)
	}
	for b.Loop() {
		for range rounds {
			for i, j := range jobs {
				_, c := j.run(b)
				costs[i] = append(costs[i], c)
			}
		}
	}
	for _, all := range costs {
		middle := func(of func(cost) float64) float64 {
			slices.SortFunc(all, func(x, y cost) int { return cmp.Compare(of(x), of(y)) })
			return of(all[len(all)/2])
		}
		medians = append(medians, cost{
			middle(func(c cost) float64 { return c.wallS }), middle(func(c cost) float64 { return c.cpuS }), middle(func(c cost) float64 { return c.peakMB }),
		})
	}
	b.ReportMetric(0, "ns/op") // the time of all the jobs together means nothing
	return outputs, medians
}

// report gives a cost as metrics whose names begin with whose.
func (c cost) report(b *testing.B, whose string) {
	b.ReportMetric(c.wallS, whose+"-wall-s")
	b.ReportMetric(c.cpuS, whose+"-cpu-s")
	b.ReportMetric(c.peakMB, whose+"-peak-MB")
}

// reportBeside gives both costs, and how many times as fast as the peer the program is.
func (c cost) reportBeside(b *testing.B, name string, other cost) {
	c.report(b, "slipbrake")
	other.report(b, name)
	b.ReportMetric(other.wallS/c.wallS, "x-wall")
	b.ReportMetric(other.cpuS/c.cpuS, "x-cpu")
}
