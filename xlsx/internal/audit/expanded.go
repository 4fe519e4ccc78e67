package audit

import (
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var (
	notKTimesU = lang.Text{EN: "U is {0}, but k·u is {2} × {3} = {1}.", DE: "U ist {0}, k·u aber {2} × {3} = {1}."}
	notTheSum  = lang.Text{EN: "This cell is labelled as u and holds {0}, but the sum gives {1}.", DE: "Diese Zelle ist als u beschriftet und enthält {0}, die Summe ergibt aber {1}."}
	raisedU    = lang.Text{
		EN: "The sheet raises U from k·u = {0} to {1}, as is done for a lab's CMC; the certificate line follows it.",
		DE: "Das Blatt hebt U von k·u = {0} auf {1} an, wie es für die CMC eines Labors üblich ist; die Ergebniszeile folgt dem.",
	}
)

// checkExpanded reports what is unexplained between the root and the cells that state u and U.
func checkExpanded(c *checker, a *audited) {
	factors := unexplainedIn(a.Restatement)
	if !a.biased() {
		factors = append(factors, unexplainedIn(a.Expansion.Chain)...)
	}
	for _, factor := range factors {
		d := factor.Departure
		name := stageNames[d.Stage]
		if d.Other.Valid() {
			name = stageNames[derivation.CombinedStage] // a cell between u and U
		}
		f := departureFinding(factor, name, d.Holds, d.Right)
		if f.Effect = a.effectOnK(d.Holds, d.Right); d.Formula != "" {
			f.Fix = "=" + d.Formula
		}
		if d.Cause == derivation.Misses && d.Stage == derivation.CombinedStage {
			f.Rule, f.Message = rule.Combination, notTheSum
		} else if k := a.Expansion.K.Value; d.Cause == derivation.Misses {
			f.Rule, f.Message, f.Args = rule.Expanded, notKTimesU, apart(d.Holds, d.Right, figure(k), figure(d.Right/k))
		}
		c.raise(f)
	}
}

// raisedToCMC is U with the floor that the sheet gives it.
func (a *audited) raisedToCMC(expanded float64) float64 {
	floor := a.Expanded.Value / a.Expansion.Scale()
	if !a.Expansion.Chain.Has(derivation.Choice) || floor <= expanded {
		return expanded
	}
	a.remark(raisedU.With(figure(expanded), figure(floor)))
	return floor
}
