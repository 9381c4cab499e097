package compare

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// level is that of every test and interval here, on both sides.
const level = 0.95

// Welch is the t-test for two means whose variances may differ (B. L. Welch, Biometrika 34, 1947).
type Welch struct {
	T float64 `json:"t"`
	// Freedom is Satterthwaite's degrees of freedom, which are not rounded.
	Freedom float64 `json:"degrees_of_freedom"`
	P       float64 `json:"p"`
	// CriticalT is the largest |T| that is not significant at 95 %.
	CriticalT float64 `json:"critical_t"`
}

// welch returns the test of a difference, and the largest one that the scatter explains:
//
//	t = d / √(s₁²/n₁ + s₂²/n₂)
//	ν = (s₁²/n₁ + s₂²/n₂)² / ((s₁²/n₁)²/(n₁ − 1) + (s₂²/n₂)²/(n₂ − 1))
//
// There is no test where neither sample has any scatter.
func welch(difference, s1 float64, n1 int, s2 float64, n2 int) (test *Welch, margin float64) {
	v1, v2 := s1*s1/float64(n1), s2*s2/float64(n2)
	if v1+v2 == 0 {
		return nil, 0
	}
	standardError := math.Sqrt(v1 + v2)
	t := difference / standardError
	freedom := (v1 + v2) * (v1 + v2) / (v1*v1/float64(n1-1) + v2*v2/float64(n2-1))
	p := 2 * student(freedom).Survival(math.Abs(t))
	test = &Welch{T: t, Freedom: freedom, P: p, CriticalT: criticalT(freedom)}
	return test, test.CriticalT * standardError
}

func student(freedom float64) distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: freedom} }

func criticalT(freedom float64) float64 { return student(freedom).Quantile((1 + level) / 2) }
