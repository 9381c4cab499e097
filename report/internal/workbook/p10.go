package workbook

import (
	"fmt"

	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// newtonSteps take the stored root to the one for edited inputs. Equation S1 has no inverse
// that a reader could check, and a root that stayed put would leave a stale braked mass.
const newtonSteps = 5

// kCurve is the cells of equation S2, and of the forces for which it holds.
type kCurve struct {
	a           [4]sheet.Ref
	least, most sheet.Ref
	gravityMps2 float64
}

// mass is equation S1 for one holder: k(F) · F / 9.81.
func (k kCurve) mass(force sheet.Ref) string {
	return fmt.Sprintf("(%s+%s*%[5]s+%[3]s*%[5]s^2+%[4]s*%[5]s^3)*%[5]s/%g",
		k.a[0], k.a[1], k.a[2], k.a[3], force, k.gravityMps2)
}

func (k kCurve) slope(force sheet.Ref) string {
	return fmt.Sprintf("(%s+2*%s*%[5]s+3*%[3]s*%[5]s^2+4*%[4]s*%[5]s^3)/%g",
		k.a[0], k.a[1], k.a[2], k.a[3], force, k.gravityMps2)
}

func (l *loadBlock) kCurve() kCurve {
	k := kCurve{gravityMps2: l.e.Rules.GravityMps2}
	blocks := l.Textf("For %s blocks: k(F) = a0 + a1 · F + a2 · F² + a3 · F³", l.e.Inputs.Vehicle.Brake)
	for i, a := range l.result.P10.Coefficients {
		k.a[i] = l.wordedLine(l.Textf("Coefficient a%d", i), number(a, [4]int{3, 4, 6, 8}[i]), "", "S.1.2.1", blocks)
		blocks = ""
	}
	k.least = l.line("Least force on the curve", number(l.result.P10.LeastForceKn, 0), "kN", "S.1.2.1", "")
	k.most = l.line("Greatest force on the curve", number(l.result.P10.MostForceKn, 0), "kN", "S.1.2.1", "")
	return k
}

// correctP10 is steps a to d of S.1.3.1. It returns the corrected braked mass.
func (l *loadBlock) correctP10(tested sheet.Ref) sheet.Ref {
	p := l.result.P10
	holders := l.line("Block holders", copyOf(l.in.holders), "", "S.1.3.1 b", "From the Inputs sheet")
	each := l.line("Braked mass of a holder in the test, B_test", live(tested.Number()/float64(p.Holders), 4, "%s/%s", tested, holders), "t", "S.1.3.1 b",
		"Braked mass in the test / block holders")
	k := l.kCurve()

	root := l.line("Stored root", number(p.ForceTestKn, 3), "kN", "S.1.3.1 b", "The force at which k(F) · F / 9.81 = B_test, as the program found it")
	how := l.Text("Each step of Newton's method refines the force above it, so that the root follows edited inputs")
	for step := 1; step <= newtonSteps; step++ {
		next := live(p.ForceTestKn, 3, "MEDIAN(%s,%s-(%s-%s)/(%s),%s)", k.least, root, k.mass(root), each, k.slope(root), k.most)
		root, how = l.wordedLine(l.Textf("Root after step %d", step), next, "kN", "S.1.3.1 b", how), ""
	}
	back := l.line("Braked mass of a holder at that root", live(each.Number(), 4, "%s", k.mass(root)), "t", "S.1.2.1", "k(F) · F / 9.81")
	force := l.line("Force on a holder in the test, F_test", live(p.ForceTestKn, 3, "IF(ABS(%s-%s)<1E-7,%s,NA())", back, each, root), "kN", "S.1.3.1 b",
		"The root, if it gives B_test; otherwise there is no result")

	cut := live(p.EfficiencyTest, 3, "MIN(%s,%g)", l.in.efficiencyTest, l.e.Rules.MostP10Efficiency)
	test := l.line("Efficiency in the test, η_test", cut, "", "S.1.3.1 a", "From the Inputs sheet, and at most 0.91")
	service := l.line("Efficiency in service", number(p.EfficiencyService, 2), "", "S.1.3.1 c", "Fixed by the standard")
	scaled := fmt.Sprintf("%s*%s/%s", force, service, test)
	corrected := l.line("Corrected force, F_corr", live(p.ForceCorrectedKn, 3, "IF(AND(%s>=%s-%s,%[1]s<=%[4]s+%[3]s),%[1]s,NA())", scaled, k.least, toleranceText, k.most),
		"kN", "S.1.3.1 c", "F_test · 0.83 / η_test; beyond the curve there is no result")
	mass := live(p.BrakedMassT, digits.Mass(l.e.Result, l.result, p.BrakedMassT, 2), "%s*%s", holders, k.mass(corrected))
	return l.line("Braked mass after the P10 correction", mass, "t", "S.1.3.1 d", "Block holders · k(F_corr) · F_corr / 9.81")
}
