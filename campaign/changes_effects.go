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
// It does so on its first call alone, and writes nothing that an evaluation would not.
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
	if len(all) > 1 {
		together = b.effectOf(all)
	}
	changes = append([]Change{}, all...)
	for i := range changes {
		c := &changes[i]
		c.Effect = b.effectOf(all[i : i+1])
		// The old value may need its neighbours: ρ and a rotating mass exclude each other.
		for depth := len(c.Path) - 1; depth >= 0 && !c.Effect.Known; depth-- {
			near := slices.DeleteFunc(slices.Clone(all), func(other Change) bool {
				return len(other.Path) < depth || !slices.Equal(other.Path[:depth], c.Path[:depth])
			})
			if len(near) > 1 {
				c.Effect = b.effectWith(*c, near)
			}
		}
		// A form asks why only if a figure moves at that moment.
		if c.unasked && len(c.Reasons) == 0 && len(c.Effect.Moved) > 0 && len(c.Effect.With) == 0 {
			c.LacksReason = true
		}
	}
	return changes, together
}

func (b *basis) effectWith(c Change, near []Change) *Effect {
	effect := b.effectOf(near)
	for _, other := range near {
		if effect.Known && other.Name() != c.Name() {
			effect.With = append(effect.With, other.Name())
		}
	}
	return effect
}

func (b *basis) effectOf(undone []Change) *Effect {
	before, err := b.evaluateBefore(undone)
	if err != nil {
		return &Effect{Moved: []Moved{}}
	}
	// A load state has one ρ, but a later run was not made with the old one.
	moved := slices.DeleteFunc(b.evaluation.MovedFrom(before), func(m Moved) bool {
		return m.Of == "run" && m.Unit() != "" && !bearOn(undone, m.Name)
	})
	return &Effect{Known: true, Moved: append([]Moved{}, moved...)}
}

func bearOn(changes []Change, key string) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { _, bears := c.was[key]; return bears })
}
