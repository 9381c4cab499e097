package analysis

// warnOfJudgements names each run that enters a series only because the analyst trusted one source
// or overruled a check. The campaign carries the warning too, since its verdict rests on it.
func (r *Result) warnOfJudgements() {
	for i := range r.Series {
		s := &r.Series[i]
		var found Findings
		for _, run := range s.Runs {
			if run.Stop == nil || run.Status != Valid && run.Status != Outlier {
				continue
			}
			if run.Stop.Trusted != "" {
				found.Add(Warning, "source-trusted",
					"run %s of series %s stands only because the analyst trusts %s over its other sources",
					run.ID, s.ID, run.Stop.Trusted)
			}
			for _, check := range run.Stop.Checks {
				if check.Overruled {
					found.Add(Warning, "check-overruled",
						"run %s of series %s stands only because the analyst overruled its %s check",
						run.ID, s.ID, check.Code)
				}
			}
		}
		s.Findings = append(s.Findings, found...)
		r.Findings = append(r.Findings, found...)
	}
}
