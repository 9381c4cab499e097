package workbook

import "github.com/slipbrake/slipbrake/report/internal/sheet"

// deciding shows another cell with all the decimals that it has for its verdict's sake, or a dash if there is none.
func deciding(from sheet.Ref) sheet.Cell {
	if !from.Exists() {
		return dash()
	}
	return copyOf(from)
}
