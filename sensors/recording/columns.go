package recording

import (
	"cmp"
	"errors"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

// Layout is what a file holds, as far as that can be told before it is read.
type Layout struct {
	// Columns are in the order by which a map counts them, from 1.
	Columns []Column
	// TakesTime says that a map may give the time, and LacksTime that one must.
	TakesTime, LacksTime bool
	// Partial says that the outlines show only the beginning of a large file.
	Partial bool
}

// Column is a column of a table, or a channel of a binary file.
type Column struct {
	// Name and Unit are as the file has them, and Alias is a further name from a logger's settings.
	Name, Alias, Unit string
	// Channel is what it is taken for, or time_s. It is empty for one that is only kept.
	Channel string
	// ReadAs is its unit after any map. Unfit says that it needs another, or a scale, to be that channel.
	ReadAs string
	Unfit  bool
	// Raw says that its own unit is one such as volts, which only a scale makes a channel's.
	Raw bool
	// First are its first values. Outline is all of its numbers, unconverted, thinned to the peaks at some Rows.
	First         []string
	Rows, Outline []float64
}

// Columns lists a file's columns, also if [Open] refuses it for want of a map or a scale.
// It fails only for a file in which none can be found.
func Columns(path string, options Options) (Layout, error) {
	maps, err := options.parse()
	if err != nil {
		return Layout{}, err
	}
	s, err := openWith(path, append(maps, channels.ListOnly))
	if err == nil {
		s.Close()
	}
	listing, listed := errors.AsType[*channels.Listing](err)
	if !listed {
		return Layout{}, err
	}
	layout := Layout{TakesTime: listing.TakesTime, LacksTime: listing.LacksTime, Partial: listing.Partial}
	for _, c := range listing.Columns {
		column := Column{
			Name: cmp.Or(c.Header, c.Alias), Unit: c.Unit, Channel: c.Channel, ReadAs: c.ReadAs, Unfit: c.Unfit,
			Raw: table.IsRaw(c.Unit), First: c.First,
		}
		if c.Header != "" {
			column.Alias = c.Alias
		}
		column.Rows, column.Outline = c.Values.Points()
		layout.Columns = append(layout.Columns, column)
	}
	return layout, nil
}
