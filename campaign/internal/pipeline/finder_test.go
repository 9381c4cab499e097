package pipeline_test

import (
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/simtake"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// given is a span, with the journal's time at which the finder gave it out.
type given struct {
	pipeline.Span
	atS       float64
	isFlushed bool
}

func find(t *testing.T, take simtake.Take) (spans []given, finder *pipeline.Finder) {
	t.Helper()
	var isFlushed bool
	finder, err := pipeline.NewFinder(take.Header, take.Header.Loggers, func(span pipeline.Span) {
		spans = append(spans, given{span, pipeline.Seconds(finder.NowNs), isFlushed})
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range take.Records {
		finder.Add(record)
	}
	isFlushed = true
	finder.Flush()
	return spans, finder
}

func (g given) lastStop(t *testing.T) analysis.Stop {
	t.Helper()
	stops, err := analysis.Measure(g.Signals, analysis.Options{})
	if err != nil || len(stops) == 0 {
		t.Fatalf("the span holds no stop: %v", err)
	}
	return stops[len(stops)-1]
}

func slip(kmh float64) sim.Stop { return sim.Stop{SpeedKmh: kmh, CoastS: 4} }

func TestEachStopIsGivenOutOnceAndSoon(t *testing.T) {
	take := simtake.Drive(t, slip(121), slip(60), slip(100))
	spans, _ := find(t, take)
	if len(spans) != len(take.Truths) {
		t.Fatalf("got %d spans; want %d", len(spans), len(take.Truths))
	}
	for i, truth := range take.Truths {
		span := spans[i]
		if math.Abs(span.StandstillS-truth.StandstillS) > 0.2 || span.isFlushed || span.atS > truth.StandstillS+5 {
			t.Errorf("stop %d ended at %.2f s; its span says %.2f s, and came at %.2f s",
				i, truth.StandstillS, span.StandstillS, span.atS)
		}
		// A brake in position P takes 20 s to release, which the span must be able to show.
		if span.FromS > truth.TriggerS-20 || span.ToS < truth.StandstillS+1 || !span.Simulated {
			t.Errorf("stop %d is %+v; its span is from %.2f to %.2f s", i, truth, span.FromS, span.ToS)
		}
		stop := span.lastStop(t)
		if !stop.Usable || math.Abs(float64(stop.DistanceM)/truth.DistanceM-1) > 0.001 {
			t.Errorf("stop %d is %.2f m, and usable is %t; want %.2f m", i, stop.DistanceM, stop.Usable, truth.DistanceM)
		}
	}
}

func TestALongCoastCostsNoMemoryAndNoStop(t *testing.T) {
	coast := slip(120)
	coast.CoastS, coast.Flying, coast.GradientPermille = 240, true, -4
	take := simtake.Drive(t, coast)
	truth := take.Truths[0]
	spans, _ := find(t, take)
	if len(spans) != 1 || math.Abs(float64(spans[0].lastStop(t).DistanceM)/truth.DistanceM-1) > 0.001 {
		t.Fatalf("got %d spans; want one of %.2f m", len(spans), truth.DistanceM)
	}

	take.Records = take.Records[:take.Index(truth.TriggerS)]
	spans, finder := find(t, take)
	kept := finder.Buffer.View(0, math.Inf(1))
	if len(spans) != 0 || len(kept) == 0 {
		t.Fatalf("a coast gave %d spans and %d signals", len(spans), len(kept))
	}
	for _, signal := range kept {
		if keptS := truth.TriggerS - signal.TimeS[0]; keptS < 60-1 || keptS > 120 {
			t.Errorf("%.0f s of %s are kept; want the last minute or two", keptS, signal.Channel)
		}
	}
}

func TestAStopThatIsCutOffIsGivenOutAndNotUsable(t *testing.T) {
	take := simtake.Drive(t, slip(100))
	take.Records = take.Records[:take.Index(take.Truths[0].TriggerS+15)]
	spans, _ := find(t, take)
	if len(spans) != 1 || !spans[0].isFlushed || spans[0].lastStop(t).Usable {
		t.Errorf("got %d spans; want one at the end of the take, whose stop is not usable", len(spans))
	}
}

func TestASpanHasOnlyItsOwnSeriesAndIncidents(t *testing.T) {
	take := simtake.Drive(t, slip(100), slip(100))
	insert := func(atS float64, kind journal.Kind, data string) {
		i := take.Index(atS)
		record := journal.Record{Kind: kind, TimeNs: take.Records[i].TimeNs, Data: []byte(data)}
		take.Records = slices.Insert(take.Records, i, record)
	}
	insert(take.Truths[1].TriggerS-5, journal.Series, "laden-100")
	insert(take.Truths[1].TriggerS+5, journal.Received, "$GPRMC,noise*00\r\n")
	spans, _ := find(t, take)
	if len(spans) != 2 {
		t.Fatalf("got %d spans; want 2", len(spans))
	}
	first, second := spans[0], spans[1]
	if first.Series != "" || second.Series != "laden-100" {
		t.Errorf("the series are %q and %q; only the second was chosen", first.Series, second.Series)
	}
	isNoise := func(i pipeline.Incident) bool { return i.Code == pipeline.BadFrames && i.Logger == "gnss" }
	if len(first.Incidents) != 0 || !slices.ContainsFunc(second.Incidents, isNoise) {
		t.Errorf("the incidents are %+v and %+v; only the second had a bad frame", first.Incidents, second.Incidents)
	}
}
