package setting

import (
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// LabelOf names a dotted path below a table, as in "Load state 1 › Mass". What is not known stays as it is written.
func (k Key) LabelOf(path string) words.Message {
	var labels []words.Message
	for parts := strings.Split(path, "."); len(parts) > 0; {
		child, known := k.Child(parts[0])
		if !known {
			labels = append(labels, words.Verbatim(strings.Join(parts, ".")))
			break
		}
		label, used := child.entryLabel(parts[1:])
		k, labels, parts = child, append(labels, label), parts[1+used:]
	}
	return words.Join(labels, " › ")
}

// entryLabel is the key's label, or that of the entry which some of the following parts of a path choose.
func (k Key) entryLabel(parts []string) (label words.Message, used int) {
	if len(parts) == 0 {
		return k.Label, 0
	}
	if k.Kind == Named {
		// A channel's name may have a dot of its own.
		used = len(parts)
		if _, endsInKey := k.Child(parts[used-1]); endsInKey && used > 1 {
			used--
		}
		return words.Say("%s %s", k.Entry, strings.Join(parts[:used], ".")), used
	}
	index, err := strconv.Atoi(parts[0])
	switch {
	case err != nil:
		return k.Label, 0
	case k.Kind == Tables:
		return words.Say("%s %s", k.Entry, strconv.Itoa(index+1)), 1
	}
	return k.Label, 1
}
