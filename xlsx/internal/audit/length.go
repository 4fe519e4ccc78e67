package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var otherPoint = lang.Text{
	EN: "The sheet's own table of U over length does not follow from this budget: at {0} it has {1} ({2}), where the budget gives {3}.",
	DE: "Die Tabelle des Blatts für U über der Länge folgt nicht aus diesem Budget: Bei {0} nennt sie {1} ({2}), das Budget ergibt {3}.",
}

// maxLengths bounds the points of the line; a set of gauge blocks has over a hundred.
const maxLengths = 12

// gauging is a budget seen as a function of its length.
type gauging struct {
	*account
	// cells are the typed cells that give the length to coefficients and sub-budgets.
	cells []grid.Ref
}

// addOverLength recomputes U at other lengths, for a budget of a length that says which length it is for.
func addOverLength(c *checker, a *account) {
	if !a.final() || !a.Labelled || a.linear || a.product != nil || a.biased() || !(c.lists.factor(a.Unit, "m") > 0) {
		return
	}
	length, ok := c.lengthOf(a)
	if !ok {
		return
	}
	a.length = length
	g := gauging{account: a, cells: c.lengthCells(a, length)}
	own, _ := labels.Lengths(c.e, a.Sheet)
	over := &report.OverLength{LengthUnit: length.Unit, Lengths: c.lengthsFor(length, own)}
	for _, at := range over.Lengths {
		over.Expanded = append(over.Expanded, c.expandedAt(g, at))
	}
	line, err := budget.OverLength(over.Lengths, over.Expanded)
	if err != nil || slices.Min(over.Expanded) == slices.Max(over.Expanded) {
		return
	}
	over.Intercept, over.Slope = line.Intercept, line.Slope
	a.out.OverLength = over
	c.compareOwnPoints(g, own)
}

// joinLengths draws one line through the budgets of several measuring points,
// each with its own readings, in place of a line for each.
func joinLengths(c *checker) {
	for i, first := range c.accounts {
		if first.out.OverLength == nil {
			continue
		}
		points := slices.DeleteFunc(slices.Clone(c.accounts[i:]), func(a *account) bool {
			return a.out.OverLength == nil || a.Name != first.Name || a.Unit != first.Unit || a.length.Unit != first.length.Unit
		})
		slices.SortStableFunc(points, func(a, b *account) int { return cmp.Compare(a.length.Value, b.length.Value) })
		over := &report.OverLength{LengthUnit: first.length.Unit}
		for _, a := range points {
			over.Lengths, over.Expanded = append(over.Lengths, a.length.Value), append(over.Expanded, a.result.Expanded)
		}
		if line, err := budget.OverLength(over.Lengths, over.Expanded); err == nil {
			for _, a := range points {
				a.out.OverLength = nil
			}
			over.Intercept, over.Slope, first.out.OverLength = line.Intercept, line.Slope, over
		}
	}
}

// lengthOf is the nominal length of the budget's standard, or else the one that the workbook lists.
func (c *checker) lengthOf(a *account) (length labels.Measure, ok bool) {
	var found []labels.Measure
	for _, used := range a.standards {
		found = append(found, used.Nominal)
	}
	for _, q := range c.lists.quantities() {
		if len(a.standards) == 0 && (q.Symbol == "L" || vocabulary.Mentions(q.Definition, vocabulary.Nominal)) && c.lists.factor(q.Unit, "m") > 0 {
			found = append(found, q.Measure)
		}
	}
	if len(found) != 1 {
		return length, false
	}
	length = found[0]
	length.Unit = cmp.Or(length.Unit, a.Unit)
	return length, length.Value > 0 && c.lists.factor(length.Unit, "m") > 0
}

// lengthsFor takes the lengths of the sheet's own table, or else those of the standards.
func (c *checker) lengthsFor(length labels.Measure, own labels.LengthTable) (lengths []float64) {
	measures := slices.Clone(own.Lengths)
	if len(measures) == 0 {
		for _, s := range c.lists.standards() {
			measures = append(measures, s.Nominal)
		}
	}
	for _, m := range measures {
		if at := c.lists.in(m, length.Unit); at >= 0 && !math.IsInf(at, 0) {
			lengths = append(lengths, at)
		}
	}
	slices.Sort(lengths)
	if lengths = slices.Compact(lengths); len(lengths) <= maxLengths {
		return lengths
	}
	spread := make([]float64, maxLengths)
	for i := range spread {
		spread[i] = lengths[i*(len(lengths)-1)/(maxLengths-1)]
	}
	return spread
}

func (c *checker) lengthCells(a *account, length labels.Measure) (cells []grid.Ref) {
	for _, in := range a.inputs {
		for _, from := range []grid.Ref{in.Sensitivity.Cell, in.Carrier} {
			if !from.Valid() || c.e.Tree(from) == nil {
				continue
			}
			for _, cell := range c.upstream(from, func(grid.Ref) bool { return true }) {
				ratio := c.e.Value(cell).Num / length.Value
				isLength := layout.Near(ratio, 1, 1e-9) || layout.Near(ratio, 1e-3, 1e-9) && c.lists.measures()[cell].Unit == "m"
				if isLength && c.e.Tree(cell) == nil && !c.inStandards(cell) && !slices.Contains(cells, cell) {
					cells = append(cells, cell)
				}
			}
		}
	}
	return cells
}

