package campaign

import "slices"

// Audit is what an assessor needs to see that nothing which moves a figure is hidden.
type Audit struct {
	Chains []Chain `json:"chains"`
	// Changes are the evaluation's, with their effects. Together is that of them all, if there are several.
	Changes  []Change `json:"changes"`
	Together *Effect  `json:"changes_together,omitempty"`
	// Unrecorded are the keys of the runs whose settings were not kept as they arose, but for any loggers'.
	// Their changes are known only from when they were first evaluated, or as far as a form made them.
	Unrecorded []string `json:"settings_unrecorded"`
}

// Effect is how the results differ from those that the old value gives, with all else as it is now.
type Effect struct {
	// Known is false if the campaign has no result with the old value, or its raw data is gone.
	Known bool `json:"known"`
	// With names the further changes that had to be taken back too, since the old value fits only theirs.
	With  []string `json:"with,omitempty"`
	Moved []Moved  `json:"moved"`
}

// Audit may read the raw data again, once for each change to a logger, holding one run at a time.
// It does so only once while the campaign stays as it is, and needs no right to write.
func (e *Evaluation) Audit() Audit {
	b := e.basis
	if b == nil {
		return Audit{Chains: []Chain{}, Changes: append([]Change{}, e.Changes...), Unrecorded: []string{}}
	}
	b.auditing.Do(func() {
		b.audit = Audit{Chains: b.chains(), Unrecorded: []string{}}
		b.audit.Changes, b.audit.Together = b.weigh()
		for _, p := range b.pasts {
			if !p.certain {
				b.audit.Unrecorded = append(b.audit.Unrecorded, p.key)
			}
		}
	})
	return b.audit
}

func (b *basis) weigh() (changes []Change, together *Effect) {
	all := b.evaluation.Changes
	effects := b.keptEffects(func() (effects []Effect) {
		for _, c := range all {
			effects = append(effects, b.effectOfOne(c))
		}
		if len(all) > 1 {
			effects = append(effects, b.effectOf(all))
		}
		return effects
	})
	if len(all) > 1 {
		together = &effects[len(all)]
	}
	changes = append([]Change{}, all...)
	for i := range changes {
		c := &changes[i]
		c.Effect = &effects[i]
		// A form asks why only if a figure moves at that moment.
		if c.unasked && len(c.Reasons) == 0 && len(c.Effect.Moved) > 0 && len(c.Effect.With) == 0 {
			c.LacksReason = true
		}
	}
	return changes, together
}

// effectOfOne takes back as few further changes as the old value needs: ρ and a rotating mass exclude each other.
func (b *basis) effectOfOne(c Change) Effect {
	near := func(depth int) []Change {
		return slices.DeleteFunc(slices.Clone(b.evaluation.Changes), func(other Change) bool {
			return other.Name() == c.Name() || len(other.Path) < depth || !slices.Equal(other.Path[:depth], c.Path[:depth])
		})
	}
	trials := slices.AppendSeq([][]Change{nil}, slices.Chunk(near(len(c.Path)-1), 1))
	for depth := len(c.Path) - 1; depth >= 0; depth-- {
		if others := near(depth); len(others) > len(trials[len(trials)-1]) {
			trials = append(trials, others)
		}
	}
	var effect Effect
	for _, others := range trials {
		effect = b.effectOf(append([]Change{c}, others...))
		if !effect.Known {
			continue
		}
		for _, other := range others {
			effect.With = append(effect.With, other.Name())
		}
		break
	}
	return effect
}

func (b *basis) effectOf(undone []Change) Effect {
	before, err := b.evaluateBefore(undone)
	if err != nil {
		return Effect{Moved: []Moved{}}
	}
	// A load state has one ρ, but a later run was not made with the old one.
	moved := slices.DeleteFunc(b.evaluation.MovedFrom(before), func(m Moved) bool {
		return m.Of == "run" && m.Unit() != "" && !bearOn(undone, m.Name)
	})
	return Effect{Known: true, Moved: append([]Moved{}, moved...)}
}

func bearOn(changes []Change, key string) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { _, bears := c.was[key]; return bears })
}
