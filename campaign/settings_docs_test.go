package campaign

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/setting"
)

var writeReference = flag.Bool("write-reference", false, "write docs/settings.md anew")

const referenceOpening = "# Settings\n\n" +
	"<!-- Generated: go test ./campaign -run Reference -write-reference -->\n\n" +
	"These are the keys of `campaign.toml`, and the fields of Set-up. An unknown key is an error. **Bold** keys are\n" +
	"needed; without *italic* ones a result, a recording or the report is unfinished. A key's name ends in its unit.\n" +
	"A default is the **bold** value, and `[…]` is a list. Write dates as `2026-06-30`.\n\n" +
	"A channel is `speed_kmh`, `distance_m`, `cylinder_bar`, `pipe_bar`, `trigger` or a name of your own. More of a\n" +
	"kind take a suffix, and need quotes as a key: `\"cylinder_bar.2\"`. Among `columns`, `time_s` is the logger's\n" +
	"clock, and `-` skips a field.\n"

func TestTheReferenceIsCurrent(t *testing.T) {
	const path, mostWords = "../docs/settings.md", 2000
	var page strings.Builder
	page.WriteString(referenceOpening)
	writeTable(&page, SettingKeys(), "")
	if *writeReference {
		if err := os.WriteFile(path, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if saved, _ := os.ReadFile(path); strings.ReplaceAll(string(saved), "\r", "") != page.String() {
		t.Error("docs/settings.md is out of date; run go test ./campaign -run Reference -write-reference")
	}
	if count := len(strings.Fields(page.String())); count > mostWords {
		t.Errorf("the page has %d words; keep it to %d", count, mostWords)
	}
}

func writeTable(page *strings.Builder, k setting.Key, path string) {
	if path != "" {
		heading := map[setting.Kind]string{setting.Table: "[%s]", setting.Tables: "[[%s]]", setting.Named: "[%s.CHANNEL]"}
		level := strings.Repeat("#", min(3, 2+strings.Count(path, ".")))
		fmt.Fprintf(page, "\n%s `%s`\n", level, fmt.Sprintf(heading[k.Kind], path))
	}
	if about := strings.TrimSpace(conditionOf(k) + " " + k.Help.String()); about != "" {
		fmt.Fprintf(page, "\n%s\n", about)
	}
	page.WriteString("\n|Key|Values|Meaning|\n|-|-|-|\n")
	for _, child := range k.Keys {
		if child.Keys == nil {
			mark := map[setting.Need]string{setting.Needed: "**", setting.Wanted: "*"}[child.Need]
			fmt.Fprintf(page, "|%s`%s`%s|%s|%s|\n", mark, child.Name, mark, valuesOf(child), meaningOf(child))
		}
	}
	for _, child := range k.Keys {
		if child.Keys != nil {
			writeTable(page, child, setting.Join(path, child.Name))
		}
	}
}

func valuesOf(k setting.Key) string {
	plain := func(number float64) string {
		return strings.Replace(strconv.FormatFloat(number, 'f', -1, 64), "-", "−", 1)
	}
	var values []string
	for _, choice := range k.Choices {
		values = append(values, "`"+choice.Value+"`")
	}
	switch {
	case k.Kind == setting.Flag:
		values = []string{"`true`", "`false`"}
	case k.Range != nil:
		values = []string{plain(k.Range[0]) + "…" + plain(k.Range[1])}
	case k.Refers != "":
		values = []string{"An `id`"}
	case values == nil && !k.Fixed:
		kind := strings.NewReplacer("prose", "text", "whole", "integer").Replace(string(k.Kind))
		values = []string{strings.ToUpper(kind[:1]) + kind[1:]}
	}
	usual := "`" + k.Default + "`"
	if k.Default != "" && !slices.Contains(values, usual) {
		values = append(values, usual)
	}
	separator := ", "
	if k.Kind == setting.Flag {
		separator = "/"
	}
	text := strings.Replace(strings.Join(values, separator), usual, "**"+usual+"**", 1)
	if k.Pair {
		return "[Two numbers]"
	}
	if k.Kind.Element() != "" {
		return "[" + text + "]"
	}
	return text
}

// meaningOf leaves out a label that says no more than the key's name.
func meaningOf(k setting.Key) string {
	label := strings.ReplaceAll(k.Label.String(), "*", `\*`) + "."
	saysMore := slices.ContainsFunc(strings.Fields(strings.ToLower(k.Label.String())), func(word string) bool {
		return !strings.Contains(k.Name, word) && !slices.Contains([]string{"of", "the", "on", "in", "a"}, word)
	})
	if !saysMore {
		label = ""
	}
	parts := slices.DeleteFunc([]string{label, k.Help.String(), conditionOf(k)}, func(s string) bool { return s == "" })
	return strings.ReplaceAll(strings.Join(parts, " "), "$", `\$`)
}

func conditionOf(k setting.Key) string {
	switch {
	case k.When == nil:
		return ""
	case k.When.Is[0] == "":
		return "Without `" + k.When.Key + "`."
	case k.When.Is[0] == "*":
		return "With `" + k.When.Key + "`."
	}
	return "If `" + k.When.Key + "`=`" + strings.Join(k.When.Is, "`/`") + "`."
}
