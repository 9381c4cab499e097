package tabular

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
)

// role is the part that a column plays in a row's time.
type role int

const (
	noRole role = iota
	number      // a count of some unit
	clock       // 14:03:07.25, with or without a date before it
	date
	year
	month
	day
	hour
	minute
	second
	millisecond
	roles
)

var timeTerm = table.Term{
	Target: sensors.Time, Names: "time timestamp datetime date utc tod epoch unix unixtime elapsed clock temps heure horodatage zeit uhrzeit zeitstempel messzeit laufzeit datum tiempo",
	Symbols: "t ts duree", Qualifiers: "stamp gps gnss local logger system pc relative rel absolute abs day since start and et und ecoule run",
}

var partNames = [roles]string{
	year: "year yyyy annee jahr", month: "month mois monat", day: "day jour tag",
	hour: "hour hours h hh hr heure heures stunde stunden std", minute: "minute minutes min minuten",
	second:      "second seconds sec secs s ss seconde secondes sekunde sekunden sek",
	millisecond: "ms msec millis millisecond milliseconds milliseconde millisecondes millisekunde millisekunden",
}

func isTimeLabel(l table.Label) bool {
	_, fits := timeTerm.Match(l)
	return fits || len(l.Name()) > 2 && partOf(l) != noRole
}

func partOf(l table.Label) role {
	return role(max(0, slices.IndexFunc(partNames[:], func(names string) bool { return table.Listed(names, l.Name()) })))
}

// survey is what the first rows show of a column.
type survey struct {
	role role
	// first and most are of its numbers.
	first, most float64
	// repeats says that neighbouring rows often share a value, and fraction that some value has one.
	repeats, fraction bool
}

func surveyColumn(t *table.Table, column int) survey {
	var votes [roles]int
	s := survey{first: math.NaN()}
	previous, rows, repeats := "", 0, 0
	for row := range t.Sample() {
		cell := row.Cell(column)
		dateText, clockText := stamp.Split(cell)
		if value, err := t.Number(column, cell); err == nil && !math.IsNaN(value) {
			if votes[number]++; votes[number] == 1 {
				s.first = value
			}
			s.most, s.fraction = max(s.most, value), s.fraction || value != math.Floor(value)
		} else if c, ok := stamp.ParseClock(clockText); ok {
			votes[clock]++
			s.fraction = s.fraction || c.Seconds != math.Floor(c.Seconds)
		} else if isDate(dateText) {
			votes[date]++
		}
		if rows++; cell == previous {
			repeats++
		}
		previous = cell
	}
	s.role, s.repeats = role(slices.Index(votes[:], slices.Max(votes[:]))), 5*repeats >= rows
	return s
}

func isDate(text string) bool {
	_, dayFirst := stamp.Date(text, stamp.DayFirst)
	_, monthFirst := stamp.Date(text, stamp.MonthFirst)
	_, yearFirst := stamp.Date(text, stamp.YearFirst)
	return dayFirst || monthFirst || yearFirst
}

var ratePattern = regexp.MustCompile(`(?i)=(\d{1,6}(?:\.\d+)?) ?hz$`)

// findTime decides how the rows are timed.
func findTime(t *table.Table, maps []table.Map) (*timer, error) {
	tm := newTimer(t)
	at := slices.IndexFunc(maps, func(m table.Map) bool { return m.Target == sensors.Time })
	if at < 0 {
		return tm, tm.choose(timeCandidates(t, maps), false)
	}
	tm.rateHz = rateOf(maps[at])
	if tm.rateHz > 0 {
		return tm, nil
	}
	columns, err := mappedTime(t, maps[at])
	if err != nil {
		return nil, err
	}
	return tm, tm.choose(columns, true)
}

// rateOf returns the rate that a map gives in place of a column, or 0.
func rateOf(m table.Map) (rateHz float64) {
	if rate := ratePattern.FindStringSubmatch(m.String()); rate != nil {
		rateHz, _ = strconv.ParseFloat(rate[1], 64)
	}
	if rateHz < 0.001 {
		return 0
	}
	return rateHz
}

// mappedTime returns the columns that a map joins into a time, and puts its units on their labels.
func mappedTime(t *table.Table, m table.Map) (columns []int, err error) {
	parts := []table.Map{m}
	if _, _, err := m.Find(t.Columns); err != nil {
		parts = m.Parts()
	}
	for _, part := range parts {
		i, label, err := part.Find(t.Columns)
		if err != nil {
			return nil, t.Errorf(t.HeaderLine, "%w", err)
		}
		t.Columns[i], columns = label, append(columns, i)
	}
	return columns, nil
}

