package steady

import (
	"testing"
	"time"
)

func TestAYearOfTicks(t *testing.T) {
	const year = 365 * 24 * time.Hour
	for _, hz := range []int64{10_000_000, 3_579_546, 3_000_000_000} {
		if got := ofTicks(hz*int64(year/time.Second)+hz/2, hz); got != year+time.Second/2 {
			t.Errorf("at %d Hz, a year and half a second is %s", hz, got)
		}
	}
}
