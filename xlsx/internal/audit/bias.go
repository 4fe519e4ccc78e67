package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/bias"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var uncorrectedBias = Rule{
	ID:    "uncorrected-bias",
	Title: lang.Text{EN: "A known deviation is neither corrected nor covered", DE: "Eine bekannte Abweichung ist weder korrigiert noch überdeckt"},
	Explanation: lang.Text{
		EN: "A known deviation b should be corrected (JCGM 100, F.2.4.5). Where a row is marked as uncorrected, U must cover it: the exact U solves Φ((U − b)/u) − Φ((−U − b)/u) = p. A smaller U is a mistake. The shortcuts 2u + |b| and 2·√(u² + b²) are on the safe side, and a note says by how much.",
		DE: "Eine bekannte Abweichung b soll korrigiert werden (JCGM 100, F.2.4.5). Ist eine Zeile als unkorrigiert gekennzeichnet, muss U sie überdecken: Das exakte U löst Φ((U − b)/u) − Φ((−U − b)/u) = p. Ein kleineres U ist ein Fehler. Die Näherungen 2u + |b| und 2·√(u² + b²) liegen auf der sicheren Seite; ein Hinweis sagt, um wie viel.",
	},
}

var (
	notCovered = lang.Text{
		EN: "U = {0} does not cover the uncorrected deviation b = {1} in {2}: it holds the true value in {3} % of cases. For {4} %, U must be {5}.",
		DE: "U = {0} überdeckt die unkorrigierte Abweichung b = {1} in {2} nicht: Der wahre Wert liegt nur in {3} % der Fälle darin. Für {4} % muss U {5} betragen.",
	}
	overCovered = lang.Text{
		EN: "U = {0}{1} covers the uncorrected deviation b = {2} in {3}, but is {4} % larger than the exact U = {5} for {6} %.",
		DE: "U = {0}{1} überdeckt die unkorrigierte Abweichung b = {2} in {3}, ist aber {4} % größer als das exakte U = {5} für {6} %.",
	}
	byShortcut    = lang.Text{EN: ", by the shortcut {0},", DE: " nach der Näherung {0}"}
	coversExactly = lang.Text{
		EN: "U covers the uncorrected deviation b = {0} beside u = {1}, taken as normal, by the exact method.",
		DE: "U überdeckt die unkorrigierte Abweichung b = {0} neben u = {1}, als normalverteilt angenommen, nach dem exakten Verfahren.",
	}
	fewDOFForBias = lang.Text{
		EN: "With {0} effective degrees of freedom the normal distribution is a poor fit; Student's t would raise U to about {1}.",
		DE: "Bei einem effektiven Freiheitsgrad von {0} passt die Normalverteilung schlecht; die t-Verteilung höbe U auf etwa {1}.",
	}
	deviationLabel = lang.Text{EN: "Uncorrected deviation b", DE: "Unkorrigierte Abweichung b"}
	linearLabel    = lang.Text{EN: "Shortcut 2u + |b|", DE: "Näherung 2u + |b|"}
	quadraticLabel = lang.Text{EN: "Shortcut 2·√(u² + b²)", DE: "Näherung 2·√(u² + b²)"}
)

// deviation is what a budget leaves uncorrected.
type deviation struct {
	// cell holds it, or the first of several.
	cell grid.Ref
	// b is their sum, in the unit of u.
	b float64
	// rows are those that hold nothing but a deviation.
	rows []*input
}

// How many lines under a table's inputs may state a deviation.
const deviationLines = 8

// markDeviations finds the uncorrected deviations before the other rules take
// them for uncertainties, or for rows that the sum forgot.
func markDeviations(c *checker, a *account) {
	t := a.Table
	if t == nil || !a.Labelled || a.WorstCase || len(t.Lines) == 0 {
		return
	}
	around := t.Area
	if around.Right += 2; t.Transposed {
		around.Right += deviationLines
	} else {
		around.Bottom += deviationLines
	}
	var lines []int
	for cell, stored := range c.book.In(around) {
		line, _ := a.lineOf(cell)
		if stored.Value.Kind != grid.Text || slices.Contains(lines, line) || !vocabulary.Uncorrected(stored.Value.Str) {
			continue
		}
		i := slices.IndexFunc(a.inputs, func(in *input) bool { return in.Line == line })
		if i >= 0 && c.markRow(a.inputs[i], cell) || i < 0 && len(lines) == 0 && c.markLine(a, cell, line) {
			lines = append(lines, line)
		}
	}
}

