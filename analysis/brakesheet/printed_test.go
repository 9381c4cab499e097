package brakesheet

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

func TestThePrintedValues(t *testing.T) {
	count := 0
	for _, column := range []struct {
		pct   units.Percent
		fromT units.Tonnes
		// neededT is for each 10 t.
		neededT []units.Tonnes
	}{
		{135, 600, []units.Tonnes{
			810, 824, 837, 851, 864, 878, 891, 905, 918, 932, 945, 959, 972, 986, 999,
			1013, 1026, 1040, 1053, 1067, 1080, 1094, 1107, 1121, 1134, 1148, 1161, 1175,
		}},
		{125, 470, []units.Tonnes{
			588, 600, 613, 625, 638, 650, 663, 675, 688, 700, 713, 725, 738, 750, 763,
			775, 788, 800, 813, 825, 838, 850, 863, 875, 888, 900, 913, 925, 938,
		}},
		{60, 1100, []units.Tonnes{
			660, 666, 672, 678, 684, 690, 696, 702, 708, 714, 720, 726, 732, 738, 744,
			750, 756, 762, 768, 774, 780, 786, 792, 798, 804,
		}},
		{63, 1100, []units.Tonnes{
			693, 700, 706, 712, 719, 725, 731, 738, 744, 750, 756, 763, 769, 775, 782,
			788, 794, 801, 807, 813, 819, 826, 832, 838, 845,
		}},
	} {
		for i, want := range column.neededT {
			count++
			printed := column.fromT + 10*units.Tonnes(i)
			for _, mass := range []units.Tonnes{printed, printed - 9.9, printed + 1e-12} {
				if got := needed(column.pct, mass); got != want {
					t.Errorf("%g %% of %g t is %g t; want %g t", column.pct, mass, got, want)
				}
			}
		}
	}
	if count != 107 {
		t.Errorf("the handbook prints 107 values, and not %d", count)
	}
}

// printedStops has the handbook's three tables of MA80, each row from its highest speed down to 30 km/h.
const printedStops = `
0-8 45 39 27 19 17 16 | 0-8 50 43 30 21 19 18 | 0-8 54 47 33 23 21 19
9-10 47 42 30 22 18 17 | 9-10 52 46 33 24 20 19 | 9-10 57 51 36 27 22 21
11-13 45 34 25 20 18 | 11-13 50 37 28 22 20 | 11-13 54 41 30 24 22
14-15 47 37 28 22 20 | 14-15 52 41 31 24 22 | 14-15 57 45 34 27 24
16-18 43 32 26 24 | 16-18 47 35 29 26 | 16-18 52 39 31 29
19-20 47 35 29 27 | 19-20 52 39 32 30 | 19-20 57 42 35 33
21-22 38 31 29 | 21-22 42 34 32 | 21-22 46 38 35
23-25 42 35 32 | 23-25 46 39 35 | 23-25 51 42 39
26-28 38 35 | 26-28 42 39 | 26-28 46 42
29-30 41 38 | 29-30 45 42 | 29-30 50 46
31-34 46 44 | 31-34 51 48 | 31-34 56 53
35 48 46 | 35 53 51 | 35 58 56
36-40 53 50 | 36-40 58 55 | 36-40 64 60`

func TestTheTableOfMA80IsAsPrinted(t *testing.T) {
	for line := range strings.Lines(strings.TrimSpace(printedStops)) {
		for band, part := range strings.Split(line, "|") {
			falls, cells, _ := strings.Cut(strings.TrimSpace(part), " ")
			for _, fall := range regexp.MustCompile(`\d+`).FindAllString(falls, -1) {
				checkStopRow(t, units.Metres(800+100*band), fall, strings.Fields(cells))
			}
		}
	}
}

func checkStopRow(t *testing.T, length units.Metres, fall string, cells []string) {
	t.Helper()
	permille, _ := strconv.Atoi(fall)
	for fromRight := range 6 {
		train := goods("MA80", length, 20)
		train.StopAndDrift, train.SpeedKmh = true, new(units.KmH(30+10*fromRight))
		train.FallPermille, train.RisePermille = new(units.Permille(permille)), new(units.Permille)
		got, want := "blank", "blank"
		if pct := sheet(t, train).RequiredPct; pct != nil {
			got = strconv.Itoa(int(*pct))
		}
		if fromRight < len(cells) {
			want = cells[len(cells)-1-fromRight]
		}
		if got != want {
			t.Errorf("%g m on %s ‰ at %g km/h: got %s; want %s", length, fall, *train.SpeedKmh, got, want)
		}
	}
}
