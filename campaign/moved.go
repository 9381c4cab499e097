package campaign

import "slices"

// MovedFrom gives the chief figures that differ or, if none does, the further ones.
func (e *Evaluation) MovedFrom(before *Evaluation) []Moved {
	all := compared(chiefFigures(before), chiefFigures(e))
	// Planning a further test is routine. Striking an unfinished one from the plan is not.
	all = slices.DeleteFunc(all, func(m Moved) bool { return m.Field == "complete" && m.New != "complete" })
	// A gauge's calibration moves these, whatever little else it moves.
	pressures := slices.DeleteFunc(compared(cylinderFigures(before), cylinderFigures(e)), func(m Moved) bool {
		return m.Old == "" || m.New == ""
	})
	if len(all) > 0 {
		return append(withoutLinesOfWholes(all), pressures...)
	}
	// So is giving for the first time what a further figure needs, such as an instrument's limit of error.
	all = compared(furtherFigures(before), furtherFigures(e))
	return append(slices.DeleteFunc(all, func(m Moved) bool { return m.Old == "" }), pressures...)
}

func compared(was, is figures) (all []Moved) {
	for _, f := range slices.Concat(is.order, was.order) {
		m := f
		m.Old, m.New = was.values[f], is.values[f]
		if m.Old != m.New {
			all = append(all, m)
		}
		delete(was.values, f)
		delete(is.values, f)
	}
	return all
}

// withoutLinesOfWholes lets its verdict stand for a requirement that comes or goes as a whole.
func withoutLinesOfWholes(all []Moved) []Moved {
	isWhole := map[string]bool{}
	for _, m := range all {
		if m.Of == "requirement" && m.Quantity == "" {
			isWhole[m.Name] = m.Old == "" || m.New == ""
		}
	}
	return slices.DeleteFunc(all, func(m Moved) bool {
		return m.Of == "requirement" && m.Quantity != "" && isWhole[m.Name]
	})
}
