package pdf

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
)

// facts is a table of labels and values.
type facts struct {
	*writer
	*table
}

func (f facts) text(label, value string) {
	f.add(plain(f.Text(label)), plain(cmp.Or(value, f.Text("not given"))))
}

func (f facts) flag(label string, set bool) {
	if set {
		f.text(label, f.Text("yes"))
	} else {
		f.text(label, f.Text("no"))
	}
}

// given leaves out a value that is not. Where a result needs it, a finding says so.
func given[T numeric](f facts, label string, value *T, unit string) {
	if value != nil {
		f.text(label, number(f.writer, *value, asGiven)+" "+unit)
	}
}

func (w *writer) item() {
	c, f := w.e.Inputs, facts{w, &table{}}
	v, r := c.Vehicle, c.Rigging
	f.text("Campaign", c.ID)
	f.text("Vehicle", v.Name)
	f.text("Kind", w.Term(string(v.Kind)))
	given(f, "Top speed", &v.MaxSpeedKmh, "km/h")
	f.text("Brake", w.Term(string(v.Brake)))
	given(f, "Axles", v.Axles, "")
	given(f, "Braked axles", v.BrakedAxles, "")
	given(f, "Bogies", v.Bogies, "")
	given(f, "Length", v.LengthM, "m")
	given(f, "Block holders", v.BlockHolders, "")
	if slices.ContainsFunc(w.e.Loads, slipped) {
		f.text("Load device", w.Term(string(v.LoadDevice)))
		given(f, "Vehicles slipped together", v.Vehicles, "")
		f.flag("A set that cannot be split", v.Inseparable)
		f.flag("Conventional rigging", r.Conventional == nil || *r.Conventional)
		f.flag("New wagon", r.New)
	}
	given(f, "Efficiency in the test, η_test", r.EfficiencyTest, "")
	given(f, "Static efficiency, η_stat", r.EfficiencyStatic, "")
	given(f, "Efficiency in service, η_m", r.EfficiencyService, "")
	given(f, "Wheel diameter in the test, d_test", c.Wheels.DiameterTestMm, "mm")
	given(f, "Wheel diameter half worn, d_m", c.Wheels.DiameterHalfWornMm, "mm")
	given(f, "Wheel diameter when new", c.Wheels.DiameterNewMm, "mm")
	given(f, "Delay from the application to first air", v.CylinderDelayS, "s")
	given(f, "Delay from the application to the pipe sensor", v.PipeDelayS, "s")
	w.putAs(w.Text("Data of the vehicle"), f.table)
	if equipment := w.Equipment(); len(equipment.Rows) > 0 {
		w.putShared(equipment)
	}

	t := w.newTable("Load state", "Condition under S.1.3.1.2", "Mass (t)", "ρ", "Top speed (km/h)")
	for i, load := range c.Loads {
		t.add(plain(load.ID), plain(cmp.Or(w.Term(string(load.State)), w.Text("not given"))), plain(number(w, load.MassT, asGiven)),
			plain(number(w, w.e.Loads[i].Rho, 4)), plain(optional(w, cmp.Or(load.MaxSpeedKmh, &v.MaxSpeedKmh), asGiven)))
	}
	w.putAs(w.Text("Load states tested"), t)
}

func (w *writer) conditions() {
	w.putAs(w.Text("Conditions, and what Annex S asks"), sharedTable(w.Conditions()))
	track, f := w.e.Inputs.Track, facts{w, &table{}}
	f.flag("Declared straight", track.Straight)
	given(f, "Gradient, positive uphill", track.GradientPermille, "‰")
	if track.Profile != "" {
		f.text("Track profile", track.Profile)
	}
	w.putAs(w.Text("Track"), f.table)
	w.doc.Note(w.Text("Each run is listed with the gradient that was used for it. 1 ‰ is 1 mm/m."))
}

func (w *writer) instruments() {
	instruments := w.Instruments()
	if len(instruments.Rows) == 0 {
		w.doc.Caution(w.Text("No instrument is declared."))
		return
	}
	w.putAs(w.Text("Instruments and their calibration"), sharedTable(instruments))
	w.doc.Note(w.Text("A calibration is in force if it held on the day of every run. The days of recorded runs are those of UTC."))
}

func (w *writer) method() {
	w.doc.Paragraph(w.Text("The tests are evaluated under Annex S of the OTIF Uniform Technical Prescription for freight wagons (UTP WAG). Each distance is corrected to the nominal speed and to level track (S.3.2.1). A series is accepted on at least four valid runs that meet two criteria of scatter (S.3.1.2). Its mean is corrected for the efficiency of the rigging and the filling time (S.3.2.2), and gives λ (Table S1). The least λ of a load state gives its braked mass (S.1.3)."))
	if slices.ContainsFunc(w.e.Inputs.Series, analysis.Series.IsTrain) {
		w.doc.Paragraph(w.Text("Annex S is written for slipped wagons. Tests of a whole train take its correction of each run and its criteria, but no correction of the filling time, and give no braked mass."))
	}
	w.doc.Paragraph(w.Text("No conformity with UIC 544-1 or EN 16834 is claimed. Figures are rounded for printing only."))
	w.putShared(w.Editions())
	if stated, notice := w.StatedEditions(); len(stated.Rows) > 0 {
		w.putShared(stated)
		w.doc.Note(notice)
	}
	w.putAs(w.Text("How Annex S is read where it is silent or unclear"), sharedTable(w.Readings()))
	w.doc.Heading(w.Text("Checks"))
	w.doc.Paragraph(w.CheckMethod())
	w.putAs(w.Text("What each check asks"), sharedTable(w.CheckQuestions()))
	w.doc.Heading(w.Text("Decision rule"))
	w.doc.Paragraph(w.DecisionRule())
}
