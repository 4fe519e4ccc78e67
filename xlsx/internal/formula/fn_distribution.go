package formula

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"gumsheet/xlsx/internal/grid"
)

// addNumeric enters a function of numbers alone. It is not called, and gives
// #NUM!, outside its domain: gonum would panic there. Arguments left out are 0.
func (l library) addNumeric(names, signature string, inDomain func(x arguments) bool, f func(x arguments) float64) {
	l.add(names, signature, func(s *scope, a []operand) operand {
		var x arguments
		for i := range a {
			x[i] = a[i].Num
		}
		if !inDomain(x) || !s.spend(50) {
			return scalar(errNum)
		}
		return s.numerically(names, func() float64 { return f(x) })
	})
}

// numerically gives up where gonum does, which it does by panicking, as for a probability of 1e-307.
func (s *scope) numerically(names string, f func() float64) (o operand) {
	defer func() {
		if recover() != nil {
			o = s.unsupported(strings.Fields(names)[0])
		}
	}()
	return numeric(f())
}

type arguments [6]float64

type distribution interface {
	CDF(x float64) float64
	Prob(x float64) float64
}

// either returns the distribution function if cumulative is set, and else the density.
func either(d distribution, x, cumulative float64) float64 {
	if cumulative != 0 {
		return d.CDF(x)
	}
	return d.Prob(x)
}

func isProbability(p float64) bool { return p > 0 && p < 1 }

// isDOF is Excel's range for degrees of freedom, which it truncates.
func isDOF(dof float64) bool { return dof >= 1 && dof <= 1e10 }

func addDistributions(l library) {
	addNormal(l)
	addStudent(l)
	addChiSquared(l)
	addFisher(l)
	addGammaFamily(l)
	addBeta(l)
}

func addNormal(l library) {
	unit := distuv.UnitNormal
	l.addNumeric("NORMDIST NORM.DIST", "nnnb", func(x arguments) bool { return x[2] > 0 },
		func(x arguments) float64 { return either(distuv.Normal{Mu: x[1], Sigma: x[2]}, x[0], x[3]) })
	l.addNumeric("NORMINV NORM.INV", "nnn", func(x arguments) bool { return isProbability(x[0]) && x[2] > 0 },
		func(x arguments) float64 { return x[1] + x[2]*unit.Quantile(x[0]) })
	l.addNumeric("NORMSINV NORM.S.INV", "n", func(x arguments) bool { return isProbability(x[0]) },
		func(x arguments) float64 { return unit.Quantile(x[0]) })
	l.addNumeric("STANDARDIZE", "nnn", func(x arguments) bool { return x[2] > 0 },
		func(x arguments) float64 { return (x[0] - x[1]) / x[2] })
	l.addNumeric("CONFIDENCE CONFIDENCE.NORM", "nnn", func(x arguments) bool { return isProbability(x[0]) && x[1] > 0 && x[2] >= 1 },
		func(x arguments) float64 { return -unit.Quantile(x[0]/2) * x[1] / math.Sqrt(math.Trunc(x[2])) })
	l.addNumeric("LOGNORM.DIST", "nnnb", func(x arguments) bool { return x[0] > 0 && x[2] > 0 },
		func(x arguments) float64 { return either(distuv.LogNormal{Mu: x[1], Sigma: x[2]}, x[0], x[3]) })
	l.addNumeric("LOGNORMDIST", "nnn", func(x arguments) bool { return x[0] > 0 && x[2] > 0 },
		func(x arguments) float64 { return unit.CDF((math.Log(x[0]) - x[1]) / x[2]) })
	l.addNumeric("LOGINV LOGNORM.INV", "nnn", func(x arguments) bool { return isProbability(x[0]) && x[2] > 0 },
		func(x arguments) float64 { return math.Exp(x[1] + x[2]*unit.Quantile(x[0])) })
	l.addBinary("NORM.S.DIST", "nb", func(x, cumulative float64) grid.Value { return number(either(unit, x, cumulative)) })
	l.addUnary("NORMSDIST", unit.CDF)
	l.addUnary("PHI", unit.Prob)
	l.addUnary("GAUSS", func(x float64) float64 { return math.Erf(x/math.Sqrt2) / 2 })
	l.addBinary("ERFC ERFC.PRECISE", "N", func(x, _ float64) grid.Value { return number(math.Erfc(x)) })
	l.addBinary("ERF.PRECISE", "N", func(x, _ float64) grid.Value { return number(math.Erf(x)) })
	l.add("ERF", "N|N", func(_ *scope, a []operand) operand {
		if given(a, 1) {
			return numeric(math.Erf(a[1].Num) - math.Erf(a[0].Num))
		}
		return numeric(math.Erf(a[0].Num))
	})
	l.addUnary("FISHER", func(x float64) float64 { return math.Log((1+x)/(1-x)) / 2 })
	l.addUnary("FISHERINV", math.Tanh)
}

