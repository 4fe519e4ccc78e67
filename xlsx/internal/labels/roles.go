package labels

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/vocabulary"
)

// assign gives the columns their roles: the words by what they hold, the steps
// from width to variance by which of them agree, and the rest by their headings.
func (d *draft) assign() {
	d.roles = [Share + 1]*column{}
	d.assignWords()
	d.assignSteps()
	d.assignRest()
}

func (d *draft) used(c *column) bool { return slices.Contains(d.roles[:], c) }

// pick gives a role to the first free column with one of the headings, tried in
// order, that passes the test.
func (d *draft) pick(role Role, test func(*column) bool, headings ...vocabulary.Heading) {
	for _, h := range headings {
		for i := range d.columns {
			if c := &d.columns[i]; d.roles[role] == nil && c.heading == h && !d.used(c) && test(c) {
				d.roles[role] = c
			}
		}
	}
}

func hasText(c *column) bool { return c.count(func(c content) bool { return c.text != "" }) > 0 }

func (d *draft) assignWords() {
	symbolic := func(c *column) bool { return c.mostly(looksLikeSymbol) }
	d.pick(Distribution, hasText, vocabulary.DistributionHeading)
	d.pick(Evaluation, hasText, vocabulary.TypeHeading)
	d.pick(Symbol, hasText, vocabulary.SymbolHeading)
	d.pick(Symbol, symbolic, vocabulary.QuantityHeading)
	// Of two columns of names the first says what the input is, the second where it comes from.
	for i := range d.columns {
		c := &d.columns[i]
		if d.roles[Name] == nil && naming(c.heading) && !d.used(c) && 2*c.texts() >= len(d.lines) && !symbolic(c) {
			d.roles[Name] = c
		}
	}
	d.pick(Name, hasText, vocabulary.SourceHeading, vocabulary.DescriptionHeading, vocabulary.QuantityHeading)
	if d.roles[Name] != nil {
		d.pick(Symbol, symbolic, vocabulary.SourceHeading, vocabulary.DescriptionHeading)
	}
}

func looksLikeSymbol(text string) bool {
	letters := 0
	for _, r := range text {
		if letters++; r == ' ' && len(text) > 5 || letters > 10 {
			return false
		}
		if r == '_' || r == '(' || r >= 0x370 {
			letters = -10
		}
	}
	return letters < 4 || letters == 4 && strings.ToLower(text[1:]) != text[1:]
}

func (d *draft) assignRest() {
	filled := func(c *column) bool { return c.numbers() > 0 }
	d.pick(Estimate, filled, vocabulary.EstimateHeading, vocabulary.ValueHeading, vocabulary.QuantityHeading)
	d.pick(Welch, filled, vocabulary.WelchHeading)
	d.pick(DOF, func(c *column) bool { return filled(c) && couldBeDOF(c) && !d.sparse(c) }, vocabulary.DOFHeading)
	d.pick(DOF, func(c *column) bool { return d.countsFreedom(c) }, vocabulary.CountHeading)
	d.pick(Welch, func(c *column) bool { return filled(c) && !couldBeDOF(c) }, vocabulary.DOFHeading)
	d.pick(Count, filled, vocabulary.CountHeading)
	d.pick(Share, d.sharesOut, vocabulary.ShareHeading, vocabulary.ContributionHeading, vocabulary.VarianceHeading)
	d.roles[Unit] = d.unitColumn()
}

// unitColumn chooses the units of the widths: those right after them, else the
// last before them, else any that do not follow a later step.
func (d *draft) unitColumn() (chosen *column) {
	size := cmp.Or(d.roles[Width], d.roles[Standard])
	for _, c := range [...]*column{d.roles[Width], d.roles[Standard]} {
		if c != nil && d.unitAfter(c) != nil {
			return d.unitAfter(c)
		}
	}
	for i := range d.columns {
		c := &d.columns[i]
		ofLaterStep := slices.ContainsFunc([]Role{Sensitivity, Contribution, Variance}, func(role Role) bool {
			return d.roles[role] != nil && d.unitAfter(d.roles[role]) == c
		})
		if c.heading == vocabulary.UnitHeading && hasText(c) && !ofLaterStep && (chosen == nil || size != nil && c.pos < size.pos) {
			chosen = c
		}
	}
	return chosen
}

func couldBeDOF(c *column) bool {
	return 2*c.count(func(c content) bool { return c.number >= 0.5 }) >= c.count(func(c content) bool { return known(c.number) && c.number != 0 }) &&
		c.count(func(c content) bool { return c.number >= 0.5 || c.numeric && !known(c.number) }) > 0
}

// countsFreedom tells a ν in the Symbol font, which reads n, from a number of readings.
func (d *draft) countsFreedom(c *column) bool {
	text := label(d.book, d.ref(d.header.bottom, c.pos))
	return vocabulary.Header(text) == vocabulary.DOFHeading || c.count(func(c content) bool { return c.number >= 1000 }) > 0
}

// sparse reports whether a column has one number for the whole table, in a
// column headed as a result is.
func (d *draft) sparse(c *column) bool {
	return len(d.lines) > 1 && c.numbers() == 1 && c.cells[0].text == "" &&
		(c.heading != vocabulary.DOFHeading || vocabulary.Mentions(c.text, vocabulary.EffectiveWord) && len(c.text) < 12 || d.mergedDown(c))
}

func (d *draft) mergedDown(c *column) bool {
	merged, ok := d.book.MergedArea(d.ref(d.first(), c.pos))
	return ok && merged.Contains(d.ref(d.lines[len(d.lines)-1], c.pos))
}

func (c *column) total() (sum float64) {
	for _, cell := range c.cells {
		if known(cell.number) {
			sum += math.Abs(cell.number)
		}
	}
	return sum
}

// sharesOut reports whether a column adds up to the whole, or would if the sheet were filled in.
func (d *draft) sharesOut(c *column) bool {
	total := c.total()
	return c.numbers() > 0 && (c.heading == vocabulary.ShareHeading || math.Abs(total-1) < 0.02 || math.Abs(total-100) < 2)
}
