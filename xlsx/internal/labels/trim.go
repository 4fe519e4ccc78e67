package labels

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/vocabulary"
)

// trimmed drops the lines that are no inputs after all: a result with no label
// of ours, subtotals, and lines that only go with the input above them.
func (d *draft) trimmed() *draft {
	if d.termColumn() == nil {
		return d
	}
	var lines []int
	squares, group := 0.0, 0.0
	allEnter := d.enters(len(d.lines)-1, d.quadrature(len(d.lines)-1))
	for i, line := range d.lines {
		bare := i > 0 && d.bare(i)
		switch x := d.bareValue(i); {
		case bare && len(lines) > 1 && d.endsTable(i, math.Sqrt(squares)):
			return d.withLines(lines, line)
		case i > 1 && i == len(d.lines)-1 && d.sumsUp(i, math.Sqrt(squares)):
			return d.withLines(lines, line)
		case bare && !allEnter && group > 0 && i > 1 && !d.bare(i-1) && !d.bare(i-2) && near(x, math.Sqrt(group), 1e-3) && !near(x, d.term(i-1), 1e-3):
			group = 0
		case d.continuation(i):
		default:
			lines = append(lines, line)
			squares, group = squares+d.term(i)*d.term(i), group+d.term(i)*d.term(i)
		}
	}
	if len(lines) == len(d.lines) || len(lines) == 0 {
		return d
	}
	return d.withLines(lines, d.closing)
}

// bare reports whether the i-th line lacks the steps that the first input has.
func (d *draft) bare(i int) bool {
	has := false
	for _, role := range [...]Role{Width, Divisor, Weight, Sensitivity} {
		if c := d.roles[role]; c != nil {
			if c.cells[i].numeric {
				return false
			}
			has = has || c.cells[0].numeric
		}
	}
	if c := d.roles[Distribution]; c != nil && c.cells[0].words() && c.cells[i].blank() {
		return true
	}
	return has || !d.named(i) && d.named(0) || d.roles[Standard] != nil && d.roles[Contribution] != nil && !d.roles[Standard].cells[i].numeric
}

func (d *draft) named(i int) bool {
	return slices.ContainsFunc([]*column{d.roles[Name], d.roles[Symbol]}, func(c *column) bool {
		return c != nil && label(d.book, d.ref(d.lines[i]+c.offset, c.pos)) != ""
	})
}

func (d *draft) bareValue(i int) float64 {
	for _, role := range [...]Role{Contribution, Standard, Variance} {
		if x := d.value(role, i); known(x) {
			return x
		}
	}
	return math.NaN()
}

// endsTable reports whether the i-th line, a bare one, is the first of the results.
func (d *draft) endsTable(i int, sum float64) bool {
	for j := i + 1; j < len(d.lines); j++ {
		if !d.bare(j) {
			return false
		}
	}
	x := d.bareValue(i)
	if !d.named(i) || sum > 0 && (near(x, sum, roughly/2) && !d.enters(i, sum) || near(d.value(Variance, i), sum*sum, roughly)) {
		return true
	}
	// The measurand's own line has an estimate, and no u stands below it.
	return known(d.value(Estimate, i)) && (d.closing == 0 || !d.closedByU())
}

// sumsUp reports whether the last line, though filled like the others, is their root sum of squares.
func (d *draft) sumsUp(i int, sum float64) bool {
	stepless := !known(d.value(Divisor, i)) && !known(d.value(Weight, i)) && !known(d.value(Sensitivity, i))
	largest := 0.0
	for j := range i {
		largest = max(largest, d.term(j))
	}
	return stepless && (d.closing == 0 || !d.closedByU()) && near(d.term(i), sum, 0.002) && d.term(i) > largest
}

func (d *draft) closedByU() bool {
	kind := d.lineKind(&d.header, d.closing)
	return kind == vocabulary.Combined || kind == vocabulary.Total || kind == vocabulary.SumOfSquares
}

// enters reports whether the closing line's number counts the i-th input in.
func (d *draft) enters(i int, sum float64) bool {
	return d.closing != 0 && near(d.at(d.closing, d.termColumn().pos).number, math.Hypot(sum, d.term(i)), roughly/2)
}

// continuation reports whether the i-th line only adds to the input above it:
// its term is merged with that one's, or it has neither a name nor a term.
func (d *draft) continuation(i int) bool {
	c := d.termColumn()
	if i == 0 || c.cells[i].numeric || c.cells[i].pending {
		return false
	}
	r := d.ref(d.lines[i]+c.offset, c.pos)
	return anchor(d.book, r) != r || !d.named(i)
}

// continued joins a table to those below it that carry it on after a repeated
// header or a subtotal: their result then covers its inputs too. It returns the
// whole, and how many of the following drafts it took in.
func (d *draft) continued(following []*draft) (*draft, int) {
	if d.point || d.results.Expanded.Valid() && d.confirmed {
		return nil, 0
	}
	lines, last := slices.Clone(d.lines), d
	for n, next := range following[:min(len(following), maxResults)] {
		if next.point || next.termColumn().pos != d.termColumn().pos || next.top() <= last.last() || next.top()-last.last() > maxResults {
			break
		}
		lines, last = append(lines, next.lines...), next
		next.findResults(false)
		if !next.results.Combined.Valid() {
			continue
		}
		whole := d.joined(following[:n+1], lines)
		whole.findResults(false)
		stated := d.read(next.results.Combined).number
		better := math.Abs(stated-whole.quadrature(len(lines))) < math.Abs(stated-next.quadrature(len(next.lines)))
		if whole.confirmed && better || !d.announced && !d.confirmed && !next.confirmed && d.closing == 0 {
			return whole, n + 1
		}
		if next.results.Expanded.Valid() {
			break
		}
	}
	return nil, 0
}

// joined keeps the roles that all the parts have in the same place.
func (d *draft) joined(parts []*draft, lines []int) *draft {
	whole := d.newDraft(d.header, d.columns, lines, parts[len(parts)-1].closing)
	for role, c := range d.roles {
		if c != nil && !slices.ContainsFunc(parts, func(p *draft) bool { return p.roles[role] == nil || p.roles[role].pos != c.pos }) {
			whole.roles[role] = &whole.columns[slices.IndexFunc(whole.columns, func(o column) bool { return o.pos == c.pos })]
		}
	}
	if whole.termColumn() == nil {
		whole.assign()
	}
	if whole.termColumn() == nil {
		return d
	}
	return whole
}
