package words

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/decimals"
)

// Judged is a number that a message holds against limits.
type Judged struct {
	number float64
	limits []float64
}

// Against is a value for a verb such as %.2f. It gets as many more decimals as show on which side of each limit it
// lies, so that no message says "5.00 s is above 5 s".
func Against[T ~float64](number T, limits ...T) Judged {
	j := Judged{number: float64(number)}
	for _, limit := range limits {
		j.limits = append(j.limits, float64(limit))
	}
	return j
}

// Apart is for two numbers that a message prints and compares.
func Apart[T ~float64](a, b T) (Judged, Judged) { return Against(a, (a+b)/2), Against(b, (a+b)/2) }

// Format prints it in English.
func (j Judged) Format(out fmt.State, verb rune) { shown{value: j.asValue()}.Format(out, verb) }

// asValue is a number, with its limits after it.
func (j Judged) asValue() value {
	var all []string
	for _, number := range append([]float64{j.number}, j.limits...) {
		all = append(all, strconv.FormatFloat(number, 'g', -1, 64))
	}
	return value{numberKind, strings.Join(all, " ")}
}

// printNumber prints the data of a number, with a point.
func printNumber(out fmt.State, verb rune, data string) string {
	first, rest, _ := strings.Cut(data, " ")
	number, _ := strconv.ParseFloat(first, 64)
	format := fmt.FormatString(out, verb)
	usual, isFixed := out.Precision()
	if !isFixed || verb != 'f' {
		return fmt.Sprintf(format, number)
	}
	if rest != "" {
		var limits []float64
		for text := range strings.FieldsSeq(rest) {
			limit, _ := strconv.ParseFloat(text, 64)
			limits = append(limits, limit)
		}
		flags, _, _ := strings.Cut(format, ".")
		format = flags + "." + strconv.Itoa(decimals.Beside(number, usual, limits...)) + "f"
	}
	text := fmt.Sprintf(format, number)
	// "-0.0" would read as beyond a limit.
	if strings.Trim(text, " -0.") == "" {
		return fmt.Sprintf(format, 0.0)
	}
	return text
}
