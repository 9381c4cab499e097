package bench

import (
	"bufio"
	"os"
	"path/filepath"
	"testing"
)

// copyOf keeps a campaign as it is, whatever a program derives in it.
func copyOf(b *testing.B, dir string) string {
	b.Helper()
	copied := filepath.Join(b.TempDir(), "campaign")
	must(b, os.CopyFS(copied, os.DirFS(dir)))
	return copied
}

// BenchmarkReport writes the report of 40 runs, in turn with the program that -against names.
func BenchmarkReport(b *testing.B) {
	if *rival == "" {
		b.Skip("this benchmark needs -against")
	}
	program, dir := build(b), recordDays(b, 1)
	_, costs := race(b, 7,
		job{args: []string{program, "report", copyOf(b, dir)}}, job{args: []string{*rival, "report", copyOf(b, dir)}})
	costs[0].reportBeside(b, "other", costs[1])
}

// BenchmarkReportMemory fails if any way to a report of 400 runs takes more memory than its aim.
func BenchmarkReportMemory(b *testing.B) {
	const mostMB, hours = 300, 9
	program, recorded := build(b), copyOf(b, recordDays(b, 10))
	table := generate(b, "simulated.csv", func(w *bufio.Writer) { writeTable(w, hour(), hours) })
	imported := filepath.Join(b.TempDir(), "campaign")
	job{args: []string{program, "init", imported}}.run(b)
	job{args: []string{program, "import", imported, table}}.run(b)
	within := func(name string, args ...string) {
		_, c := job{args: append([]string{program}, args...)}.run(b)
		c.report(b, name)
		if c.peakMB > mostMB {
			b.Errorf("%s took %.0f MB", name, c.peakMB)
		}
	}
	for b.Loop() {
		within("recorded", "report", recorded)
		within("verify", "verify", filepath.Join(recorded, "report"), "--campaign", recorded)
		must(b, os.RemoveAll(filepath.Join(recorded, "runs")))
		within("cold", "report", recorded)
		within("imported", "report", imported)
	}
	b.ReportMetric(0, "ns/op")
}
