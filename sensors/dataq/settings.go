package dataq

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	// A scan takes srate × dec × deca ticks, and deca is set to 1.
	ticksPerS     = 60e6
	mostSrate     = 65535
	defaultRateHz = 100
)

// The low byte of a scan list's entry, beyond the analogue inputs' own numbers.
const (
	digitalEntry   = 8
	frequencyEntry = 9
	counterEntry   = 10
)

// frequencyRangesHz is in the order of the range codes, from 1.
var frequencyRangesHz = []int{50000, 20000, 10000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10}

type model struct {
	number            string
	analogue, digital int
	// basic is the DI-1100: 12 bits, no decimation, and its digital inputs in the first word of a scan.
	basic bool
}

var models = map[string]model{
	"DI-2108": {number: "2108", analogue: 8, digital: 7},
	"DI-1100": {number: "1100", analogue: 4, digital: 2, basic: true},
}

// Settings are the protocol's keys in a [[logger]] block.
type Settings struct {
	// Model is "DI-2108" or "DI-1100".
	Model string `toml:"model"`
	// Inputs are what is wired, such as "analogue0", "digital0", "counter" or "frequency".
	Inputs []string `toml:"inputs"`
	// RateHz is the scans in a second; 100 if it is left out.
	RateHz float64 `toml:"rate_hz"`
	// FrequencyRangeHz is the range of the input "frequency".
	FrequencyRangeHz int `toml:"frequency_range_hz"`
}

// Readings returns the inputs, and their key.
func (s Settings) Readings() (key string, names []string) { return "inputs", slices.Clone(s.Inputs) }

// Correct returns the settings for scans that were recorded under earlier ones, if those were of the
// same inputs. The device was told all of them, so they stay as they were then.
func (s Settings) Correct(recorded Settings) (corrected Settings, sameLogger bool) {
	return recorded, s.Model == recorded.Model && slices.Equal(s.Inputs, recorded.Inputs)
}

// plan is a logger's checked settings.
type plan struct {
	model
	rateHz float64
	list   []int
	// pins are the digital inputs that are read.
	pins       []int
	srate, dec int
}

func newPlan(logger sensors.Logger) (plan, error) {
	settings, err := sensors.SettingsOf[Settings](logger)
	if err != nil {
		return plan{}, err
	}
	m, known := models[settings.Model]
	p := plan{model: m, rateHz: cmp.Or(settings.RateHz, defaultRateHz)}
	switch {
	case !known:
		return p, words.Errorf(`model is %q; expected "DI-2108" or "DI-1100"`, settings.Model)
	case len(settings.Inputs) == 0:
		return p, words.Errorf(`inputs is missing; list what is wired, such as inputs = ["analogue0", "analogue1", ` +
			`"digital0"]`)
	case !setting.Key{Keys: settings.Keys()}.At("rate_hz").Admits(p.rateHz):
		return p, words.Errorf("rate_hz is %g; expected 10 to 2000 scans a second", p.rateHz)
	case settings.FrequencyRangeHz != 0 && !slices.Contains(settings.Inputs, "frequency"):
		return p, words.Errorf(`frequency_range_hz has no use unless inputs has "frequency"; leave it out`)
	}
	for i, input := range settings.Inputs {
		if slices.Index(settings.Inputs, input) < i {
			return p, words.Errorf("inputs has %q twice; leave one out", input)
		}
		if err := p.add(input, settings.FrequencyRangeHz); err != nil {
			return p, err
		}
	}
	if len(p.list) == 0 {
		return p, words.Errorf(`inputs has no analogue input, and the DI-1100 sends its digital inputs inside one; ` +
			`add "analogue0"`)
	}
	p.chooseRate(settings.FrequencyRangeHz)
	return p, nil
}

func (p *plan) add(input string, rangeHz int) error {
	numbered := func(prefix string, count int) (int, bool) {
		n, err := strconv.Atoi(strings.TrimPrefix(input, prefix))
		return n, err == nil && n >= 0 && n < count && input == prefix+strconv.Itoa(n)
	}
	if n, ok := numbered("analogue", p.analogue); ok {
		p.list = append(p.list, n)
		return nil
	}
	if n, ok := numbered("digital", p.digital); ok {
		if p.pins = append(p.pins, n); len(p.pins) == 1 && !p.basic {
			p.list = append(p.list, digitalEntry)
		}
		return nil
	}
	others := words.Say(", counter or frequency")
	switch code := slices.Index(frequencyRangesHz, rangeHz) + 1; {
	case p.basic:
		others = words.Message{}
	case input == "counter":
		p.list = append(p.list, counterEntry)
		return nil
	case input == "frequency" && code == 0:
		return words.Errorf("frequency_range_hz is %d; expected the least of %v that is above the highest frequency",
			rangeHz, frequencyRangesHz)
	case input == "frequency":
		p.list = append(p.list, frequencyEntry+code<<8)
		return nil
	}
	return words.Errorf("inputs has %q; the DI-%s has analogue0 to analogue%d, digital0 to digital%d%s",
		input, p.number, p.analogue-1, p.digital-1, others)
}

// chooseRate finds the divisors that come nearest to the wanted rate. Where the device cannot scan
// so slowly, it scans at a whole multiple of it, and the decoder keeps one scan of each group.
func (p *plan) chooseRate(frequencyRangeHz int) {
	const leastSrate = 375
	slowest, mostDec := float64(mostSrate), 512
	if p.basic {
		mostDec = 1
	}
	if frequencyRangeHz > 0 { // the frequency input must be sampled twice in each period
		slowest = min(slowest, ticksPerS/float64(2*frequencyRangeHz)-1)
	}
	ticks := ticksPerS / p.rateHz
	ticks /= math.Ceil(ticks / (slowest * float64(mostDec)))
	leastError := math.Inf(1)
	for dec := 1; dec <= mostDec; dec++ {
		srate := math.Round(ticks / float64(dec))
		if e := math.Abs(srate*float64(dec) - ticks); srate >= leastSrate && srate <= slowest && e < leastError {
			p.srate, p.dec, leastError = int(srate), dec, e
		}
	}
}

// commands sets a stopped device up.
func (p plan) commands() []string {
	commands := []string{"encode 0", "ps 0"}
	for position, entry := range p.list {
		commands = append(commands, fmt.Sprintf("slist %d %d", position, entry))
		// The last point of each group: the averaging filter would delay the pressure.
		if entry < digitalEntry && !p.basic {
			commands = append(commands, fmt.Sprintf("filter %d 0", entry))
		}
	}
	if !p.basic {
		commands = append(commands, fmt.Sprintf("dec %d", p.dec))
	}
	return append(commands, fmt.Sprintf("srate %d", p.srate))
}
