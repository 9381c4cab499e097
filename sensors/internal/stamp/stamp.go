// Package stamp reads dates and clock times as loggers and spreadsheets write them.
package stamp

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// DayS is the length of a day.
const DayS = 86400

// Order is that of the parts of a date such as 01/02/2026 or 26-05-19.
type Order int

// The orders. A date that allows only one reading needs none.
const (
	Unknown Order = iota
	DayFirst
	MonthFirst
	YearFirst
)

// Split parts a cell into its date and its clock time. Either may be empty.
func Split(cell string) (date, clock string) {
	colon := strings.IndexByte(cell, ':')
	if colon < 0 {
		return cell, ""
	}
	start := colon
	for start > 0 && cell[start-1]-'0' <= 9 {
		start--
	}
	if start == 1 && cell[0] == '-' {
		return "", cell // no clock has a sign
	}
	return strings.TrimRight(cell[:start], "T_-, \u00a0"), cell[start:]
}

var datePattern = regexp.MustCompile(`^(?:\pL+\.?,? )??(\d{1,4}|\pL{3,9})([-/. ]) ?(\d{1,2}|\pL{3,9})[-/., ]{1,2}(\d{1,4})$`)

var months = []string{"jan", "feb fev", "mar mrz", "apr avr", "may mai", "jun juin", "jul juil", "aug aou", "sep", "oct okt", "nov", "dec dez"}

// Date returns the Unix time of a date's midnight. It fails for one that needs an order and has none.
func Date(text string, order Order) (unixS float64, ok bool) {
	m := datePattern.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	first, firstNamed := datePart(m[1])
	second, secondNamed := datePart(m[3])
	year, _ := datePart(m[4])
	day, month := first, second
	switch {
	case !firstNamed && (len(m[1]) == 4 || order == YearFirst && len(m[1]) == 2 && len(m[4]) <= 2):
		year, day = first, year
	case len(m[4]) != 2 && len(m[4]) != 4:
		return 0, false
	case firstNamed, !secondNamed && order == MonthFirst:
		day, month = second, first
	case secondNamed, order == DayFirst, m[2] == ".", first > 12, first == second:
	case second > 12:
		day, month = second, first
	default:
		return 0, false
	}
	if year < 100 {
		year += 2000
	}
	return Midnight(year, month, day)
}

// HasShortYear says whether a date has two digits at each end, so that either could be the year.
func HasShortYear(text string) bool {
	m := datePattern.FindStringSubmatch(text)
	return m != nil && len(m[1]) == 2 && len(m[4]) == 2
}

// YearDoubt says how a date is read if it could as well begin with its year, and is otherwise empty.
func YearDoubt(text string, order Order) words.Message {
	readS, isDate := Date(text, order)
	otherS, isOther := Date(text, YearFirst)
	if !isDate || !isOther || !HasShortYear(text) || readS == otherS {
		return words.Message{}
	}
	iso := func(unixS float64) string { return time.Unix(int64(unixS), 0).UTC().Format(time.DateOnly) }
	return words.Say("%s is read as %s, but with its year first it is %s", table.Quote(text), iso(readS), iso(otherS))
}

// Midnight returns the Unix time at which a day starts, if there is such a day.
func Midnight(year, month, day int) (unixS float64, ok bool) {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return float64(date.Unix()), date.Day() == day && int(date.Month()) == month && year >= 1900 && year < 2200
}

func datePart(text string) (number int, named bool) {
	if number, err := strconv.Atoi(text); err == nil {
		return number, false
	}
	word := strings.Join(table.Words(text), "")
	for i, names := range months {
		for name := range strings.FieldsSeq(names) {
			if strings.HasPrefix(word, name) {
				return i + 1, true
			}
		}
	}
	return 0, true
}

// Clock is a time of day, or a duration written like one.
type Clock struct {
	// Seconds count from midnight, in UTC if Zoned.
	Seconds float64
	Zoned   bool
	// Short says that there were only two fields. They are read as minutes and seconds, which
	// is certain only with a Fraction.
	Short, Fraction bool
}