// expandedAt is U for another length, by the budget's own rule for k.
func (c *checker) expandedAt(g gauging, length float64) float64 {
	sizes := c.sizesAt(g, length)
	variance, welch := g.result.Combined*g.result.Combined, 0.0
	for _, in := range g.counted() {
		size := sizes[in]
		variance += size*size - in.contribution()*in.contribution()
		welch += math.Pow(size, 4) / in.dof()
	}
	u := math.Sqrt(max(variance, 0))
	s := g.spread(u, variance*variance/welch, func(in *input) float64 { return sizes[in] })
	rule := g.result.Coverage
	if (rule.Rule == budget.ByTrapezoid || rule.Rule == budget.ByRectangle) && !s.applies(rule.Rule, 1) {
		rule = s.automatic()
	}
	return s.factor(rule) * u
}

// sizesAt gives each row's contribution at another length: by the sheet's
// formulas where they lead from the length to the row, else by the row's kind.
func (c *checker) sizesAt(g gauging, length float64) map[*input]float64 {
	ratio := length / g.length.Value
	supposed := map[grid.Ref]grid.Value{}
	for _, cell := range g.cells {
		supposed[cell] = grid.Num(c.e.Value(cell).Num * ratio)
	}
	other := c.e.Suppose(supposed)
	sizes := map[*input]float64{}
	for _, in := range g.counted() {
		factor := math.Abs(other.Value(in.Term).Num / c.e.Value(in.Term).Num)
		if in.Term == in.Square.Cell {
			factor = math.Sqrt(factor)
		}
		switch used := slices.IndexFunc(g.standards, func(s usedStandard) bool { return s.row == in }); {
		case used >= 0:
			factor = c.standardAt(length, g.length.Unit) / c.standardAt(g.length.Value, g.length.Unit)
		case !math.IsInf(in.dof(), 1) && in.Sensitivity.Typed:
			factor = 1 // the scatter of readings, one of which may happen to be the length
		case factor == 1 || other.Value(in.Term).Kind != grid.Number:
			if factor = 1; c.growsWithLength(g, in) {
				factor = ratio
			}
		}
		if math.IsNaN(factor) || math.IsInf(factor, 0) {
			factor = 1
		}
		sizes[in] = math.Abs(in.contribution()) * factor
	}
	return sizes
}

// growsWithLength reports whether a row acts through thermal expansion or as a
// relative error, so that its coefficient holds the length.
func (c *checker) growsWithLength(g gauging, in *input) bool {
	if in.sub != nil {
		return in.sub.product != nil || slices.ContainsFunc(in.sub.inputs, func(row *input) bool { return c.lists.factor(row.Unit, "1/K") > 0 })
	}
	for _, kind := range []string{"K", "1/K"} {
		if c.lists.factor(in.Unit, kind) > 0 {
			return true
		}
	}
	return layout.PowerOfTen(in.sensitivity/g.length.Value) && !layout.PowerOfTen(in.sensitivity)
}

// standardAt is the u, in metres, of the listed standard nearest to a length, carried along its certificate's line to that length.
func (c *checker) standardAt(length float64, unit string) float64 {
	distance := func(s labels.ReferenceStandard) float64 { return math.Abs(c.lists.in(s.Nominal, unit) - length) }
	s := slices.MinFunc(c.lists.standards(), func(a, b labels.ReferenceStandard) int { return cmp.Compare(distance(a), distance(b)) })
	cert := c.certificate(&s)
	u := cert.standard()
	if s.Standard.Known() {
		u.Value = s.Standard.Value
	}
	if _, wrong := c.departure(&s, cert); !wrong && cert.growing > 0 {
		u.Value *= (cert.fixed + cert.growing*length/c.lists.in(s.Nominal, unit)) / cert.expanded()
	}
	return c.lists.in(u, "m")
}

// compareOwnPoints remarks on the first point of the sheet's table that its digits do not explain.
func (c *checker) compareOwnPoints(g gauging, own labels.LengthTable) {
	for i, point := range own.Expanded {
		stated := layout.Read(c.e, point.Cell)
		right := c.expandedAt(g, c.lists.in(own.Lengths[i], g.length.Unit))
		// The table's heading may name another unit than its figures have.
		scale := math.Pow(1000, math.Round(math.Log10(stated.Value/right)/3))
		if stated.Known && math.Abs(stated.Value-right*scale) > 2*stated.Slack+0.002*stated.Value {
			g.remark(otherPoint.With(measure(c.lists.in(own.Lengths[i], g.length.Unit), 6, g.length.Unit), figure(stated.Value), lang.Plain(point.Cell.A1()), figure(right*scale)))
			return
		}
	}
}
