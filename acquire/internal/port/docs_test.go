package port

import (
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

func TestTheConnectionsInTheDocsAreValid(t *testing.T) {
	var loggers []sensors.Logger
	for _, block := range testenv.Examples(t, "loggers.md") {
		var file struct{ Logger []sensors.Logger }
		if err := toml.Unmarshal(block, &file); err != nil {
			t.Fatal(err)
		}
		loggers = append(loggers, file.Logger...)
	}
	if len(loggers) == 0 {
		t.Error("the page shows no logger")
	}
	for _, logger := range loggers {
		if err := Check(logger); err != nil {
			t.Errorf("%s: %v", logger.ID, err)
		}
	}
}
