package channels

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/internal/outline"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// ListOnly among the maps makes a reader stop where it would name the columns, and return a [*Listing] as its
// error. It travels with the maps as a scale does, so every format lists just the columns that it would read.
var ListOnly = table.Map{Target: "?"}

// WantsListing returns the maps without [ListOnly], and whether that was among them.
func WantsListing(maps []table.Map) (others []table.Map, wanted bool) {
	others = slices.DeleteFunc(slices.Clone(maps), func(m table.Map) bool { return m == ListOnly })
	return others, len(others) < len(maps)
}

// MostListedValues bounds the work of a listing, whatever the size of the file.
const MostListedValues = 8 << 20

const firstValues, outlinePoints = 3, 80

// Listing is a file's columns, with what is made of them so far.
type Listing struct {
	Columns []Listed
	// TakesTime says that a map may give the time, and LacksTime that one must.
	TakesTime, LacksTime bool
	// Partial says that the values are only those of the file's beginning.
	Partial bool
}

func (*Listing) Error() string { return "listing" }

// Listed is a column. Its label is the file's own.
type Listed struct {
	table.Label
	// Channel is empty for a column that is not measured on. ReadAs is its unit after any map.
	Channel, ReadAs string
	// Unfit says that it needs a unit or a scale to be that channel.
	Unfit  bool
	First  []string
	Values outline.Curve

	count int
}

// Add takes the column's next value, which a binary file has no text for.
func (l *Listed) Add(text string, value float64) {
	if len(l.First) < firstValues {
		l.First = append(l.First, cmp.Or(text, strconv.FormatFloat(value, 'g', 7, 64)))
	}
	l.Values.Add(float64(l.count), value)
	l.count++
}

// Draft is [Assign] that goes on past every fault, since a person needs the columns most where there is one.
func Draft(labels []table.Label, maps []table.Map, timeColumns []int) *Listing {
	a := newAssignment(slices.Clone(labels), maps)
	for _, i := range timeColumns {
		a.settled[i] = true
	}
	for _, m := range maps {
		_ = a.follow(m)
	}
	_ = a.takeOwnNames()
	a.adoptAliases()
	if a.recogniseAll() != nil {
		a.lenient = false
		for _, term := range firstTerms {
			_ = a.recognise(term)
		}
	}
	_ = a.settleUnfit()
	return a.listing(labels)
}

func draftNamed(labels []table.Label, maps []table.Map) *Listing {
	a := newAssignment(slices.Clone(labels), maps)
	for _, m := range maps {
		_ = a.follow(m)
	}
	a.keepNames()
	own := slices.Clone(labels)
	for i := range own {
		own[i], a.labels[i] = withOwnUnit(own[i]), withOwnUnit(a.labels[i])
	}
	return a.listing(own)
}

func (a *assignment) listing(own []table.Label) *Listing {
	listing := &Listing{Columns: make([]Listed, len(own))}
	for i, label := range own {
		column := Listed{Label: label, ReadAs: a.labels[i].Unit, Values: outline.Curve{Most: outlinePoints}}
		if name := a.channels[i].Name; isAnalysed(name) {
			column.Channel, column.Unfit = name, a.unitFault(i, name) != nil
		}
		listing.Columns[i] = column
	}
	return listing
}

// fill takes the values of a format that says what its times are. A lane that fails ends, as reading will tell.
func (l *Listing) fill(columns stream.Columns) *Listing {
	for _, i := range columns.Times {
		if _, err := l.Columns[i].Factor(sensors.Time); err == nil {
			l.Columns[i].Channel = sensors.Time
		}
	}
	lanes := slices.Clone(columns.Lanes)
	for count := 0; len(lanes) > 0 && count < MostListedValues; {
		lanes = slices.DeleteFunc(lanes, func(lane stream.ColumnLane) bool {
			blocks, err := lane()
			for _, block := range blocks {
				l.Columns[block.Column].AddAll(block.Values)
				count += len(block.Values)
			}
			return err != nil
		})
	}
	l.Partial = len(lanes) > 0
	return l
}

// AddAll takes the next values of a binary file.
func (l *Listed) AddAll(values []float64) {
	for _, value := range values {
		l.Add("", value)
	}
}

func listSignals(signals []sensors.Signal, maps []table.Map) *Listing {
	var labels []table.Label
	for _, s := range signals {
		labels = append(labels, table.ParseLabel(s.Channel, ""))
	}
	listing := draftNamed(labels, maps)
	for i, s := range signals {
		listing.Columns[i].AddAll(s.Values)
	}
	return listing
}
