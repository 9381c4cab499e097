package stop

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// term is one cause of the speed, with what is known of its size beforehand.
type term struct {
	// mps is its effect on each cell, at a size of 1.
	mps []float64
	// Its size is about usual, give or take spread.
	usual, spread float64
}

// regression is the least-squares fit of terms to the cells. It is built up one term at a time, by
// Gram and Schmidt, so that a further term can be tried at little cost.
type regression struct {
	whitener
	terms []term
	// Each vector holds the cells, and then one place for each term's prior.
	basis    [][]float64
	residual []float64
	// upper is the triangle R of the factorisation, by columns, and explained is Qᵀy.
	upper     [][]float64
	explained []float64
	// logSpreads is what the terms pay for their freedom.
	logSpreads float64
}

func newRegression(w whitener, mps []float64, terms []term) *regression {
	n := len(mps)
	r := &regression{whitener: w, terms: terms, residual: make([]float64, n+len(terms))}
	w.whiten(r.residual, mps, 0)
	for j, t := range terms {
		r.residual[n+j] = t.usual / t.spread
	}
	room := make([]float64, len(terms)*len(r.residual))
	for j, t := range terms {
		q := room[j*len(r.residual):][:len(r.residual)]
		w.whiten(q, t.mps, 0)
		q[n+j] = 1 / t.spread
		column := make([]float64, j+1)
		for i, earlier := range r.basis {
			column[i] = floats.Dot(earlier, q)
			floats.AddScaled(q, -column[i], earlier)
		}
		column[j] = math.Sqrt(floats.Dot(q, q))
		floats.Scale(1/column[j], q)
		share := floats.Dot(q, r.residual)
		floats.AddScaled(r.residual, -share, q)
		r.basis, r.upper, r.explained = append(r.basis, q), append(r.upper, column), append(r.explained, share)
		r.logSpreads += math.Log(column[j] * t.spread)
	}
	return r
}

// cost is −2·ln of the likelihood of the cells, but for a constant. A difference of 9 is worth 3 σ.
func (r *regression) cost() float64 {
	return floats.Dot(r.residual, r.residual) + 2*(r.logSigmas+r.logSpreads)
}

// sizes returns the best size of each term.
func (r *regression) sizes() []float64 {
	sizes := make([]float64, len(r.terms))
	for j := len(sizes) - 1; j >= 0; j-- {
		sizes[j] = r.explained[j]
		for k := j + 1; k < len(sizes); k++ {
			sizes[j] -= r.upper[k][j] * sizes[k]
		}
		sizes[j] /= r.upper[j][j]
	}
	return sizes
}

// sigma returns the standard error of one term's size.
func (r *regression) sigma(j int) float64 {
	row := make([]float64, len(r.terms))
	for k := j; k < len(row); k++ {
		if k == j {
			row[k] = 1
		}
		row[k] = (row[k] - floats.Dot(row[j:k], r.upper[k][j:k])) / r.upper[k][k]
	}
	return math.Sqrt(floats.Dot(row, row))
}

// unexplained returns what the terms leave of each cell.
func (r *regression) unexplained(mps []float64) []float64 {
	left := append([]float64(nil), mps...)
	for j, size := range r.sizes() {
		floats.AddScaled(left, -size, r.terms[j].mps)
	}
	return left
}

// try returns the size that a further term would take, and its standard error. The term is 0 before
// the cell from, and white is room to work in.
func (r *regression) try(mps, white []float64, from int) (size, sigma float64) {
	r.whiten(white, mps, from)
	if from < r.applied {
		from = 0
	}
	own := white[from:]
	weight := floats.Dot(own, own)
	for _, q := range r.basis {
		shared := floats.Dot(own, q[from:len(white)])
		weight -= shared * shared
	}
	if weight < 1e-9 {
		return 0, math.Inf(1)
	}
	return floats.Dot(own, r.residual[from:len(white)]) / weight, 1 / math.Sqrt(weight)
}
