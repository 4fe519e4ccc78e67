package audit

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	impossibleR = lang.Text{
		EN: "The correlation of {0} and {1} comes to {2}, but a correlation coefficient lies between −1 and 1.",
		DE: "Die Korrelation von {0} und {1} ergibt sich zu {2}; ein Korrelationskoeffizient liegt aber zwischen −1 und 1.",
	}
	twoValuesOfR = lang.Text{
		EN: "The correlation of {0} and {1} is {2} here, but {3} in {4}.",
		DE: "Die Korrelation von {0} und {1} ist hier {2}, in {4} aber {3}.",
	}
	indefinite = lang.Text{
		EN: "The correlation coefficients contradict each other: no quantities can have all of them at once (their matrix is not positive semidefinite).",
		DE: "Die Korrelationskoeffizienten widersprechen einander: Keine Größen können sie alle zugleich haben (ihre Matrix ist nicht positiv semidefinit).",
	}
	crossMissing = lang.Text{
		EN: "{3} gives {0} and {1} the correlation {2}, but the sum takes them as independent. u is {4} and should be {5}.",
		DE: "{3} nennt für {0} und {1} die Korrelation {2}, die Summe nimmt sie aber als unabhängig. u ist {4} statt {5}.",
	}
	crossWrong = lang.Text{
		EN: "{3} gives {0} and {1} the correlation {2}, but their term in the sum is not 2·r·c₁u₁·c₂u₂; it fits r = {6}. u is {4} and should be {5}.",
		DE: "{3} nennt für {0} und {1} die Korrelation {2}, ihr Term in der Summe ist aber nicht 2·r·c₁u₁·c₂u₂; er passt zu r = {6}. u ist {4} statt {5}.",
	}
	signMatters = lang.Text{
		EN: "The sensitivity coefficient of {0} has the wrong sign, which matters because it is correlated with {1}. u is {2} and should be {3}.",
		DE: "Der Sensitivitätskoeffizient von {0} hat das falsche Vorzeichen; das zählt, weil die Größe mit {1} korreliert ist. u ist {2} statt {3}.",
	}
	welchFails = lang.Text{
		EN: "The Welch-Satterthwaite formula does not hold for correlated inputs with finite degrees of freedom. Each correlated group was counted as one contribution with its lowest degrees of freedom.",
		DE: "Die Welch-Satterthwaite-Formel gilt nicht für korrelierte Eingangsgrößen mit endlichem Freiheitsgrad. Jede korrelierte Gruppe wurde als ein Beitrag mit ihrem kleinsten Freiheitsgrad gezählt.",
	}
)

// pair is two inputs that the sheet correlates, by a stated coefficient, a cross term or both.
type pair struct {
	a, b   *input
	stated layout.Figure
	// cross is what the sum has for them, and holder the cell that has it.
	cross  float64
	holder grid.Ref
	// r is the coefficient of the recomputation.
	r float64
}

// product is c₁u₁·c₂u₂ as the sheet has it.
func (p *pair) product() float64 { return p.a.signed() * p.b.signed() }

// signed is the contribution as the sheet has it, with the sign of its coefficient.
func (in *input) signed() float64 {
	if in.Sensitivity.Known {
		return math.Copysign(in.Entered, in.Sensitivity.Value)
	}
	return math.Copysign(in.Entered, in.Contribution.Value)
}

// implied is the coefficient that the cross term amounts to.
func (p *pair) implied() float64 {
	if p.product() == 0 {
		return 0
	}
	return p.cross / (2 * p.product())
}

// correlated is what a budget's correlations add to it.
type correlated struct {
	// correlations enter the recomputation; they name inputs by their key.
	correlations []budget.Correlation
	// coefficientCells hold them, or the cross terms that they are typed into.
	coefficientCells []grid.Ref
	// crossAddends are the places of the addends that are cross terms.
	crossAddends []int
	// typedCross is what the stated correlations add to a u² that has no formula.
	typedCross float64
}

// correlate reads a budget's correlations, and reports those that are impossible or wrongly summed.
func (c *checker) correlate(a *audited) (found correlated) {
	var pairs []*pair
	pairs, found.crossAddends = c.crossTerms(a)
	if !c.addStated(a, &pairs) || len(pairs) == 0 {
		return found
	}
	if a.Root == nil {
		found.typedCross = a.findTypedCrossTerms(pairs)
	}
	for _, p := range pairs {
		if p.r = p.implied(); p.stated.Known {
			p.r = p.stated.Value
		}
	}
	if !c.checkPossible(a, pairs) {
		return found
	}
	for _, p := range pairs {
		c.checkCrossTerm(a, p)
		found.coefficientCells = append(found.coefficientCells, c.cellOfR(p))
	}
	for _, p := range pairs {
		// The recomputation has no sign for a contribution without a coefficient, so r takes it.
		for _, in := range []*input{p.a, p.b} {
			if !in.Sensitivity.Known && in.signed() < 0 {
				p.r = -p.r
			}
		}
	}
	found.correlations = correlationsOf(pairs)
	return found
}

func correlationsOf(pairs []*pair) []budget.Correlation {
	var list []budget.Correlation
	for _, p := range pairs {
		if p.r != 0 {
			list = append(list, budget.Correlation{A: p.a.key, B: p.b.key, R: p.r})
		}
	}
	return list
}

func pairOf(pairs *[]*pair, a, b *input) *pair {
	i := slices.IndexFunc(*pairs, func(p *pair) bool { return p.a == a && p.b == b || p.a == b && p.b == a })
	if i < 0 {
		i, *pairs = len(*pairs), append(*pairs, &pair{a: a, b: b})
	}
	return (*pairs)[i]
}

