package bench

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/pseudoterm"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var soak = flag.Duration("soak", 10*time.Minute, "how long BenchmarkSoak records")

// memoryMB reads a line of a process's status, such as VmRSS.
func memoryMB(b *testing.B, pid int, key string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	must(b, err)
	_, line, _ := strings.Cut(string(status), key+":")
	kib, err := strconv.ParseFloat(strings.Fields(line)[0], 64)
	must(b, err)
	return kib * 1024 / 1e6
}

// BenchmarkSoak records loggers of 5 channels at 1 kHz, each line in a write of its own, to the
// journal and InfluxDB. With the server away, it is only started at the end.
func BenchmarkSoak(b *testing.B) {
	b.Run("8 loggers", func(b *testing.B) { record(b, *soak, false) })
	b.Run("server away", func(b *testing.B) { record(b, *soak/2, true) })
}

func record(b *testing.B, length time.Duration, away bool) {
	const count = 8
	program, db, links, dir := build(b), testenv.NewInfluxDB(b), b.TempDir(), b.TempDir()
	loggers, cables := make([]sim.Logger, count), make([]*pseudoterm.Terminal, count)
	for i := range loggers {
		id := fmt.Sprint("logger", i)
		measured := append([]string{sensors.Speed, sensors.Pipe}, fmt.Sprint("cylinder_bar.", i))[min(i, 2)]
		loggers[i].Settings = sensors.Logger{
			ID: id, Port: filepath.Join(links, id), Baud: 921600, Protocol: "lines", LatencyMs: new(0.0),
			Columns: []string{"time_s", "n", measured, "temperature_c", "force_kn", "acceleration_mps2"},
		}
		var err error
		cables[i], err = pseudoterm.Open(loggers[i].Settings.Port)
		must(b, err)
		defer cables[i].Close()
	}
	must(b, acquire.InitDemo(dir, "soak", loggers))
	settings, err := os.ReadFile(filepath.Join(dir, "campaign.toml"))
	must(b, err)
	must(b, os.WriteFile(filepath.Join(dir, "campaign.toml"), append(settings, testenv.Table(db.URL)...), 0o600))
	if away {
		db.Kill()
	}
	b.Setenv("INFLUX_TOKEN", db.Token)
	var log bytes.Buffer
	recorder := exec.Command(program, "record", dir, "--listen", "127.0.0.1:0")
	recorder.Env, recorder.Stderr = append(os.Environ(), testenv.NoSystemBus), &log
	must(b, recorder.Start())
	defer recorder.Process.Kill() //nolint:errcheck // it has usually ended
	time.Sleep(2 * time.Second)

	// The wagon makes a run every two minutes.
	stops := make([]sim.Stop, 1+length/(100*time.Second))
	for i := range stops {
		stops[i] = demoStop(121, 0)
	}
	journey, samples := sim.Laden(sim.CastIron).Drive(stops...), int(length.Milliseconds())
	var halvesMB [2]float64
	start := time.Now()
	for n := range samples {
		time.Sleep(time.Until(start.Add(time.Duration(n) * time.Millisecond)))
		s := journey.At(float64(n) / 1000)
		measured, wave := []float64{s.SpeedKmh, s.PipeBar, s.CylinderBar}, math.Sin(float64(n))
		for i, cable := range cables {
			_, err := fmt.Fprintf(cable, "%.3f,%d,%.3f,%.2f,%.3f,%.3f\r\n", float64(n)/1000, n, measured[min(i, 2)], 55+wave, 20+wave, wave)
			must(b, err)
		}
		if n%1000 == 0 {
			halvesMB[2*n/samples] = max(halvesMB[2*n/samples], memoryMB(b, recorder.Process.Pid, "VmRSS"))
		}
	}
	b.ReportMetric(memoryMB(b, recorder.Process.Pid, "VmHWM"), "peak-MB")
	must(b, recorder.Process.Signal(os.Interrupt))
	if err := recorder.Wait(); err != nil {
		b.Fatalf("%v: %s", err, &log)
	}
	b.ReportMetric(100*(recorder.ProcessState.UserTime()+recorder.ProcessState.SystemTime()).Seconds()/length.Seconds(), "%-of-a-core")
	b.ReportMetric(halvesMB[0], "first-half-MB")
	b.ReportMetric(halvesMB[1], "second-half-MB")
	b.ReportMetric(0, "ns/op")

	if away {
		db.Start()
		must(b, exec.Command(program, "influx", "push", dir).Run())
	}
	wantCount, wantSum := count*samples, count*samples*(samples-1)/2
	row := db.Query("SELECT count(n), sum(n) FROM samples")[0]
	sum, _ := row[2].(json.Number).Float64()
	if inJournal := countInOrder(b, program, dir); inJournal != wantCount || fmt.Sprint(row[1]) != strconv.Itoa(wantCount) || sum != float64(wantSum) {
		b.Fatalf("of %d samples the journal has %d, and InfluxDB %v: %s", wantCount, inJournal, row[1], &log)
	}
	b.ReportMetric(float64(wantCount), "samples-in-both")
}

// countInOrder counts the exported samples whose number is the next of their logger.
func countInOrder(b *testing.B, program, dir string) (count int) {
	export := exec.Command(program, "export", dir)
	reader, writer := io.Pipe()
	export.Stdout = writer
	go func() { writer.CloseWithError(export.Run()) }()
	next, lines := map[string]float64{}, bufio.NewScanner(reader)
	for lines.Scan() {
		if cells := strings.Split(lines.Text(), ","); len(cells) == 4 && cells[2] == "n" {
			if n, _ := strconv.ParseFloat(cells[3], 64); n != next[cells[1]] {
				b.Fatalf("%s has sample %g in place of %g", cells[1], n, next[cells[1]])
			}
			next[cells[1]]++
			count++
		}
	}
	must(b, lines.Err())
	return count
}
