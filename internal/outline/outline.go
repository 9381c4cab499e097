// Package outline thins a curve of any length to a few points, and keeps its peaks.
package outline

import "math"

type point struct{ x, y float64 }

// stretch holds the lowest and the highest of some neighbouring points.
type stretch struct{ low, high point }

func (s stretch) with(later stretch) stretch {
	if later.low.y < s.low.y {
		s.low = later.low
	}
	if later.high.y >= s.high.y {
		s.high = later.high
	}
	return s
}

// Curve takes points in the order of x. Up to Most of them it keeps all, and beyond that at most twice as many.
type Curve struct {
	Most int

	stretches []stretch
	// Each stretch has 2^doublings points, and the last has room left for some.
	doublings, room int
}

// Add passes over a y that is unknown.
func (c *Curve) Add(x, y float64) {
	if math.IsNaN(y) || math.IsInf(y, 0) {
		return
	}
	one := stretch{point{x, y}, point{x, y}}
	if c.room > 0 {
		last := &c.stretches[len(c.stretches)-1]
		*last, c.room = last.with(one), c.room-1
		return
	}
	if n := len(c.stretches); n >= c.Most && n%2 == 0 && n > 0 {
		for i := range n / 2 {
			c.stretches[i] = c.stretches[2*i].with(c.stretches[2*i+1])
		}
		c.stretches, c.doublings = c.stretches[:n/2], c.doublings+1
	}
	c.stretches, c.room = append(c.stretches, one), 1<<c.doublings-1
}

// AddAll adds a point for each y.
func (c *Curve) AddAll(x, y []float64) {
	for i := range y {
		c.Add(x[i], y[i])
	}
}

// Points returns those that were kept, in order.
func (c *Curve) Points() (x, y []float64) {
	for _, s := range c.stretches {
		first, second := s.low, s.high
		if first.x > second.x {
			first, second = second, first
		}
		x, y = append(x, first.x), append(y, first.y)
		if second != first {
			x, y = append(x, second.x), append(y, second.y)
		}
	}
	return x, y
}

// Of thins a curve that is at hand.
func Of(x, y []float64, most int) (thinX, thinY []float64) {
	c := Curve{Most: most}
	c.AddAll(x, y)
	return c.Points()
}