// markRow takes a row as a deviation. "Temperature, not corrected" with limits
// is none: it has to be called a deviation, or have no distribution but the mark.
func (c *checker) markRow(in *input, mark grid.Ref) bool {
	_, shaped := vocabulary.Distribution(c.e.Value(in.Distribution).Str)
	called := vocabulary.Mentions(in.Name+" "+c.e.Value(mark).Str, vocabulary.Bias)
	if !called && mark != in.Distribution && (shaped || !vocabulary.Uncertainty(in.Name)) {
		return false
	}
	size, weight := in.size(), in.sensitivity*in.scale
	switch estimate := in.Estimate; {
	case estimate.Known && estimate.Value != 0 && mark != in.Distribution && !sameFigure(size, estimate.Value):
		// The row gives the deviation and, beside it, its uncertainty.
		return in.account.leave(estimate.Cell, estimate.Value*weight, nil)
	case size.Known && size.Cell == in.Contribution.Cell:
		return in.account.leave(size.Cell, size.Value*in.scale, in)
	case size.Known && mark == in.Distribution:
		// Such a row may be built to contribute nothing, so its steps say nothing of b.
		return in.account.leave(size.Cell, size.Value*cmp.Or(in.Sensitivity.Value, 1), in)
	case size.Known:
		return in.account.leave(size.Cell, size.Value*weight, in)
	}
	return false
}

// markLine takes the number after a label as a deviation.
func (c *checker) markLine(a *account, mark grid.Ref, line int) bool {
	text := c.e.Value(mark).Str
	kind := vocabulary.Result(text)
	if kind != vocabulary.None && kind != vocabulary.Total || !vocabulary.Mentions(text, vocabulary.Bias) && !vocabulary.Uncertainty(text) {
		return false
	}
	after := grid.Area{Sheet: mark.Sheet, Top: mark.Row, Left: mark.Col + 1, Bottom: mark.Row, Right: max(a.Table.Area.Right, mark.Col) + 2}
	if a.Table.Transposed {
		after = grid.Area{Sheet: mark.Sheet, Top: mark.Row + 1, Left: mark.Col, Bottom: max(a.Table.Area.Bottom, mark.Row) + 2, Right: mark.Col}
	}
	for cell := range c.book.In(after) {
		if b := layout.Read(c.e, cell); b.Known && !slices.Contains(a.results(), cell) {
			if c := layout.Read(c.e, a.Table.Cell(labels.Sensitivity, line)); c.Known && c.Cell != cell && line <= slices.Max(a.Table.Lines)+1 {
				b.Value *= c.Value
			}
			return a.leave(cell, b.Value, nil)
		}
	}
	return false
}

// maxDeviation is the b/u above which a figure is a reading and no deviation.
const maxDeviation = 100

func (a *account) leave(cell grid.Ref, b float64, row *input) bool {
	if !(math.Abs(b) <= maxDeviation*a.sheetCombined()) {
		return false
	}
	if a.deviation == nil {
		a.deviation = &deviation{cell: cell}
	}
	if a.deviation.b += b; row != nil {
		a.deviation.rows = append(a.deviation.rows, row)
	}
	return true
}

// squares is what the deviations add to the sheet's sum of squares.
func (d *deviation) squares() (sum float64) {
	for _, in := range d.rows {
		if in.joins {
			sum += in.entered * in.entered
		}
	}
	return sum
}

// setAside takes the deviations out of the sum, where a typed u shows that the sheet does.
func (d *deviation) setAside() {
	for _, in := range d.rows {
		in.Times, in.joins = 0, false
	}
}

// deviates reports whether a row holds nothing but a deviation.
func (in *input) deviates() bool {
	return in.account.deviation != nil && slices.Contains(in.account.deviation.rows, in)
}

// biased reports whether U has a deviation to cover. Neither k nor k·u then follow the usual rules.
func (a *account) biased() bool { return a.deviation != nil && a.deviation.b != 0 }

func unlessBiased(check func(*checker, *account)) func(*checker, *account) {
	return func(c *checker, a *account) {
		if !a.biased() {
			check(c, a)
		}
	}
}