func addChiSquared(l library) {
	shape := func(dof float64) float64 { return math.Trunc(dof) / 2 }
	l.addNumeric("CHISQ.DIST", "nnb", func(x arguments) bool { return x[0] >= 0 && isDOF(x[1]) },
		func(x arguments) float64 { return either(distuv.Gamma{Alpha: shape(x[1]), Beta: 0.5}, x[0], x[2]) })
	l.addNumeric("CHIDIST CHISQ.DIST.RT", "nn", func(x arguments) bool { return x[0] >= 0 && isDOF(x[1]) },
		func(x arguments) float64 { return mathext.GammaIncRegComp(shape(x[1]), x[0]/2) })
	l.addNumeric("CHISQ.INV", "nn", func(x arguments) bool { return x[0] >= 0 && x[0] < 1 && isDOF(x[1]) },
		func(x arguments) float64 { return 2 * mathext.GammaIncRegInv(shape(x[1]), x[0]) })
	l.addNumeric("CHIINV CHISQ.INV.RT", "nn", func(x arguments) bool { return x[0] > 0 && x[0] <= 1 && isDOF(x[1]) },
		func(x arguments) float64 { return 2 * mathext.GammaIncRegCompInv(shape(x[1]), x[0]) })
}

// fisherTail is the probability that F exceeds x.
func fisherTail(x, d1, d2 float64) float64 {
	return mathext.RegIncBeta(d2/2, d1/2, 1/(1+d1/d2*x))
}

func addFisher(l library) {
	valid := func(x arguments) bool { return x[0] >= 0 && isDOF(x[1]) && isDOF(x[2]) }
	l.addNumeric("F.DIST", "nnnb", valid, func(x arguments) float64 {
		d1, d2 := math.Trunc(x[1]), math.Trunc(x[2])
		if x[3] != 0 {
			return mathext.RegIncBeta(d1/2, d2/2, 1/(1+d2/d1/x[0]))
		}
		return distuv.F{D1: d1, D2: d2}.Prob(x[0])
	})
	l.addNumeric("FDIST F.DIST.RT", "nnn", valid,
		func(x arguments) float64 { return fisherTail(x[0], math.Trunc(x[1]), math.Trunc(x[2])) })
	// lower is the quantile of F; the upper one is its reciprocal with the dof swapped.
	lower := func(p, d1, d2 float64) float64 {
		b := mathext.InvRegIncBeta(d1/2, d2/2, p)
		return d2 * b / (d1 * (1 - b))
	}
	inverse := func(x arguments) bool { return valid(x) && x[0] <= 1 }
	l.addNumeric("F.INV", "nnn", inverse, func(x arguments) float64 { return lower(x[0], math.Trunc(x[1]), math.Trunc(x[2])) })
	l.addNumeric("FINV F.INV.RT", "nnn", inverse,
		func(x arguments) float64 { return 1 / lower(x[0], math.Trunc(x[2]), math.Trunc(x[1])) })
}

