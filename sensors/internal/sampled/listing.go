package sampled

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// list reads the samples with no regard to their times, so that it serves a file that has none.
func (f *File) list(maps []table.Map) error {
	// Whatever its fault, this has given each channel its number, its header and any time.
	_, _, fault := f.Columns(maps)
	if len(f.Channels) == 0 {
		return fault
	}
	var times []int
	for i, c := range f.Channels {
		if c.IsTime || c.aside {
			times = append(times, i)
		}
	}
	listing := channels.Draft(f.labels(), maps, times)
	listing.TakesTime = true
	listing.LacksTime = !slices.ContainsFunc(f.Channels, func(c Channel) bool { return c.Time != nil && !c.IsTime })
	for i, c := range f.Channels {
		if c.IsTime {
			listing.Columns[i].Channel = sensors.Time
		}
	}
	for _, m := range maps {
		i, label, err := m.Find(f.labels())
		if m.Target == sensors.Time && err == nil {
			_, wrongUnit := label.Factor(sensors.Time)
			column := &listing.Columns[i]
			column.Channel, column.ReadAs, column.Unfit = sensors.Time, label.Unit, wrongUnit != nil
			listing.LacksTime = listing.LacksTime && !column.Unfit
		}
	}
	f.fill(listing)
	return listing
}

// fill lets the channels take turns, since they may lie side by side in the file.
func (f *File) fill(listing *channels.Listing) {
	readers, left := make([]Reader, len(f.Channels)), make([]int64, len(f.Channels))
	most := int64(channels.MostListedValues / len(f.Channels))
	for i, c := range f.Channels {
		readers[i], left[i] = c.Open(Listing, nil), min(c.Count, most)
		listing.Partial = listing.Partial || c.Count > most
	}
	buffer := make([]float64, stream.BlockSamples(len(f.Channels)))
	for slices.Max(left) > 0 {
		for i, read := range readers {
			values := buffer[:min(int64(len(buffer)), left[i])]
			if len(values) == 0 || read(values) != nil {
				left[i] = 0
				continue
			}
			listing.Columns[i].AddAll(values)
			left[i] -= int64(len(values))
		}
	}
}
