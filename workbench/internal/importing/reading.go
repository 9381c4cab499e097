package importing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

// Reading is how a file on the shelf is to be read. Its numbers are as a person typed them.
type Reading struct {
	File    string   `json:"file"`
	Choices []Choice `json:"choices"`
	// Absent are channels that the file is said not to have.
	Absent []string `json:"absent"`
	// RateHz times the rows, where no column is chosen to.
	RateHz string `json:"rate_hz"`
	// Join is for a further file: "auto" aligns it, "clock" takes its times as they are, and "offset" adds OffsetS.
	Join    string `json:"join"`
	OffsetS string `json:"offset_s"`
}

// Choice is what a person says of a column.
type Choice struct {
	// Column counts from 1.
	Column int `json:"column"`
	// Channel is empty for one that is not to be measured on. Several columns may make up one time.
	Channel string `json:"channel"`
	// Unit is empty where the file's own holds.
	Unit  string `json:"unit"`
	Scale *Scale `json:"scale"`
}

// Scale is two points of a sensor.
type Scale struct {
	Raw   [2]string `json:"raw"`
	Value [2]string `json:"value"`
}

// The ways to join a further file.
const joinAuto, joinClock, joinOffset = "auto", "clock", "offset"

// sources are those of one recording: its first file, and any further ones.
func (s *Shelf) sources(readings []Reading) (sources []campaign.Source, err error) {
	if len(readings) == 0 {
		return nil, words.Errorf("no file was named")
	}
	for i, reading := range readings {
		source, err := s.source(reading)
		if err == nil && i > 0 {
			source.Join, source.OffsetS, err = reading.joining()
		}
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// source spells the choices as the flags of import, which is how a run keeps them.
func (s *Shelf) source(r Reading) (campaign.Source, error) {
	file, err := s.file(r.File)
	if err != nil {
		return campaign.Source{}, err
	}
	source := campaign.Source{Path: file.path}
	source.Maps, err = r.maps()
	if err != nil {
		return source, err
	}
	for _, choice := range r.Choices {
		if choice.Scale == nil {
			continue
		}
		points, err := choice.Scale.spelled()
		if err != nil {
			return source, api.At(fmt.Sprintf("%s.scale.%d", r.File, choice.Column), err)
		}
		source.Scales = append(source.Scales, choice.Channel+"="+points)
	}
	return source, nil
}

func (r Reading) maps() (maps []string, err error) {
	placeOf := map[string]int{}
	for _, choice := range r.Choices {
		channel, column := choice.Channel, strconv.Itoa(choice.Column)
		if channel == "" {
			channel = "column_" + column
		}
		if choice.Unit != "" {
			column += ":" + choice.Unit
		}
		place, isTaken := placeOf[channel]
		if isTaken && sensors.Kind(channel) == sensors.Time {
			maps[place] += "+" + column
			continue
		}
		placeOf[channel], maps = len(maps), append(maps, channel+"="+column)
	}
	for _, channel := range r.Absent {
		if _, isTaken := placeOf[channel]; !isTaken {
			maps = append(maps, channel+"=none")
		}
	}
	if _, isTimed := placeOf[sensors.Time]; isTimed || strings.TrimSpace(r.RateHz) == "" {
		return maps, nil
	}
	const leastHz, mostHz = 0.001, 999_999
	rate, err := entries.Read(r.RateHz, "100", true)
	if err == nil && (rate.Value < leastHz || rate.Value > mostHz) {
		err = words.Errorf("%g Hz is no sample rate; expected the rows in a second, such as 100", rate.Value)
	}
	if err != nil {
		return nil, api.At(r.File+".rate", err)
	}
	return append(maps, sensors.Time+"="+spell(rate.Value)+"Hz"), nil
}

func (s Scale) spelled() (string, error) {
	var points []string
	for _, typed := range slices.Concat(s.Raw[:], s.Value[:]) {
		if strings.TrimSpace(typed) == "" {
			return "", words.Errorf("give both points: two readings, and the values that they stand for")
		}
		n, err := entries.Read(typed, "4", true)
		if err != nil {
			return "", err
		}
		points = append(points, spell(n.Value))
	}
	if points[0] == points[1] || points[2] == points[3] {
		return "", words.Errorf("the two points must differ; give the ends of the sensor's range")
	}
	return points[0] + ".." + points[1] + ":" + points[2] + ".." + points[3], nil
}

func (r Reading) joining() (campaign.Join, float64, error) {
	switch r.Join {
	case joinAuto:
		return campaign.ByChannel, 0, nil
	case joinClock:
		return campaign.ByOffset, 0, nil
	case joinOffset:
		offset, err := entries.Read(r.OffsetS, "-1.25", false)
		if err != nil {
			return 0, 0, api.At(r.File+".offset", err)
		}
		return campaign.ByOffset, offset.Value, nil
	}
	return campaign.ByClock, 0, nil
}

func spell(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
