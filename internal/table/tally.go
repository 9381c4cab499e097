package table

import "fmt"

// Tally counts lines that have something in common, so that one note can stand for them all.
type Tally struct {
	Count       int
	First, Last int
}

// Add counts a line.
func (t *Tally) Add(line int) {
	if t.Count++; t.Count == 1 {
		t.First = line
	}
	t.Last = line
}

// Others ends a message about the first line by mentioning the rest.
func (t Tally) Others() string {
	switch t.Count {
	case 0, 1:
		return ""
	case 2:
		return fmt.Sprintf(" (likewise line %d)", t.Last)
	}
	return fmt.Sprintf(" (likewise %d more, up to line %d)", t.Count-1, t.Last)
}
