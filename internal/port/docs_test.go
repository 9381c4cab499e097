package port

import (
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

func TestPortsInTheDocsAreValid(t *testing.T) {
	for _, file := range testenv.Examples[struct{ Logger []sensors.Logger }](t, "loggers.md") {
		for _, logger := range file.Logger {
			if err := Check(logger); err != nil {
				t.Errorf("%s: %v", logger.ID, err)
			}
		}
	}
}
