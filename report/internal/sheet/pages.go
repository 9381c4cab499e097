package sheet

// The printable part of an A4 page, inside the margins, in points.
const (
	sideMarginInch, endMarginInch = 0.5, 0.65
	shortSidePt, longSidePt       = 595.0, 842.0
)

// pageBreaks returns the rows that start a printed page. A section, which runs from one heading
// to the next, moves to a new page if it does not fit on the rest of this one.
func (s *Sheet) pageBreaks(heightsPt []float64) (rows []int) {
	pagePt := s.pageHeightPt()
	var usedPt float64
	for r, heightPt := range heightsPt {
		if r < s.FrozenRows {
			pagePt -= heightPt
			continue
		}
		neededPt := heightPt
		for next := r + 1; s.startsSection(r) && next < len(s.rows) && !s.startsSection(next); next++ {
			neededPt += heightsPt[next]
		}
		if neededPt > pagePt && s.startsSection(r) {
			neededPt = pagePt / 4 // it will be split anyway, but not just below its heading
		}
		if usedPt > 0 && usedPt+neededPt > pagePt {
			rows, usedPt = append(rows, r+1), 0
		}
		usedPt += heightPt
	}
	return rows
}

// startsSection counts a title and the heading just below it as one.
func (s *Sheet) startsSection(r int) bool {
	above := r - 1
	for above >= s.FrozenRows && len(s.rows[above]) == 0 {
		above--
	}
	return s.hasRole(r, Title) || s.hasRole(r, Heading) && (above < s.FrozenRows || !s.hasRole(above, Title))
}

func (s *Sheet) hasRole(r int, role Role) bool {
	return len(s.rows[r]) > 0 && s.rows[r][0].Role == role
}

// pageHeightPt is how much of the sheet a page holds, once its width has been shrunk to fit.
func (s *Sheet) pageHeightPt() float64 {
	acrossPt, downPt := longSidePt, shortSidePt
	if s.Portrait {
		acrossPt, downPt = downPt, acrossPt
	}
	// Programs shrink a little differently, and one row too many would get a page to itself.
	const share = 0.96
	return share * (downPt - 2*72*endMarginInch) * max(1, s.widthPt(0, len(s.Widths))/(acrossPt-2*72*sideMarginInch))
}

func (s *Sheet) widthPt(from, columns int) (widthPt float64) {
	for _, characters := range s.Widths[min(from, len(s.Widths)):min(from+columns, len(s.Widths))] {
		widthPt += characters * characterPt
	}
	return widthPt
}
