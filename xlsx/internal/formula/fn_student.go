package formula

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

func addStudent(l library) {
	l.addNumeric("T.DIST", "nnb", func(x arguments) bool { return x[1] >= 1 }, func(x arguments) float64 {
		if x[2] != 0 {
			return studentTail(-x[0], math.Trunc(x[1]))
		}
		return studentDensity(x[0], math.Trunc(x[1]))
	})
	l.addNumeric("T.DIST.RT", "nn", func(x arguments) bool { return isDOF(x[1]) },
		func(x arguments) float64 { return studentTail(x[0], math.Trunc(x[1])) })
	l.addNumeric("T.DIST.2T", "nn", func(x arguments) bool { return x[0] >= 0 && isDOF(x[1]) },
		func(x arguments) float64 { return 2 * studentTail(x[0], math.Trunc(x[1])) })
	l.addNumeric("TDIST", "nnn", func(x arguments) bool { return x[0] >= 0 && isDOF(x[1]) && x[2] >= 1 && x[2] < 3 },
		func(x arguments) float64 { return math.Trunc(x[2]) * studentTail(x[0], math.Trunc(x[1])) })
	l.addNumeric("T.INV", "nn", func(x arguments) bool { return isProbability(x[0]) && x[1] >= 1 },
		func(x arguments) float64 { return -studentPoint(x[0], math.Trunc(x[1])) })
	l.addNumeric("CONFIDENCE.T", "nnn", func(x arguments) bool { return isProbability(x[0]) && x[1] > 0 && x[2] >= 2 },
		func(x arguments) float64 {
			return studentPoint(x[0]/2, math.Trunc(x[2])-1) * x[1] / math.Sqrt(math.Trunc(x[2]))
		})
	l.add("TINV T.INV.2T", "nn", func(s *scope, a []operand) operand {
		p, dof := a[0].Num, math.Trunc(a[1].Num)
		if !isProbability(p/2) || dof < 1 || !s.spend(200) {
			return scalar(errNum)
		}
		s.doubtIf(!isDOF(dof), msgHugeDOF)
		return numeric(studentPoint(p/2, dof))
	})
}

// manyDOF is where series in 1/ν become more exact than the incomplete beta function.
const manyDOF = 1e5

func studentDensity(t, dof float64) float64 {
	scale := logGamma((dof+1)/2) - logGamma(dof/2) - math.Log(dof/2)/2
	if dof > manyDOF {
		scale = -1 / (4 * dof)
	}
	return math.Exp(scale-(dof+1)/2*math.Log1p(t*t/dof)) / math.Sqrt(2*math.Pi)
}

// studentTail is the probability that Student's t exceeds t.
func studentTail(t, dof float64) float64 {
	switch {
	case t < 0:
		return 1 - studentTail(-t, dof)
	case dof > manyDOF && t < 40:
		// Fisher's expansion about the normal distribution.
		t2 := t * t
		terms := t*(t2+1)/4/dof + t*(((3*t2-7)*t2-5)*t2-3)/96/dof/dof
		return distuv.UnitNormal.CDF(-t) + distuv.UnitNormal.Prob(t)*terms
	case t < 1:
		return (1 - mathext.RegIncBeta(0.5, dof/2, t*t/(dof+t*t))) / 2
	}
	return mathext.RegIncBeta(dof/2, 0.5, dof/(dof+t*t)) / 2
}

// studentPoint is the t that is exceeded with probability p.
func studentPoint(p, dof float64) float64 {
	switch {
	case p > 0.5:
		return -studentPoint(1-p, dof)
	case dof > manyDOF:
		// The expansion of Cornish and Fisher.
		z := -distuv.UnitNormal.Quantile(p)
		z2 := z * z
		return z + z*(z2+1)/4/dof + z*((5*z2+16)*z2+3)/96/dof/dof
	}
	return -distuv.StudentsT{Sigma: 1, Nu: dof}.Quantile(p)
}
