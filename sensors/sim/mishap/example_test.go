package mishap_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/sensors/sim/mishap"
)

// A trial is the files of one stop, and the truth that a program should find in them.
func ExampleKind_Trial() {
	trial := mishap.Kinds()[0].Trial(1)
	read, err := recording.Read("trial.csv", trial.Files[0], nil)
	if err != nil {
		log.Fatal(err)
	}
	timeS := read.Signals[0].TimeS
	triggerS := trial.Truth.TriggerS
	fmt.Println("the file holds the application:", timeS[0] < triggerS && triggerS < timeS[len(timeS)-1])
	// Output: the file holds the application: true
}
