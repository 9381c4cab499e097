// Package physics holds the limits of what a sensor can read, and the laws that every simulated wagon
// obeys. Those are plausible, and not those of any real vehicle.
package physics

import "math"

// Pressures of the UIC air brake, in bar.
const (
	RunningPipeBar  = 5.0
	FullCylinderBar = 3.8
	// SpringBar only overcomes the cylinder's return spring.
	SpringBar = 0.3
)

// GravityMps2 is the acceleration of free fall.
const GravityMps2 = 9.81

// CastIron is the friction coefficient of a cast-iron block.
func CastIron(kmh float64) float64 { return 0.31 * (kmh + 100) / (5*kmh + 100) }

// Composite is the friction coefficient of a composite block.
func Composite(kmh float64) float64 { return 0.17 + 0.05*math.Exp(-kmh/50) }

// ResistanceKn is the running resistance of a wagon on its own.
func ResistanceKn(massT, kmh float64) float64 { return 0.0012*GravityMps2*massT + 1.5e-4*kmh*kmh }
