package vbo

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
)

// labels joins the three lists that describe the columns of rows that are width cells wide.
func labels(sections map[string][]string, width int) []table.Label {
	header, lines := sections["[header]"], sections["[channel units]"]
	long, short := filled(header), strings.Fields(strings.Join(sections["[column names]"], " "))
	endLines := len(header) - len(withoutEnd(header))
	if len(long) == 0 {
		long, endLines = short, 1
	} else if len(withoutEnd(header)) >= 2*len(long)-1 { // saved with an empty line after every line
		lines, endLines = filled(lines), 0
	}
	units := unitsOf(long, lines, endLines)
	described := make([]table.Label, len(long))
	bare := bareNames(long, len(filled(lines)))
	for i, name := range long {
		described[i] = table.ParseLabel(name, "")
		if own := described[i]; !isStandard(own) {
			described[i] = table.ParseLabel(name, units[i])
			described[i].BareName = i < bare && own.Unit == ""
		}
	}
	// A short name may hold a space, so [header], with one name to a line, is mostly the better count.
	if len(short) != len(long) && (len(short) != width || len(long) == width) || len(short) > table.MaxColumns {
		return described
	}
	return inOrderOf(short, described)
}

// bareNames counts the leading channels whose exported names have no unit. Scripts depend on those
// names, which date from a reader that only took a list of units that lined up with the last channels.
func bareNames(names []string, units int) int {
	skipped := len(names) - units
	if skipped <= 0 {
		return 0
	}
	before := table.ParseLabel(names[skipped-1], "")
	countedAsAdded := table.Listed("lat long lng vertvel imukalmanfilterstatus event2time", strings.Join(before.Words, ""))
	if !isStandard(before) || countedAsAdded {
		return len(names)
	}
	return skipped
}

// inOrderOf follows [column names], which stands above the data, where [header] lists other
// channels or has them in another order.
func inOrderOf(short []string, described []table.Label) []table.Label {
	names := make([]string, len(described))
	for i, l := range described {
		names[i] = strings.Join(l.Words, "")
	}
	labels := make([]table.Label, len(short))
	leading := true
	for i, header := range short {
		labels[i] = table.ParseLabel(header, "")
		name := strings.Join(labels[i].Words, "")
		leading = leading && i < len(described) && isStandard(described[i]) && isStandard(labels[i])
		at := slices.Index(names, name)
		if i < len(names) && names[i] == name || at < 0 && (leading || len(short) == len(described)) {
			at = i
		}
		if at >= 0 {
			labels[i] = described[at]
			labels[i].Header = strings.Clone(header)
		}
	}
	return labels
}

func filled(lines []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })
}
