package probe

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/words"
)

// describe writes findings as TOML that can be pasted whole into campaign.toml.
func describe(findings []finding, lang words.Language) string {
	var out strings.Builder
	comment := func(said words.Message) {
		out.WriteString("# " + strings.Join(strings.FieldsFunc(lang.Render(said), unicode.IsControl), " ") + "\n")
	}
	if len(findings) == 0 {
		comment(words.Say("There are no serial ports. Plug a logger in; on Windows its adapter may need a driver."))
	}
	used := map[string]int{}
	for i, f := range findings {
		if i > 0 {
			out.WriteString("\n")
		}
		l, remarks := f.logger, f.remarks
		if l.Protocol == "" {
			comment(words.Say("%s: %s", f.port.Name, remarks[0]))
			remarks = remarks[1:]
		} else {
			comment(words.Say("%s: %s", f.port.Name, atBaud(words.Verbatim(l.Protocol), l.Baud)))
		}
		for _, remark := range remarks {
			comment(remark)
		}
		if l.Protocol == "" {
			continue
		}
		id := l.Protocol
		if used[id]++; used[id] > 1 {
			id += "-" + strconv.Itoa(used[id])
		}
		fmt.Fprintf(&out, "[[logger]]\nid = %q\nport = %q\n", id, l.Port)
		if l.Baud > 0 {
			fmt.Fprintf(&out, "baud = %d\n", l.Baud)
		}
		for _, pair := range [][2]string{{"protocol", l.Protocol}, {"model", l.Model}, {"prefix", l.Prefix}} {
			if pair[1] != "" {
				fmt.Fprintf(&out, "%s = %q\n", pair[0], pair[1])
			}
		}
		out.WriteString(list("columns", l.Columns) + list("inputs", l.Inputs))
	}
	return out.String()
}

func list(key string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return key + ` = ["` + strings.Join(names, `", "`) + "\"]\n"
}

func atBaud(heard words.Message, baud int) words.Message {
	if baud == 0 {
		return heard
	}
	return words.Say("%s at %d baud", heard, baud)
}
