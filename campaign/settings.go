package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/samplecsv"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

const settingsFormat = 1

// Settings is campaign.toml.
type Settings struct {
	Format int `toml:"format"`
	analysis.Campaign
	Declared
	Loggers []sensors.Logger `toml:"logger"`
	Influx  *Influx          `toml:"influx"`
}

// Influx says where samples are sent. The token is never stored: it comes from INFLUX_TOKEN.
type Influx struct {
	URL    string `toml:"url"`
	Org    string `toml:"org"`
	Bucket string `toml:"bucket"`
}

// Check returns what is wrong. An error begins with the key at fault.
func (i Influx) Check() error {
	switch address, err := url.Parse(i.URL); {
	case strings.Contains(i.URL, "@") || strings.Contains(i.URL, "?"):
		return words.Errorf(`url may hold no user, password or query; give only the server's address, such as ` +
			`"http://127.0.0.1:8086", and put the token, or user:password, in the environment variable INFLUX_TOKEN`)
	case err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Host == "":
		return words.Errorf(`url is %q; expected the server's address, such as "http://127.0.0.1:8086"`, i.URL)
	case i.Bucket == "":
		return words.Errorf(`bucket is missing; give it, such as "brakes/autogen"`)
	}
	return nil
}

func parseSettings(name string, data []byte) (Settings, error) {
	doc, err := strict.Parse(name, data)
	if err != nil {
		return Settings{}, err
	}
	s, err := decodeSettings(doc)
	if err != nil {
		return s, err
	}
	// This comes last, since a rule may know a better cure for the same fault.
	return s, checkDescribed(doc)
}

// checkDescribed holds each single value to its description.
func checkDescribed(doc *strict.Document) error {
	for _, fault := range described().Faults(doc.Values()) {
		if !fault.Key.Lenient {
			return doc.Errorf(fault.Path, "%s %s", fault.Key.Name, fault.Said())
		}
	}
	return nil
}

// decodeSettings checks the keys, their kinds, and the rules that are in code.
func decodeSettings(doc *strict.Document) (Settings, error) {
	var s Settings
	// The format comes first, since a newer one may have keys that this program does not know.
	switch format, _ := doc.Value("format").(int64); {
	case format > settingsFormat:
		return s, doc.Errorf("format", "this is campaign format %d, and this program reads up to format %d; use a newer slipbrake", format, settingsFormat)
	case format != settingsFormat:
		return s, doc.Errorf("format", "the first line must be format = %d", settingsFormat)
	}
	if influx, _ := doc.Value("influx").(map[string]any); influx["token"] != nil {
		return s, doc.Errorf("influx.token", "a token does not belong in a folder that is passed on; remove it, and set the environment variable INFLUX_TOKEN")
	}
	doc.Widen(sensors.Logger{}, protocols.Settings()...)
	if err := doc.Decode(&s); err != nil {
		return s, err
	}
	for i := range s.Loggers {
		s.Loggers[i].Options = doc.Further(fmt.Sprintf("logger.%d", i))
	}
	if problem, found := errors.AsType[*analysis.InputError](s.Check()); found {
		return s, doc.Errorf(problem.Key, "%w", problem)
	}
	if problem := s.check(); problem != nil {
		return s, doc.Errorf(problem.Key, "%w", problem)
	}
	for i, logger := range s.Loggers {
		if err := checkLogger(logger, s.Loggers[:i]); err != nil {
			return s, doc.Errorf(fmt.Sprintf("logger.%d.%s", i, keyOf(err)), "logger %s: %w", logger.ID, err)
		}
	}
	if s.Influx != nil {
		if err := s.Influx.Check(); err != nil {
			return s, doc.Errorf("influx."+keyOf(err), "%w", err)
		}
		if strings.ContainsFunc(s.ID, func(r rune) bool { return r == '\\' || unicode.IsControl(r) }) {
			return s, doc.Errorf("id", "id holds a backslash or a line break, which InfluxDB cannot keep in a tag; remove it")
		}
	}
	return s, nil
}

func keyOf(err error) string {
	key, _, _ := strings.Cut(err.Error(), " ")
	return strings.TrimRight(key, ":,")
}

// checkLogger leaves the port to record, since an analyst has no need of it.
func checkLogger(logger sensors.Logger, earlier []sensors.Logger) error {
	latency := described().At("logger", "0", "latency_ms")
	switch {
	case logger.ID == "":
		return words.Errorf(`id is missing; give a short name, such as "gnss"`)
	case samplecsv.Name(logger.ID) != logger.ID:
		return words.Errorf("id is %q; use letters, digits, spaces, - and _, such as %q", logger.ID, samplecsv.Name(logger.ID))
	case slices.ContainsFunc(earlier, func(other sensors.Logger) bool { return other.ID == logger.ID }):
		return words.Errorf("id is used twice; give each logger its own")
	case logger.LatencyMs != nil && !latency.Admits(*logger.LatencyMs):
		return words.Errorf("latency_ms is %g; expected the delay from measuring to sending, from 0 to %d",
			*logger.LatencyMs, int(latency.Range[1]))
	}
	if err := checkNames("channels", slices.Sorted(maps.Keys(logger.Channels))); err != nil {
		return err
	}
	return cmp.Or(pipeline.Check(logger), checkNames(protocols.Readings(logger)))
}

func checkNames(key string, channels []string) error {
	for _, channel := range channels {
		if channel != "-" && channel != "" && samplecsv.Name(channel) != channel {
			return words.Errorf("%s has the name %q; use letters, digits, _ and a dot before a suffix, such as cylinder_bar.2", key, channel)
		}
	}
	return nil
}
