package workbench

import (
	"encoding/json"
	"net/http"
	"strconv"
	"time"
)

// chartS is how far back the live chart goes.
const chartS = 60

type liveView struct {
	Revision string                     `json:"revision"`
	Recorder map[string]json.RawMessage `json:"recorder"`
}

func (s *Server) getLive(*http.Request) (any, error) {
	const everyMs = 150
	return s.live.get(strconv.FormatInt(time.Now().UnixMilli()/everyMs, 10), func() (any, error) {
		v := liveView{Revision: s.revision()}
		if s.options.Recorder == nil {
			return v, nil
		}
		var err error
		v.Recorder, err = withChart(s.options.Recorder.Live())
		return v, err
	})
}

func withChart(l Live) (fields map[string]json.RawMessage, err error) {
	chart, err := json.Marshal(curvesOf(l.Signals, l.NowS, l.NowS-chartS, 0.2))
	if err != nil {
		return nil, err
	}
	state, err := json.Marshal(l.State)
	if err != nil {
		return nil, err
	}
	fields = map[string]json.RawMessage{"chart": chart}
	err = json.Unmarshal(state, &fields)
	return fields, err
}
