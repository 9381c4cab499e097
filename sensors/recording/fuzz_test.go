package recording_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/sensors/recording"
)

// fuzz checks that any content gives either sound signals or an error that names the file or map.
func fuzz(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed), "")
		f.Add([]byte(seed), "speed_kmh=2:m/s time_s=1:ms")
	}
	f.Fuzz(func(t *testing.T, data []byte, maps string) {
		before := bytes.Clone(data)
		r, err := recording.Read("run.dat", data, strings.Fields(maps))
		if err == nil {
			checkPromises(t, r)
		} else if !strings.HasPrefix(err.Error(), "run.dat") && !strings.HasPrefix(err.Error(), "--map") {
			t.Errorf("the error names no place: %v", err)
		}
		if !bytes.Equal(data, before) {
			t.Error("the content was changed")
		}
	})
}

func start(content string, bytes int) string { return content[:min(len(content), bytes)] }

func FuzzTable(f *testing.F) {
	seeds := []string{
		"Time [s];Speed [km/h];Time [ms];Pipe [bar]\n0;9;0;5\n1;8;500;+OVER\n2;7;1000;-1e6\n;;1500;3\n",
		start(scopeFile(";"), 600),
		"time_s,logger,channel,value\n0,a,speed_kmh,1\n1,a,speed_kmh,2\n",
		"time_s,speed_kmh\n0,9\n0,8\n1,7\n1,6\n2,5\n2,4\n3,3\n3,2\n4,1\n",
		"date,time,ms,speed_kmh,sats\n01/02/2026,23:59:59,900,1,9\n01/03/2026,00:00:00,0,0,0\n",
		"y,year,month,day,hour,minute,second,v [m/s]\n1,26,1,2,3,4,5,6\n",
	}
	for _, content := range untidyTables() {
		seeds = append(seeds, start(content, 200))
	}
	fuzz(f, seeds...)
}

func FuzzVBO(f *testing.F) { fuzz(f, start(vboFile(), 400)) }
func FuzzVBB(f *testing.F) {
	fuzz(f, start(vbbFile(2, binary.BigEndian), 600), start(vbbFile(1, binary.LittleEndian), 600))
}
func FuzzCatman(f *testing.F) { fuzz(f, start(catmanFile(), 420)) }
func FuzzTOA5(f *testing.F)   { fuzz(f, start(toa5File(), 300)) }
func FuzzLVM(f *testing.F) {
	fuzz(f, start(lvmFile("No", false), 520), start(lvmFile("One", false), 520), start(lvmFile("Multi", false), 620))
}
func FuzzWorkbook(f *testing.F) { fuzz(f, workbook(f, func(r instant) any { return r.s }, "0")) }

// BenchmarkRead reads a simulated hour at 100 Hz, and ten such hours.
func BenchmarkRead(b *testing.B) {
	seconds := func(i int) string { return fmt.Sprintf("%d.%02d", i/100, i%100) }
	dates := func(i int) string { return time.UnixMilli(int64(i) * 10).UTC().Format("2006-01-02T15:04:05.00Z") }
	for _, c := range []struct {
		name string
		rows int
		time func(row int) string
	}{{"hour", 400_000, seconds}, {"hour with dates", 400_000, dates}, {"ten hours", 4_000_000, seconds}} {
		b.Run(c.name, func(b *testing.B) {
			data := []byte("time_s,speed_kmh,distance_m,cylinder_bar,pipe_bar,trigger\n")
			for i := range c.rows {
				data = fmt.Appendf(data, "%s,%.3f,%.3f,%.3f,%.3f,%d\n", c.time(i), float64(i%9000)/75, float64(i)/6, float64(i%380)/100, float64(i%500)/100, i/4500%2)
			}
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if r, err := recording.Read("run.csv", data, nil); err != nil || len(r.Signals[4].Values) != c.rows {
					b.Fatal(err)
				}
			}
		})
	}
}