// crossTerms returns the pairs for which something stands under the root, and the places of those addends.
func (c *checker) crossTerms(a *audited) (pairs []*pair, places []int) {
	inputs := a.counted()
	for place, addend := range a.Addends {
		if addend.Outside || addend.Value == 0 {
			continue
		}
		terms := c.finder().CrossTerms(rowsOf(inputs), addend.Extra)
		if len(terms) > 0 {
			places = append(places, place)
		}
		for _, term := range terms {
			if x, y := inputs[term.I], inputs[term.J]; x.Entered*y.Entered > 0 {
				p := pairOf(&pairs, x, y)
				p.cross, p.holder = p.cross+term.Value*addend.Entered/addend.Value, cmp.Or(addend.Cell, addend.At)
			}
		}
	}
	return pairs, places
}

// addStated adds the coefficients that name the budget's inputs, and reports whether they are consistent.
func (c *checker) addStated(a *audited, pairs *[]*pair) bool {
	stated := c.statedCoefficients(a)
	if len(stated) == 0 {
		return true
	}
	inputs := a.counted()
	names := equation.NewNames(rowsOf(inputs))
	for _, r := range stated {
		i, hasA := names.Find(r.A)
		j, hasB := names.Find(r.B)
		var p *pair
		switch {
		case hasA && hasB && i != j && c.isMeantFor(a, r.Cell):
			p = pairOf(pairs, inputs[i], inputs[j])
		case !hasA && !hasB && len(*pairs) == 1 && !(*pairs)[0].stated.Known && slices.Contains(c.trace.resting(r.Cell), a):
			p = (*pairs)[0]
		default:
			continue
		}
		if p.stated.Known && math.Abs(p.stated.Value-r.Value) > convention.Noise {
			c.raise(rule.Finding{
				Rule: rule.Correlation, Cell: r.Cell, Message: twoValuesOfR, Severity: report.Error, Effect: unknownEffect(a),
				Args: []lang.Text{p.a.label(), p.b.label(), figure(r.Value), figure(p.stated.Value), lang.Plain(c.book.AddressFrom(p.stated.Cell, r.Cell))},
			})
			return false
		}
		if !p.stated.Known {
			p.stated = r.Figure
		}
	}
	return true
}

// statedCoefficients returns those on the budget's own sheet, and on sheets that have no budget.
func (c *checker) statedCoefficients(a *audited) []equation.Coefficient {
	var stated []equation.Coefficient
	for _, sheet := range c.book.Sheets {
		if sheet.Index == a.Sheet || !c.budgetSheets[sheet.Index] {
			stated = append(stated, c.finder().Coefficients(sheet.Index)...)
		}
	}
	return stated
}

// isMeantFor rules out a coefficient that only other budgets in the same symbols use.
func (c *checker) isMeantFor(a *audited, cell grid.Ref) bool {
	users := c.trace.resting(cell)
	return len(users) == 0 || slices.Contains(users, a)
}

// findTypedCrossTerms returns what the stated correlations add to u², if a u that has no formula holds them.
func (a *audited) findTypedCrossTerms(pairs []*pair) float64 {
	squares, cross := a.Variance(), 0.0
	for _, p := range pairs {
		cross += 2 * p.stated.Value * p.product()
	}
	u := a.Combined.Value
	if a.Combined.Known && math.Abs(u-math.Sqrt(squares)) < math.Abs(u-math.Sqrt(max(squares+cross, 0))) {
		return 0
	}
	for _, p := range pairs {
		p.cross = 2 * p.stated.Value * p.product()
	}
	return cross
}

// checkPossible reports coefficients that no quantities can have.
func (c *checker) checkPossible(a *audited, pairs []*pair) bool {
	f := rule.Finding{Rule: rule.Correlation, Severity: report.Error, Effect: unknownEffect(a)}
	possible := true
	for _, p := range pairs {
		// A coefficient that is worked back from rounded figures may overshoot a little.
		if math.Abs(p.r) > 1+convention.Noise && (p.stated.Known || math.Abs(p.r) > 1+convention.Material) {
			f.Cell, f.Message, f.Args = c.cellOfR(p), impossibleR, []lang.Text{p.a.label(), p.b.label(), figure(p.r)}
			c.raise(f)
			possible = false
		}
		p.r = max(-1, min(1, p.r))
	}
	if !possible {
		return false
	}
	// Rounding can push the matrix of strongly correlated inputs just over the edge.
	for range 5 {
		b := budget.Budget{Correlations: correlationsOf(pairs)}
		for _, in := range a.counted() {
			b.Inputs = append(b.Inputs, budget.Input{Symbol: in.key})
		}
		if _, err := b.Evaluate(); !errors.Is(err, budget.ErrIndefinite) {
			return true
		}
		for _, p := range pairs {
			p.r *= 0.998
		}
	}
	f.Cell, f.Message = c.cellOfR(pairs[0]), indefinite
	c.raise(f)
	return false
}

// cellOfR is the cell of a pair's coefficient: the stated one, one that its term reads, or the term's own.
func (c *checker) cellOfR(p *pair) grid.Ref {
	if p.stated.Known {
		return p.stated.Cell
	}
	for _, cell := range c.e.Reads(p.holder) {
		if convention.Equal(math.Abs(c.e.Value(cell).Num), math.Abs(p.implied())) {
			return cell
		}
	}
	return p.holder
}
