package sim

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// encodeNMEA writes an epoch. Mode S and fix quality 8 are NMEA's own marks of a simulator.
func encodeNMEA(l Logger, s sample) []byte {
	at := time.UnixMilli(int64(math.Round(s.clockS * 1000))).UTC()
	clock := at.Format("150405.000")
	position := fmt.Sprintf("50%08.5f,N,01500.00000,E", math.Mod(s.DistanceM/1852, 60))
	knots := s.SpeedKmh / 1.852
	out := sentence(nil, "GNRMC,%s,A,%s,%.3f,0.0,%s,,,S", clock, position, knots, at.Format("020106"))
	out = sentence(out, "GNVTG,0.0,T,,M,%.3f,N,%.3f,K,S", knots, s.SpeedKmh)
	if s.index%int(max(1, l.RateHz)) == 0 {
		out = sentence(out, "GNGGA,%s,%s,8,14,0.7,190.0,M,45.0,M,,", clock, position)
	}
	return out
}

func sentence(out []byte, format string, args ...any) []byte {
	body := fmt.Sprintf(format, args...)
	var sum byte
	for _, b := range []byte(body) {
		sum ^= b
	}
	return fmt.Appendf(out, "$%s*%02X\r\n", body, sum)
}

// encodeLine writes the logger's columns, each as its calibration expects it.
func encodeLine(l Logger, s sample) []byte {
	fields := make([]string, len(l.Settings.Columns))
	for i, column := range l.Settings.Columns {
		if column == sensors.Time {
			fields[i] = strconv.FormatFloat(l.rawClock(s.clockS), 'f', 4, 64)
		} else if value := l.raw(column, s.State); !math.IsNaN(value) {
			fields[i] = strconv.FormatFloat(value, 'f', 3, 64)
		}
	}
	return []byte(l.Settings.Prefix + strings.Join(fields, cmp.Or(l.Settings.Separator, ",")) + "\r\n")
}
