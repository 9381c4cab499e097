package tomledit

import (
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// set takes a path with slashes, since a key may hold a dot.
func set(path string, value any) Change { return Change{strings.Split(path, "/"), value} }

func TestOnlyTheLinesConcernedChange(t *testing.T) {
	const logger, loads = "[[logger]]\n", "[[load]]\nid = 'a' # first\n\n[[load]]\nid = 'b' # second\n# rho = 1.04\n"
	for _, c := range []struct {
		name, from string
		change     Change
		want       string
	}{
		{"comment in its column", "a = 5     # t\n", set("a", 58.5), "a = 58.5  # t\n"},
		{"spacing", "\ta=5 #t\n", set("a", 6), "\ta=6 #t\n"},
		{"the same value", "a = 1_000\n", set("a", 1000), "a = 1_000\n"},
		{"a count with a point", "a = 16.0\n", set("a", 16), "a = 16\n"},
		{"single quotes", `a = 'C:\x'`, set("a", `D:\y`), `a = 'D:\y'`},
		{"text that looks like TOML", "a = ''\n", set("a", "x'\"\n[b] # c"), `a = "x'\"\n[b] # c"` + "\n"},
		{"long text", "a = \"\"\"\nb = 1\n\"\"\" # c\nb = 2\n", set("a", "x"), "a = \"x\" # c\nb = 2\n"},
		{"no key in a long text", "a = '''\n# b = 1\n'''\n", set("b", 2), "a = '''\n# b = 1\n'''\nb = 2\n"},
		{"date", "[r]\n", set("r/d", toml.LocalDate{Year: 2026, Month: 6, Day: 3}), "[r]\nd = 2026-06-03\n"},
		{"top of the file", "a = 1\n\n[t]\nb = 1\n", set("c", true), "a = 1\nc = true\n\n[t]\nb = 1\n"},
		{"commented key", "[t]\n# a = 1    # why\n", set("t/a", 2), "[t]\na = 2      # why\n"},
		{"removal keeps a comment", "a = 2      # why\nb = 1\n", set("a", nil), "# a = 2    # why\nb = 1\n"},
		{"key of another table", "[t]\n\n# [u]\n# a = 1\n", set("t/a", 2), "[t]\na = 2\n\n# [u]\n# a = 1\n"},
		{"commented table", "# [u]\n# a = 1\n# b = 1\n\n[t]\n", set("u/b", 2), "[u]\n# a = 1\nb = 2\n\n[t]\n"},
		{"commented table amid keys", "[t]\n# [u]\na = 1\n", set("u/b", 2), "[t]\n# [u]\na = 1\n\n[u]\nb = 2\n"},
		{"last key of a table", "a = 1\n\n[u]\nb = 2\n", set("u/b", nil), "a = 1\n"},
		{"inline", "c.'p.2' = { a = 1, b = 'V' }\n", set("c/p.2/a", 2), "c.'p.2' = { a = 2, b = 'V' }\n"},
		{"inline, added", "c = { a = 1 } # x\n", set("c/b", 2), "c = { a = 1, b = 2 } # x\n"},
		{"inline, first gone", "c = { a = 1, b = 2 }\n", set("c/a", nil), "c = { b = 2 }\n"},
		{"inline, last gone", "c = { a = 1, b = 2 }\n", set("c/b", nil), "c = { a = 1 }\n"},
		{
			"quoted key", logger + "id = 'a'\n", set("logger/0/channels/p.2/scale", 2),
			logger + "id = 'a'\nchannels.\"p.2\" = { scale = 2 }\n",
		},
		{"dotted", "c.p.a = 1\nd = 1\n", set("c/p/b", 2), "c.p.a = 1\nc.p.b = 2\nd = 1\n"},
		{
			"sub-table", logger + "[logger.c.p]\na = 1\n\n" + logger + "[logger.c.p]\na = 1\n",
			set("logger/0/c/q/a", 2),
			logger + "[logger.c.p]\na = 1\n\n[logger.c.q]\na = 2\n\n" + logger + "[logger.c.p]\na = 1\n",
		},
		{"entry with a sub-table gone", logger + "[logger.c]\na = 1\n" + logger, set("logger/0", nil), logger},
		{
			"entry added", loads + "\n[t]\n", set("load/2", Table{"a": 1, "id": "c"}),
			loads + "\n[[load]]\nid = \"c\"\na = 1\n\n[t]\n",
		},
		{"entry gone", loads, set("load/1", nil), "[[load]]\nid = 'a' # first\n"},
		{"list given whole", loads, set("load", []any{Table{"id": "b"}}), loads[strings.Index(loads, "\n\n")+1:]},
		{"long list", "a = [\n  1, # x\n  2 # y\n]\n", set("a/2", 3), "a = [\n  1, # x\n  2, # y\n  3\n]\n"},
		{"long list, changed", "a = [\n  1, # x\n  2,\n]\n", set("a", []any{1, 5}), "a = [\n  1, # x\n  5,\n]\n"},
		{"long list, shorter", "a = [\n  1,\n  2, # y\n]\n", set("a", []any{2}), "a = [\n  2, # y\n]\n"},
		{"line ends", "\ufeffa = 1\r\nb = 1\nc = 1\r\n", set("d", 2), "\ufeffa = 1\r\nb = 1\nc = 1\r\nd = 2\r\n"},
		{"mixed line ends", "a = 1\r\nb = 1\nc = 1\r\n", set("b", 2), "a = 1\r\nb = 2\nc = 1\r\n"},
		{"old Macintosh", "a = 1\rb = 1", set("c", 2), "a = 1\rb = 1\rc = 2"},
		{"empty file", "", set("t/a", 2), "[t]\na = 2\n"},
	} {
		if got, err := Apply([]byte(c.from), c.change); err != nil || string(got) != c.want {
			t.Errorf("%s: got %q (%v); want %q", c.name, got, err, c.want)
		}
	}
}

func TestTheEncodingIsKept(t *testing.T) {
	const from = "# Prüfstelle Süd\r\nname = \"Wagen\"\r\n"
	for _, c := range []struct {
		encoding      encoding.Encoding
		name, written string
	}{
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Łódź", "Łódź"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Łódź", "Łódź"},
		{charmap.Windows1252, "Güterwagen", "Güterwagen"},
		{charmap.CodePage850, "Güterwagen", "Güterwagen"},
		{charmap.Windows1252, "Łódź", `\u0141\u00F3d\u017A`},
	} {
		data, _ := c.encoding.NewEncoder().String(from)
		want, _ := c.encoding.NewEncoder().String(strings.Replace(from, "Wagen", c.written, 1))
		if got, err := Apply([]byte(data), set("name", c.name)); err != nil || string(got) != want {
			t.Errorf("%v: got %q (%v); want %q", c.encoding, got, err, want)
		}
	}
}

func TestAPathThatLeadsNowhereIsRefused(t *testing.T) {
	for _, change := range []Change{
		set("load/2/id", "x"), set("load/x", 1), set("load/-1", 1), set("a/b", 1), {nil, 1}, {nil, nil},
		set("series/1/id", "x"), set("list", []any{1, nil}),
	} {
		if got, err := Apply([]byte("a = 1\n[[load]]\nid = 'a'\n"), change); err == nil {
			t.Errorf("%v gives %q", change, got)
		}
	}
}