// ParseClock reads a time such as 14:03:07.25, 2:03:07,25 PM or 14:03:07+01:00.
func ParseClock(text string) (c Clock, ok bool) {
	whole, rest, digits := leadingDigits(text)
	hours, fields := whole, 1
	for ; fields < 3 && digits > 0 && strings.HasPrefix(rest, ":"); fields++ {
		var part int64
		if part, rest, digits = leadingDigits(rest[1:]); digits > 2 || part > 60 {
			return c, false
		}
		whole = whole*60 + part
	}
	if fields == 1 || digits == 0 {
		return c, false
	}
	c.Seconds, c.Short = float64(whole), fields == 2
	if rest != "" && (rest[0] == '.' || rest[0] == ',' || rest[0] == ':') {
		mark := rest[0]
		var part int64
		// After a colon, "5" could be half a second, 5 ms or a video frame.
		if part, rest, digits = leadingDigits(rest[1:]); mark == ':' && digits != 3 {
			return c, false
		}
		rest = strings.TrimLeft(rest, "0123456789")
		c.Seconds, c.Fraction = c.Seconds+float64(part)/math.Pow10(digits), true
	}
	if rest == "" {
		return c, true
	}
	return c.withSuffix(strings.ToUpper(strings.TrimSpace(rest)), hours)
}

func (c Clock) withSuffix(suffix string, hours int64) (Clock, bool) {
	const halfDayS = DayS / 2
	if suffix == "AM" || suffix == "PM" {
		if c.Seconds = math.Mod(c.Seconds, halfDayS); suffix == "PM" {
			c.Seconds += halfDayS
		}
		return c, hours <= 12 && !c.Short
	}
	c.Zoned = true
	offset := strings.TrimPrefix(strings.TrimPrefix(suffix, "UTC"), "GMT")
	if offset == "" || offset == "Z" {
		return c, true
	}
	hhmm, rest, digits := leadingDigits(strings.Replace(offset[1:], ":", "", 1))
	if digits <= 2 {
		hhmm *= 100
	}
	offsetS := float64(hhmm/100*3600 + hhmm%100*60)
	if offset[0] == '+' {
		offsetS = -offsetS
	}
	c.Seconds += offsetS
	return c, (offset[0] == '+' || offset[0] == '-') && rest == "" && digits > 0 && hhmm <= 1400
}

func leadingDigits(text string) (value int64, rest string, count int) {
	const most = 12
	for count < min(len(text), most) && text[count]-'0' <= 9 {
		value = value*10 + int64(text[count]-'0')
		count++
	}
	return value, text[count:], count
}

// Packed reads a time written as the number HHMMSS.ss.
func Packed(hhmmss float64) (seconds float64, ok bool) {
	hours, minutes := math.Floor(hhmmss/10000), math.Mod(math.Floor(hhmmss/100), 100)
	seconds = math.Round(math.Mod(hhmmss, 100)*1e6) / 1e6
	return 3600*hours + 60*minutes + seconds, hhmmss >= 0 && hours <= 24 && minutes < 60 && seconds < 61
}

// Instant reads a date with its time as Unix seconds, taking a time with no zone as UTC.
func Instant(text string, order Order) (unixS float64, ok bool) {
	date, clock := Split(text)
	midnightS, dateOK := Date(date, order)
	c, clockOK := ParseClock(clock)
	return midnightS + c.Seconds, dateOK && clockOK && !c.Short
}

// NearestDay returns the midnight that puts a time of day closest to a known instant.
func NearestDay(ofDayS, nearUnixS float64) float64 {
	return DayS * math.Round((nearUnixS-ofDayS)/DayS)
}

// IsUnix says whether a number of seconds can only be meant as Unix time: 1980 to 2065.
func IsUnix(timeS float64) bool { return timeS >= 315532800 && timeS < 3e9 }
