package acquire_test

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
)

// A rehearsal takes the same options as Record, and needs no port. The demo's third run is too fast,
// its fourth brakes weakly, and its fifth is a service stop.
func ExampleRehearse() {
	dir, err := os.MkdirTemp("", "simulated-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)

	rehearsal := acquire.Demo(time.Date(2026, 5, 28, 8, 0, 0, 0, time.UTC))
	if err := acquire.InitDemo(dir, "rehearsal", rehearsal.Loggers); err != nil {
		panic(err)
	}
	folder, err := campaign.Open(dir)
	if err != nil {
		panic(err)
	}
	if err := acquire.Rehearse(context.Background(), folder, rehearsal, acquire.Options{}); err != nil {
		panic(err)
	}
	e, err := folder.Evaluate()
	if err != nil {
		panic(err)
	}
	for _, id := range []string{"R1", "R3", "R4", "R5"} {
		run, _ := e.Run(id)
		fmt.Println(id, run.Status)
	}
	// Output:
	// R1 valid
	// R3 off-speed
	// R4 outlier
	// R5 discarded
}
