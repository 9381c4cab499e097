package stamp

import (
	"math"
	"testing"
)

func TestInstant(t *testing.T) {
	const want = 1797861787.25 // 2026-12-21 14:03:07.25 UTC, from date(1)
	for _, text := range []string{
		"2026-12-21T14:03:07.25Z", "2026/12/21 14:03:07:250", "21.12.26 14:03:07,25", "12/21/2026 2:03:07.25 pm", "21 déc. 2026 14:03:07.25",
		"Dec 21, 2026 14:03:07.25", "Mon, 21 Dec 2026 14:03:07.25 GMT", "2026-12-21 08:33:07.25 -0530", "2026-12-22T00:03:07.2500000000000000000+10",
	} {
		if got, ok := Instant(text, Unknown); !ok || math.Abs(got-want) > 1e-6 {
			t.Errorf("%s gave %f, %v", text, got, ok)
		}
	}
	for _, text := range []string{
		"01/02/2026 14:03:07", "2026-02-30 14:03:07", "2026-12-21 14:03", "2026-12-21 14:63:07", "2026-12-21 14:03:07:25",
		"2026-12-21 14:03:07 PM", "2026-12-21 14:03:07 CET", "14:03:07", "",
	} {
		if got, ok := Instant(text, Unknown); ok {
			t.Errorf("%s gave %f", text, got)
		}
	}
}
