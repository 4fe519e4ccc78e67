package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var inconsistentFormula = Rule{
	ID:    "inconsistent-formula",
	Title: lang.Text{EN: "A formula breaks the pattern", DE: "Eine Formel fällt aus dem Muster"},
	Explanation: lang.Text{
		EN: "A formula differs from those of the other rows, or from the same cell in sibling budgets, and gives another value than theirs would. That is often a slip in copying, but it may be meant, so the finding is a warning, unless the cell reads a sibling's figures or is the only one of five or more to differ.",
		DE: "Eine Formel weicht von denen der anderen Zeilen oder von derselben Zelle in gleichartigen Budgets ab und ergibt einen anderen Wert als diese. Oft ist das ein Kopierfehler; es kann aber gewollt sein, deshalb ist der Befund eine Warnung, außer die Zelle liest Werte eines anderen Budgets oder weicht als einzige von mindestens fünf ab.",
	},
}

var (
	needlessFactor = lang.Text{
		EN: "{0} of {1} is converted to another unit, though other rows in the same unit are not. It is {2}; their formula would give {3}.",
		DE: "{0} von {1} wird in eine andere Einheit umgerechnet, andere Zeilen derselben Einheit aber nicht. Das ergibt {2}; deren Formel ergäbe {3}.",
	}
	ownWay = lang.Text{
		EN: "{0} of {1} is not worked out like those of the other rows. It is {2}; their formula would give {3}.",
		DE: "{0} von {1} wird anders berechnet als in den übrigen Zeilen. Das ergibt {2}; deren Formel ergäbe {3}.",
	}
	unlikeSiblings = lang.Text{
		EN: "This formula gives {0}. The sibling budgets have another in this place, such as {2}, which gives {1} here.",
		DE: "Diese Formel ergibt {0}. Die gleichartigen Budgets haben an dieser Stelle eine andere, etwa {2}; sie ergibt hier {1}.",
	}
)

// checkOddFactor marks a row whose formula alone has a factor, though it has a
// divisor of its own, unless a change of unit explains it.
func (s *step) checkOddFactor(peers []*step) {
	// A factor of 0 is an empty cell, which has a check of its own, or a row that was switched off.
	if s.factor == 1 || s.factor == 0 {
		return
	}
	plain, derived := 0, 0
	for _, p := range peers {
		if p.isFormula() && p.factor == 1 {
			plain++
		}
		if p.verdict != underived {
			derived++
		}
	}
	dividedElsewhere := s.in.divides || s.stage != standardStage && s.in.Standard.Known
	// With its u and c in plain sight, a contribution needs no pattern to be judged by.
	inSight := s.stage == contributionStage && s.in.Standard.Known && s.in.Sensitivity.Known && plain > 0
	if plain < patternSiblings && !inSight || plain < derived-1 || !dividedElsewhere || layout.Near(s.factor, 1, 0.005) {
		return
	}
	if layout.PowerOfTen(s.factor) {
		s.checkNeedlessConversion(peers)
		return
	}
	square := math.Max(s.factor*s.factor, 1/(s.factor*s.factor))
	isRoot := square <= 100 && layout.Near(square, math.Round(square), 0.005)
	converts := !isRoot && s.in.Unit != "" && slices.ContainsFunc(peers, func(p *step) bool { return p.in.Unit != s.in.Unit })
	literal := !slices.ContainsFunc(s.product.Factors, func(f layout.Factor) bool { return !f.Literal && !slices.Contains(s.in.Cells(), f.Cell) })
	ofMean := isRoot && s.factor < 1 && (s.in.shape == budget.Normal || s.in.shape == budget.StudentT)
	switch {
	case converts:
	case ofMean && square > s.in.dof()+1.5:
		s.slip(&inconsistentFormula, ownWay, report.Warning) // a mean of more readings than the row has
	case ofMean || s.factor == 0.5:
		s.slip(&inconsistentFormula, ownWay, report.Note) // the mean of n readings, or half of a full width
	case literal:
		s.in.scale /= s.factor
		s.slip(&contribution, doesNotFollow, "")
	default:
		s.slip(&inconsistentFormula, ownWay, report.Warning)
	}
	if s.rule != nil {
		s.factor = 1
	}
}

// checkNeedlessConversion marks a unit factor that a row in the same unit, with a coefficient of the same size, does without.
func (s *step) checkNeedlessConversion(peers []*step) {
	alike := func(p *step) bool {
		return p.isFormula() && p.factor == 1 && p.in.Unit == s.in.Unit && math.Abs(p.in.Sensitivity.Value) == math.Abs(s.in.Sensitivity.Value)
	}
	// Beside an estimate, the unit may be the estimate's alone.
	if s.in.Unit != "" && !s.in.Estimate.Known && slices.ContainsFunc(peers, alike) {
		s.slip(&unitRule, needlessFactor, report.Warning)
		s.factor = 1
	}
}

// A pattern needs this many siblings that keep to it.
const patternSiblings = 3
