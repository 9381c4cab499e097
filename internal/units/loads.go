package units

type (
	// Tonnes is a mass.
	Tonnes float64
	// KiloNewtons is a force.
	KiloNewtons float64
	// Permille is a gradient in mm/m, positive uphill.
	Permille float64
	// Millimetres is a wheel diameter.
	Millimetres float64
)

// GravityMps2 is the value in equation S1.
const GravityMps2 = 9.81
