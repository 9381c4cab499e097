package dossier

import "strings"

// Equipment has the parts of the brake that the laboratory describes.
func (t Texts) Equipment() (table Table) {
	table.Caption = t.Text("Brake equipment")
	add := func(label, value string) {
		if strings.TrimSpace(value) != "" {
			table.add(plain(t.Text(label)), plain(value))
		}
	}
	equipment := t.e.Dossier.Equipment
	add("Distributor", equipment.Distributor)
	add("Brake cylinders", equipment.Cylinders)
	add("Blocks or pads", equipment.Friction)
	return table
}

// Opinion is the laboratory's conclusion, which may be empty, and the notice that ISO/IEC 17025 7.8.7 asks for.
func (t Texts) Opinion() (conclusion, notice string) {
	return strings.TrimSpace(t.e.Dossier.Report.Conclusion), t.Text("This is the laboratory's opinion and " +
		"interpretation of the results, in its own words. It is no part of the verdict, and does not change it.")
}
