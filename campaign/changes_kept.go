package campaign

import (
	"encoding/json"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// effectsFile, in the StateDir, spares each further command a reading of the journal for every change.
// Like a trace it is derived, and a report is verified without it.
const effectsFile = "effects.json"

type keptEffects struct {
	// Of sums up all that they follow from, and themselves.
	Of      string   `json:"of"`
	Effects []Effect `json:"effects"`
}

func (b *basis) keptEffects(work func() []Effect) []Effect {
	program, err := programStamp()
	e := b.evaluation
	if len(e.Changes) == 0 || len(b.saved) == 0 || err != nil {
		return work()
	}
	// The result has every figure that the raw data gives now. A reason that is given moves none.
	result := e.Result
	result.Findings = nil
	inputs := []any{program, result, e.Amendments, b.now, b.settings.Loggers, b.saved}
	for _, c := range e.Changes {
		inputs = append(inputs, c.Path, c.was, c.New)
	}
	grounds := history.Sum(inputs)
	path := filepath.Join(b.folder.dir, StateDir, effectsFile)
	var kept keptEffects
	data, err := atomicfile.Read(path)
	if err == nil && json.Unmarshal(data, &kept) == nil && kept.Of == grounds+history.Sum(kept.Effects) {
		return kept.Effects
	}
	effects := work()
	for _, effect := range effects {
		// What was lacking may come back.
		if !effect.Known {
			return effects
		}
	}
	data, err = json.Marshal(keptEffects{grounds + history.Sum(effects), effects})
	if err == nil && !b.peeking {
		// If this fails, they are worked out again.
		_ = atomicfile.Write(path, data)
	}
	return effects
}

// programStamp tells one build from another, whose figures may differ.
func programStamp() ([]int64, error) {
	name, err := os.Executable()
	if err != nil {
		return nil, err
	}
	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	return []int64{info.Size(), info.ModTime().UnixNano()}, nil
}