// timeCandidates returns the columns that are named like a time, or else look like one.
func timeCandidates(t *table.Table, maps []table.Map) []int {
	free := make([]bool, len(t.Columns))
	var named, shaped []int
	for i := range free {
		free[i] = true
	}
	for _, m := range maps {
		if i, _, err := m.Find(t.Columns); err == nil {
			free[i] = false
		}
	}
	for i, l := range t.Columns {
		_, fits := timeTerm.Match(l)
		if free[i] && (fits || partOf(l) != noRole && (l.Unit == "" || len(l.Name()) > 2)) {
			named = append(named, i)
		}
	}
	if len(named) > 0 {
		return named
	}
	for i := range min(len(t.Columns), 3) {
		if r := surveyColumn(t, i).role; free[i] && (r == clock || r == date) {
			shaped = append(shaped, i)
		}
	}
	return shaped
}

// choose gives the candidates their roles. Where given, the user has listed them, and all must be used.
func (tm *timer) choose(candidates []int, given bool) error {
	t := tm.table
	var surveys [roles]survey
	for _, i := range candidates {
		s, l := surveyColumn(t, i), t.Columns[i]
		// "Heure [s]" is the time of day, and no count of hours.
		if part := partOf(l); s.role == number && part != noRole && (part != hour || l.Unit != "s") {
			s.role = part
		} else if s.role == number && given && len(candidates) > 1 {
			s.role = partOf(table.Label{Words: table.Words(l.Unit)})
		}
		switch other := tm.columns[s.role]; {
		case s.role == noRole:
		case other < 0, strings.EqualFold(l.Header, sensors.Time) && !strings.EqualFold(t.Columns[other].Header, sensors.Time):
			tm.columns[s.role], surveys[s.role] = i, s
		case !strings.EqualFold(t.Columns[other].Header, sensors.Time) || strings.EqualFold(l.Header, sensors.Time):
			return t.Errorf(t.HeaderLine, "%s and %s could each be the time; "+
				"choose with --map time_s=%d or --map time_s=%d", t.Title(other), t.Title(i), other+1, i+1)
		}
	}
	if err := tm.combine(surveys); err != nil {
		return err
	}
	for _, i := range candidates {
		if slices.Contains(tm.columns[:], i) {
			continue
		}
		if given {
			return t.Errorf(t.HeaderLine, "--map time_s: %s is no part of a time; "+
				"join a date, a clock time, or numbers with their units, as in 1+2 or 1:h+2:min+3:s", t.Title(i))
		}
		t.Notef(t.HeaderLine, "the time is from %s; to take it from %s, give --map time_s=%d",
			t.Title(tm.main()), t.Title(i), i+1)
	}
	return tm.prepare(surveys[number])
}

// combine keeps the columns that make one time between them.
func (tm *timer) combine(surveys [roles]survey) error {
	if !tm.has(hour) || !tm.has(minute) || !tm.has(second) || tm.has(clock) {
		tm.drop(hour, minute)
		tm.promote(second, "s", &surveys)
	}
	if whole := tm.has(hour) || tm.has(clock) && !surveys[clock].fraction || tm.has(number) && !surveys[number].fraction; !whole || surveys[millisecond].most >= 1000 {
		tm.promote(millisecond, "ms", &surveys)
	}
	if tm.has(number) && (tm.has(clock) || tm.has(hour)) {
		// A logger's own count is steadier than the clock of the computer that wrote the rows down.
		if _, err := tm.table.Columns[tm.columns[number]].Factor(sensors.Time); err == nil && !surveys[number].repeats {
			tm.drop(clock, hour, minute, second, millisecond)
		} else {
			tm.drop(number)
		}
	}
	if tm.has(date) || !tm.has(year) || !tm.has(month) || !tm.has(day) {
		tm.drop(year, month, day)
	}
	if tm.has(number) && !tm.isPacked() {
		tm.drop(date, year, month, day)
	}
	if tm.main() < 0 {
		return tm.table.Errorf(tm.table.HeaderLine, "no column with times was found among %s; "+
			"give it as --map time_s=COLUMN:UNIT, or the rate of the rows as --map time_s=100Hz",
			table.List(tm.table.Columns))
	}
	return nil
}

// promote makes a column such as "seconds", which is no part of a split time, the whole time.
func (tm *timer) promote(part role, unit string, surveys *[roles]survey) {
	if i := tm.columns[part]; i >= 0 && !tm.has(number) {
		tm.columns[number], surveys[number] = i, surveys[part]
		if tm.table.Columns[i].Unit == "" {
			tm.table.Columns[i].Unit = unit
		}
	}
	tm.drop(part)
}
