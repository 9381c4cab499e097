package dossier

// readings are the choices made where Annex S is silent or unclear, each with its clause.
var readings = [][2]string{
	{"S.1.3", "The distance runs from the instant at which the application began. A pressure's onset is traced back to where it left its resting level, and is not taken at a threshold."},
	{"S.3.2.1 a", "The gradient must be under 3 mm/m either way, or up to 5 mm/m where the series gives a reason. It is never assumed to be level."},
	{"S.3.2.1 b", "The window of 4 km/h holds on both sides of the nominal speed. A run outside it does not count as performed."},
	{"S.3.1.2", "Runs are taken in the order made, and every valid run enters, also after an acceptance. σ divides by n."},
	{"S.3.1.2", "One outlier is rejected at a time: of two equally far, the shorter. The criteria then stand unmet until a further valid run is made."},
	{"S.3.2.2", "The efficiency is corrected first, then the filling time. If a correction that applies cannot be made, λ is provisional and gives no braked mass."},
	{"S.3.2.2 b", "The filling time runs from first air to 95 % of the final pressure. It is corrected for slip tests in position P, and not above 6 s."},
	{"Table S1", "The table's second formula is read as λ = C / s − D. Figure S1 was not available, so a λ outside 50–130 % at 100 km/h, or 40–240 % at other speeds, gets a warning."},
	{"S.1.3.1 a", "In the P10 correction, an efficiency in the test above 0.91 is cut to 0.91."},
	{"S.1.3", "Nothing is rounded but the mass to mark, which is rounded down to a whole tonne. A value within 0.000000001 of a limit counts as equal to it."},
}

// Readings says how Annex S is read where it is silent or unclear.
func (t Texts) Readings() (table Table) {
	for _, reading := range readings {
		table.add(plain(t.Text(reading[0])), plain(t.Text(reading[1])))
	}
	return table
}