func addGammaFamily(l library) {
	// Beyond 1e10 the series for the incomplete functions converge too slowly.
	positive := func(x arguments) bool { return x[0] >= 0 && x[1] > 0 && x[2] > 1e-300 && x[1] <= 1e10 && x[2] <= 1e10 }
	l.addUnary("GAMMA", math.Gamma)
	l.addUnary("GAMMALN GAMMALN.PRECISE", func(x float64) float64 { return only(x > 0, logGamma(x)) })
	l.addNumeric("GAMMADIST GAMMA.DIST", "nnnb", positive,
		func(x arguments) float64 { return either(distuv.Gamma{Alpha: x[1], Beta: 1 / x[2]}, x[0], x[3]) })
	l.addNumeric("GAMMAINV GAMMA.INV", "nnn", func(x arguments) bool { return positive(x) && x[0] < 1 },
		func(x arguments) float64 { return x[2] * mathext.GammaIncRegInv(x[1], x[0]) })
	l.addNumeric("WEIBULL WEIBULL.DIST", "nnnb", positive,
		func(x arguments) float64 { return either(distuv.Weibull{K: x[1], Lambda: x[2]}, x[0], x[3]) })
	l.addNumeric("EXPONDIST EXPON.DIST", "nnb", func(x arguments) bool { return x[0] >= 0 && x[1] > 0 },
		func(x arguments) float64 { return either(distuv.Exponential{Rate: x[1]}, x[0], x[2]) })
	l.addNumeric("POISSON POISSON.DIST", "nnb", func(x arguments) bool { return x[0] >= 0 && x[0] <= 1e10 && x[1] >= 0 },
		func(x arguments) float64 {
			if x[1] == 0 {
				return boolean(x[0] < 1 || x[2] != 0).Num
			}
			return either(distuv.Poisson{Lambda: x[1]}, math.Trunc(x[0]), x[2])
		})
	l.addNumeric("BINOMDIST BINOM.DIST", "nnnb",
		func(x arguments) bool {
			return x[0] >= 0 && math.Trunc(x[0]) <= x[1] && x[1] <= 1e10 && x[2] >= 0 && x[2] <= 1
		},
		func(x arguments) float64 {
			k, n := math.Trunc(x[0]), math.Trunc(x[1])
			if !isProbability(x[2]) {
				return boolean(k == n*x[2] || x[3] != 0 && k > n*x[2]).Num
			}
			return either(distuv.Binomial{N: n, P: x[2]}, k, x[3])
		})
}

func addBeta(l library) {
	// bounded gives f the interval of the last two arguments, which is 0 to 1 if they are left out.
	bounded := func(names, signature string, f func(d distuv.Beta, x, from, length, cumulative float64) float64) {
		l.add(names, signature, func(s *scope, a []operand) operand {
			bounds := strings.Index(signature, "|")
			d, from, to := distuv.Beta{Alpha: a[1].Num, Beta: a[2].Num}, optional(a, bounds, 0), orOne(a, bounds+1)
			if min(d.Alpha, d.Beta) <= 0 || max(d.Alpha, d.Beta) > 1e10 || from >= to || !s.spend(200) {
				return scalar(errNum)
			}
			return s.numerically(names, func() float64 { return f(d, a[0].Num, from, to-from, a[bounds-1].Num) })
		})
	}
	distribution := func(d distuv.Beta, x, from, length, cumulative float64) float64 {
		if x = (x - from) / length; !(x >= 0 && x <= 1) {
			return math.NaN()
		} else if cumulative == 0 {
			return d.Prob(x) / length
		}
		return d.CDF(x)
	}
	bounded("BETA.DIST", "nnnb|nn", distribution)
	bounded("BETADIST", "nnn|nn", func(d distuv.Beta, x, from, length, _ float64) float64 { return distribution(d, x, from, length, 1) })
	bounded("BETAINV BETA.INV", "nnn|nn", func(d distuv.Beta, p, from, length, _ float64) float64 {
		if !isProbability(p) {
			return math.NaN()
		}
		return from + length*d.Quantile(p)
	})
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}
