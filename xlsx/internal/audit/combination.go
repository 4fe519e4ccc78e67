package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var combination = Rule{
	ID:    "combination",
	Title: lang.Text{EN: "u is not the root of the sum of squares", DE: "u ist nicht die Wurzel aus der Quadratsumme"},
	Explanation: lang.Text{
		EN: "Independent contributions are squared and added, and the root is taken of the whole sum (JCGM 100, 5.1.2). The rule reports a linear sum, a missing root, a missing square, a square outside the brackets, a sum divided like a mean, and a typed u that the rows do not give. A linear sum is accepted where the sheet declares a worst case.",
		DE: "Unabhängige Beiträge werden quadriert und addiert, dann wird aus der ganzen Summe die Wurzel gezogen (JCGM 100, 5.1.2). Die Regel meldet eine lineare Summe, eine fehlende Wurzel, ein fehlendes Quadrat, ein Quadrat außerhalb der Klammer, eine wie ein Mittelwert geteilte Summe und ein eingetipptes u, das nicht aus den Zeilen folgt. Eine lineare Summe ist zulässig, wenn das Blatt den ungünstigsten Fall erklärt.",
	},
}

var (
	addsLinearly  = lang.Text{EN: "The contributions are added as they are, which gives {0}. The root of the sum of their squares is {1}.", DE: "Die Beiträge werden linear addiert; das ergibt {0}. Die Wurzel aus ihrer Quadratsumme ist {1}."}
	lacksRoot     = lang.Text{EN: "The root of the sum of squares is not taken. u is {0} and should be {1}.", DE: "Aus der Quadratsumme wird keine Wurzel gezogen. u ist {0} statt {1}."}
	lacksSquares  = lang.Text{EN: "The contributions under the root are not squared. u is {0} and should be {1}.", DE: "Die Beiträge unter der Wurzel sind nicht quadriert. u ist {0} statt {1}."}
	notTheRoot    = lang.Text{EN: "u is {0}, but the root of the sum of the squared contributions is {1}.", DE: "u ist {0}, die Wurzel aus der Quadratsumme der Beiträge aber {1}."}
	lacksOne      = lang.Text{EN: "{2} stands under the root without being squared. u is {0} and should be {1}.", DE: "{2} steht unquadriert unter der Wurzel. u ist {0} statt {1}."}
	squareOutside = lang.Text{EN: "The square {2} is added after the root is taken: a bracket closes too early. u is {0} and should be {1}.", DE: "Das Quadrat {2} wird erst nach dem Wurzelziehen addiert: Eine Klammer schließt zu früh. u ist {0} statt {1}."}
	averaged      = lang.Text{EN: "The root of the sum of squares is divided once more. u is {0} and should be {1}.", DE: "Die Wurzel aus der Quadratsumme wird noch einmal geteilt. u ist {0} statt {1}."}
	expandedTwice = lang.Text{EN: "u holds a coverage factor already, and U applies it again. u is {0} and should be {1}.", DE: "u enthält schon einen Erweiterungsfaktor, und U wendet ihn noch einmal an. u ist {0} statt {1}."}
	addedOutside  = lang.Text{
		EN: "{2} is added after the root is taken. That is right only for a known deviation or full correlation; otherwise u is {1}, not {0}.",
		DE: "{2} wird nach dem Wurzelziehen addiert. Das stimmt nur für eine bekannte Abweichung oder volle Korrelation; sonst ist u {1}, nicht {0}.",
	}
	noResult      = lang.Text{EN: "The table states neither u nor U, so there is nothing to hold it against.", DE: "Die Tabelle nennt weder u noch U; es gibt nichts, woran sie sich prüfen ließe."}
	noCoefficient = lang.Text{
		EN: "Its rows have different units and no sensitivity coefficients, and it is not clear how u follows from them.",
		DE: "Seine Zeilen haben verschiedene Einheiten und keine Sensitivitätskoeffizienten; wie u daraus folgt, ist nicht erkennbar.",
	}
	worstCase = lang.Text{EN: "The sheet declares the worst case, so its contributions are added linearly.", DE: "Das Blatt erklärt den ungünstigsten Fall; seine Beiträge werden deshalb linear addiert."}
)

func checkCombination(c *checker, a *account) {
	switch {
	case a.Root != nil:
		c.checkUnsquared(a)
		c.checkOutside(a)
		c.checkRootFactor(a)
	case !a.Combined.Cell.Valid() && !a.Expanded.Cell.Valid():
		a.stop(noResult)
	case a.Combined.Known && !math.IsNaN(a.sums().squares):
		c.checkStatedSum(a)
	}
}