func checkBias(c *checker, a *account) {
	if !a.biased() {
		return
	}
	root := a.result.Combined - a.added
	variance := root * root
	for _, in := range a.deviation.rows {
		if in.joins {
			variance -= in.contribution() * in.contribution()
		}
	}
	level := c.declaredProbability(a)
	// A deviation with no uncertainty beside it is covered by U = |b|.
	u := max(math.Sqrt(max(variance, 0)), 1e-9*math.Abs(a.deviation.b))
	exact, err := bias.Deviation{Standard: u, B: a.deviation.b, Level: cmp.Or(level, 0.95)}.Evaluate()
	if err != nil {
		a.stop(cannotWork.With(lang.Explain(err)))
		return
	}
	a.result.Coverage = budget.Coverage{Rule: budget.Stated, K: exact.Expanded / a.result.Combined, Probability: exact.Level}
	a.result.Expanded = exact.Expanded
	a.describeDeviation(exact)
	if a.Expanded.Known {
		c.judgeCover(a, exact)
	}
}

func (a *account) describeDeviation(exact bias.Result) {
	a.remark(coversExactly.With(figure(exact.B), figure(exact.Standard)))
	a.out.Figures = append(a.out.Figures,
		report.Figure{Key: "b", Label: deviationLabel, Value: exact.B, Unit: a.Unit},
		report.Figure{Key: "U_linear", Label: linearLabel, Value: exact.Linear, Unit: a.Unit},
		report.Figure{Key: "U_quadratic", Label: quadraticLabel, Value: exact.Quadratic, Unit: a.Unit})
	widened := exact.Deviation
	widened.Standard *= tFactor(exact.Level, a.result.DOF) / budget.NormalFactor(exact.Level)
	if r, err := widened.Evaluate(); err == nil && r.Expanded > 1.05*exact.Expanded {
		a.remark(fewDOFForBias.With(lang.Number(a.result.DOF, 3), lang.Number(r.Expanded, 2)))
	}
}

func (c *checker) judgeCover(a *account, exact bias.Result) {
	// U may be in another unit than u, but no shortcut is off by a factor of 30.
	a.expandedScale = math.Pow(1000, math.Round(math.Log10(math.Abs(a.Expanded.Value)/exact.Expanded)/3))
	if a.Expanded.Value == 0 || math.Abs(a.Expanded.Value) > a.sheetCombined() && a.expandedScale < 1 {
		a.expandedScale = 1
	}
	stated, slack := math.Abs(a.Expanded.Value)/a.expandedScale, a.Expanded.Slack/a.expandedScale
	// A mistake in a row is reported there, so the sheet's U is held against its own u.
	if own := exact.Deviation; a.explained {
		root := a.sheetCombined() - a.added
		own.Standard = math.Sqrt(root*root - a.deviation.squares())
		if r, err := own.Evaluate(); err == nil {
			exact = r
		}
	}
	if math.Abs(stated-exact.Expanded) <= slack+exact.Expanded*(errorEffect+a.slack()) {
		return
	}
	f := finding{rule: &uncorrectedBias, cell: a.Expanded.Cell, expected: exact.Expanded * a.expandedScale, effect: a.effectOnK(stated, exact.Expanded)}
	where, level := lang.Plain(c.address(a.deviation.cell, f.cell)), lang.Number(100*exact.Level, 4)
	if stated < exact.Expanded {
		f.message, f.args = notCovered, []lang.Text{figure(stated), figure(exact.B), where, percent(exact.Coverage(stated)), level, figure(exact.Expanded)}
	} else {
		f.message, f.severity = overCovered, report.Note
		f.args = []lang.Text{figure(stated), a.shortcut(stated, slack, exact), figure(exact.B), where, lang.Number(100*f.effect.expanded, 2), figure(exact.Expanded), level}
	}
	c.raise(f)
}

// shortcut names the way in which the sheet covers its deviation, if it is a usual one.
func (a *account) shortcut(stated, slack float64, exact bias.Result) lang.Text {
	k := 2.0
	if a.K.Known {
		k = a.K.Value
	}
	switch tolerance := slack + 0.005*stated; {
	case math.Abs(stated-k*exact.Standard-math.Abs(exact.B)) <= tolerance:
		return byShortcut.With(lang.Plain("k·u + |b|"))
	case math.Abs(stated-k*exact.Combined) <= tolerance:
		return byShortcut.With(lang.Plain("k·√(u² + b²)"))
	}
	return lang.Text{}
}
