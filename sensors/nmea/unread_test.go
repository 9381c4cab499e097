package nmea

import (
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

func TestSpeedsThatAreNotReadAreNamed(t *testing.T) {
	stream := [][]byte{realRMC, realVLW, manualVTG}
	bodies := []string{"", "P", "GP", "VDVBW,,,V,54.1,0.0,A", "PUBX,04,073731.00", "PUBX,00,081350.00", "PGRMV,1,2,0"}
	for _, body := range bodies {
		stream = append(stream, dt.Sentence(body), dt.Sentence(body))
	}
	_, skipped := subject.Decode(t, stream...)
	if skipped != (sensors.Skipped{Unread: "VBW, PUBX,00, PGRMV"}) {
		t.Errorf("got %+v", skipped)
	}
}
