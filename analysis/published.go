package analysis

import "iter"

// Published yields each name that [Requirements.Apply] takes, with the source of its limits.
func Published() iter.Seq2[string, Message] {
	return func(yield func(string, Message) bool) {
		for _, set := range ruleSets() {
			if !yield(set.name, set.source) {
				return
			}
		}
	}
}