func (c *checker) reportCombination(a *account, message lang.Text, right float64, detail string, severity report.Severity) {
	c.raise(finding{
		rule: &combination, cell: a.Combined.Cell, message: message, fix: c.sumFormula(a), expected: right, severity: severity,
		args: []lang.Text{figure(a.Combined.Value), figure(right), lang.Plain(detail)}, effect: a.effect(right, 0),
	})
}

// checkUnsquared finds a contribution that stands under the root as it is, or to another power.
func (c *checker) checkUnsquared(a *account) {
	for _, extra := range a.Root.Extras {
		p := layout.ProductOf(c.e, extra.Node, extra.At).Expand(c.e, 1, func(cell grid.Ref) bool {
			return slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Square.Cell == cell })
		})
		cells := slices.DeleteFunc(p.Factors, func(f layout.Factor) bool { return f.Literal })
		if len(cells) != 1 || !cells[0].Cell.Valid() || cells[0].Power == 2 {
			continue
		}
		cell := cells[0].Cell
		i := slices.IndexFunc(a.inputs, func(in *input) bool {
			return in.Indirect && cell != in.Square.Cell && (cell == in.Contribution.Cell || cell == in.Standard.Cell || cell == in.Term)
		})
		if i < 0 {
			continue
		}
		in, scale := a.inputs[i], a.Root.Scale.Value()
		in.Indirect, in.joins, in.scale, in.entered = false, true, in.scale*scale, in.entered*scale
		a.extra -= scale * scale * extra.Value
		right := math.Sqrt(a.sums().squares)
		if extra.Cell.Valid() && extra.Cell == in.Square.Cell {
			c.raise(finding{
				rule: &combination, cell: extra.Cell, message: lacksOne, fix: "=" + c.address(cell, extra.Cell) + "^2", effect: a.effect(right, 0),
				args: []lang.Text{figure(a.Combined.Value), figure(right), lang.Plain(cell.A1())},
			})
		} else {
			c.reportCombination(a, lacksOne, right, cell.A1(), "")
		}
	}
}

// checkRootFactor finds a sum of standard uncertainties that is divided once more, or is multiplied by k before U is.
func (c *checker) checkRootFactor(a *account) {
	scale, weight := a.Root.Scale, a.Root.Summands[0].Weight
	n := float64(len(a.counted()))
	switch {
	case !a.Labelled || n < 3 || !a.final():
	case slices.ContainsFunc(scale.Factors, func(f layout.Factor) bool { return !f.Literal && f.Node.Op != "COUNT" }):
	case slices.ContainsFunc(a.Root.Summands, func(s layout.Summand) bool { return s.Weight != weight }):
	case !slices.ContainsFunc(a.inputs, func(in *input) bool { return layout.RootDivisor(in.divisor) }):
	default:
		by := 1 / (scale.Value() * math.Sqrt(weight))
		if slices.ContainsFunc([]float64{0.5, 1 / 1.96, 2, 3, math.Sqrt(3), n, math.Sqrt(n), math.Sqrt(n - 1)}, func(x float64) bool { return layout.Near(by, x, 1e-9) }) {
			message := averaged
			if by < 1 {
				message = expandedTwice
			}
			a.rescale(by)
			c.reportCombination(a, message, a.Combined.Value*by, "", "")
		}
	}
}

func (c *checker) checkOutside(a *account) {
	cell := a.Root.Cell
	for _, addend := range a.Root.Outside {
		v := c.e.Eval(addend.Node, cell).Num
		p := layout.ProductOf(c.e, addend.Node, cell)
		rest, text := a.Combined.Value-v, c.e.Format(addend.Node, cell)
		switch {
		case len(p.Factors) > 0 && !slices.ContainsFunc(p.Factors, func(f layout.Factor) bool { return !f.Literal && math.Mod(f.Power, 2) != 0 }) && !p.Factors[0].Literal:
			a.extra += v
			c.reportCombination(a, squareOutside, math.Sqrt(rest*rest+v), text, "")
		case a.Expanded.Cell == cell:
			a.added += v / a.K.Value
		default:
			a.added += v
			if caption, _ := labels.Caption(c.book, p.Factors[0].Cell); v != 0 && !a.WorstCase && !vocabulary.Uncorrected(caption) {
				c.reportCombination(a, addedOutside, math.Hypot(rest, v), text, report.Warning)
			}
		}
	}
}
