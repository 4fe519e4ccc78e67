package labels

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/internal/vocabulary"
)

// steps are the roles that follow one from another.
var steps = [...]Role{Width, Divisor, Weight, Standard, Sensitivity, Contribution, Variance}

// trust says how far a heading speaks for a role. Where two roles are nearly
// level, the numbers decide; a role at or below zero needs them on its side.
var trust = [vocabulary.WelchHeading + 1][Variance + 1]float64{
	vocabulary.NoHeading:           {Width: -2.5, Divisor: -2.5, Weight: -2.6, Standard: -2.5, Sensitivity: -2.5, Contribution: -2.5, Variance: -2.5},
	vocabulary.EstimateHeading:     {Width: -1.5},
	vocabulary.ValueHeading:        {Width: -0.5, Standard: -1.5, Contribution: -2},
	vocabulary.LimitHeading:        {Width: 4},
	vocabulary.UncertaintyHeading:  {Width: 2.9, Standard: 3, Contribution: 2.8},
	vocabulary.ExpandedHeading:     {Width: 2, Standard: 1, Contribution: 0.5},
	vocabulary.StandardHeading:     {Width: 1, Standard: 4, Contribution: 3.9},
	vocabulary.ContributionHeading: {Width: 1.9, Standard: 2, Contribution: 4, Variance: 2.4},
	vocabulary.VarianceHeading:     {Variance: 2.5},
	vocabulary.CombinedHeading:     {Standard: 1, Contribution: 1.1},
	vocabulary.ShareHeading:        {Contribution: -0.5, Variance: -1},
	vocabulary.DivisorHeading:      {Divisor: 4, Weight: 3},
	vocabulary.WeightHeading:       {Weight: 3, Divisor: 2, Sensitivity: 0.1},
	vocabulary.FactorHeading:       {Divisor: 0.6, Weight: 0.5, Sensitivity: 0.4},
	vocabulary.CoverageHeading:     {Divisor: 0.5, Sensitivity: -1},
	vocabulary.SensitivityHeading:  {Sensitivity: 4},
}

// maxChoices bounds the columns tried for one role, and so the search.
const maxChoices = 3

type choice struct {
	column *column
	trust  float64
}

// A search tries the ways to give the steps to the columns.
type search struct {
	*draft
	choices [len(steps)][]choice
	// ahead is the most trust that the steps from each on can add.
	ahead [len(steps) + 1]float64
	fits  map[[len(steps)]*column]float64
	best  [Share + 1]*column
	score float64
	// unheaded is how many more columns with no heading may get a role.
	unheaded int
}

func (d *draft) assignSteps() {
	s := search{draft: d, fits: map[[len(steps)]*column]float64{}, best: d.roles}
	blank := !slices.ContainsFunc(d.columns, func(c column) bool {
		return magnitude(c.heading) && c.count(func(c content) bool { return c.number != 0 && known(c.number) }) > 0
	})
	for i, role := range steps {
		for j := range d.columns {
			if c := &d.columns[j]; trust[c.heading][role] != 0 && !d.used(c) && d.suits(c, role, blank) {
				s.choices[i] = append(s.choices[i], choice{c, trust[c.heading][role]})
			}
		}
		slices.SortStableFunc(s.choices[i], func(a, b choice) int { return int(100 * (b.trust - a.trust)) })
		s.choices[i] = s.choices[i][:min(len(s.choices[i]), maxChoices)]
	}
	for i := len(steps) - 1; i >= 0; i-- {
		if s.ahead[i] = s.ahead[i+1]; len(s.choices[i]) > 0 {
			s.ahead[i] += max(s.choices[i][0].trust, 0)
		}
	}
	// A column with no heading is given a role to complete a table, not to make one up.
	if slices.ContainsFunc(d.columns, ofInputs) {
		s.unheaded = 2
	}
	s.try(0, 0)
	d.roles = s.best
	d.agreement = s.consistency()
	d.keepHeaded()
}

// keepHeaded gives a column the role that its header names, though the numbers speak
// against it. They may settle what a header leaves open, but a whole column can be wrong.
func (d *draft) keepHeaded() {
	dense := func(c *column) bool {
		return c.only == 0 && 2*c.numbers() > len(d.lines) && d.repeats(c) == 1 && !c.lettered()
	}
	if !d.shaped() {
		return
	}
	if c := d.roles[Weight]; c != nil && c.heading == vocabulary.DivisorHeading && !d.multiplies(c) {
		d.roles[Weight], d.roles[Divisor] = nil, c
	}
	if c := d.roles[Divisor]; c != nil && c.heading == vocabulary.WeightHeading && d.multiplies(c) {
		d.roles[Weight], d.roles[Divisor] = c, nil
	}
	if c := d.roles[Sensitivity]; c != nil && c.heading == vocabulary.WeightHeading && d.roles[Divisor] == nil && d.roles[Weight] == nil && d.weighsShapes(c) {
		d.roles[Sensitivity] = nil
	}
	if d.roles[Divisor] == nil && d.roles[Weight] == nil {
		if d.pick(Divisor, dense, vocabulary.DivisorHeading); d.roles[Divisor] == nil {
			d.pick(Weight, dense, vocabulary.WeightHeading)
		}
	}
	d.pick(Width, dense, vocabulary.LimitHeading)
	if d.roles[Divisor] != nil || d.roles[Weight] != nil {
		d.pick(Width, dense, vocabulary.ValueHeading)
	}
	d.pick(Variance, func(c *column) bool { return dense(c) && (d.termColumn() == nil || c.pos > d.termColumn().pos) }, vocabulary.VarianceHeading)
}

// weighsShapes reports whether a column has the weights of the rows' distributions, in two rows at least.
func (d *draft) weighsShapes(c *column) bool {
	n := 0
	for i := range d.lines {
		if by := d.shapeDivisor(i); by > 1 && near(c.cells[i].number*by, 1, roughly) {
			n++
		}
	}
	return n > 1
}

// multiplies reports whether the rows' u is their width times a column.
func (d *draft) multiplies(c *column) bool {
	after := cmp.Or(d.roles[Standard], d.roles[Contribution])
	if d.roles[Width] == nil || after == nil {
		return d.roles[Weight] == c
	}
	times, over := 0, 0
	for i := range d.lines {
		width, x, by := d.value(Width, i), after.cells[i].number, c.cells[i].number
		if after == d.roles[Contribution] {
			width *= d.sensitivity(i)
		}
		if match(x, width*by) > 0 {
			times++
		}
		if match(x, width/by) > 0 {
			over++
		}
	}
	return times > over || times == over && d.roles[Weight] == c
}

// suits rules out a role that a column's numbers cannot have.
func (d *draft) suits(c *column, role Role, blank bool) bool {
	if c.only != 0 {
		return role == c.only
	}
	if c.numbers() == 0 {
		return trust[c.heading][role] > 2 && c.text != "" && c.texts() == 0 && (blank || c.count(func(c content) bool { return c.pending }) > 0)
	}
	if d.sparse(c) && (c.heading == vocabulary.CombinedHeading || c.heading == vocabulary.NoHeading || d.mergedDown(c) ||
		c.pos > d.lastDense() && (c.heading == vocabulary.ExpandedHeading || c.heading == vocabulary.CoverageHeading)) {
		return false
	}
	below := c.count(func(c content) bool { return c.number > 0 && c.number < 0.99 })
	above := c.count(func(c content) bool { return c.number > 1.01 })
	switch role {
	case Width:
		// An estimate may well be 100 or 1000 times its u, or by chance about √3 times.
		return c.heading != vocabulary.ValueHeading && c.heading != vocabulary.EstimateHeading || slices.ContainsFunc(d.columns, func(other column) bool {
			divides := other.heading >= vocabulary.DivisorHeading && other.heading <= vocabulary.CoverageHeading
			return divides || other.heading == vocabulary.DistributionHeading && c.heading == vocabulary.ValueHeading
		})
	case Contribution, Variance:
		return c.heading != vocabulary.ShareHeading || !whole(c.total())
	case Divisor:
		return below <= above || c.heading == vocabulary.DivisorHeading
	case Weight:
		return above <= below && (below > 0 || c.heading == vocabulary.WeightHeading) || c.heading == vocabulary.WeightHeading
	}
	return true
}

// lastDense returns the position of the last well-filled column of uncertainties.
func (d *draft) lastDense() (pos int) {
	for i := range d.columns {
		if c := &d.columns[i]; magnitude(c.heading) && c.numbers() > 1 {
			pos = c.pos
		}
	}
	return pos
}

func (s *search) try(step int, trusted float64) {
	if trusted+s.ahead[step]+3*fullAgreement <= s.score {
		return
	}
	if step == len(steps) {
		if score := trusted + s.consistency() + s.order(); score > s.score+1e-9 {
			s.score, s.best = score, s.roles
		}
		return
	}
	role := steps[step]
	for _, c := range s.choices[step] {
		unheaded := s.unheaded
		if c.column.heading == vocabulary.NoHeading {
			s.unheaded--
		}
		if s.unheaded >= 0 && !s.used(c.column) && (role != Weight || s.roles[Divisor] == nil) {
			s.roles[role] = c.column
			s.try(step+1, trusted+c.trust)
			s.roles[role] = nil
		}
		s.unheaded = unheaded
	}
	s.try(step+1, trusted)
}

// consistency scores how well the chosen columns follow from one another.
func (s *search) consistency() (score float64) {
	r := &s.roles
	if r[Width] != nil && r[Standard] != nil {
		score += s.fit([len(steps)]*column{r[Width], r[Divisor], r[Weight], r[Standard]}, Standard, s.fromWidth)
	}
	before := [len(steps)]*column{r[Width], r[Divisor], r[Weight], nil, r[Sensitivity]}
	if r[Standard] != nil {
		before = [len(steps)]*column{3: r[Standard], 4: r[Sensitivity]}
	}
	source := r[Width] != nil || r[Standard] != nil
	if r[Contribution] != nil {
		if before[5] = r[Contribution]; source {
			score += s.fit(before, Contribution, s.fromStandard)
		}
		before, source = [len(steps)]*column{5: r[Contribution]}, true
	}
	if r[Variance] != nil && source {
		before[6] = r[Variance]
		score += s.fitVariance(before)
	}
	return score
}

// order favours, by a hair, the steps in their usual order from left to right,
// and by more a divisor that has something to divide.
func (s *search) order() (score float64) {
	if (s.roles[Divisor] != nil || s.roles[Weight] != nil) && s.roles[Width] == nil {
		score -= 2
	}
	pos := 0
	for _, role := range [...]Role{Width, Standard, Contribution, Variance} {
		if c := s.roles[role]; c != nil {
			if c.pos < pos {
				score -= 0.3
			}
			pos = c.pos
		}
	}
	return score
}

// An agreement test returns how well x, the number in a role's column of the
// i-th input, follows from the steps before it: 0 to 1, or NaN if it cannot say.
type agrees func(i int, x float64) float64

func (s *search) fit(key [len(steps)]*column, role Role, test agrees) float64 {
	score, seen := s.fits[key]
	if !seen {
		score = s.measure(role, test)
		s.fits[key] = score
	}
	return score
}

func (s *search) fitVariance(key [len(steps)]*column) float64 {
	// A column of u²(x) beside sensitivities is no term of the sum, whatever its heading.
	score := s.fit(key, Variance, s.fromContribution)
	if score < -1 {
		return 2 * score
	}
	return score
}

// fullAgreement is the score of a step that follows in every input. One that
// follows in none scores two thirds as much against.
const fullAgreement = 3.6

// sampleInputs is how many inputs are enough to tell the columns apart.
const sampleInputs = 40

func (s *search) measure(role Role, test agrees) float64 {
	sum, n := 0.0, 0.0
	for i := range min(len(s.lines), sampleInputs) {
		if x := s.value(role, i); known(x) {
			if fit := test(i, x); known(fit) {
				sum, n = sum+fit, n+1
			}
		}
	}
	if n == 0 {
		return 0
	}
	// One input that agrees may do so by chance.
	return fullAgreement * (sum/n - 0.4) / 0.6 * min(1, 0.3+0.35*n)
}

func match(x, want float64) float64 {
	switch {
	case !known(want) || x == 0 && want == 0:
		return math.NaN()
	case near(x, want, roughly):
		return 1
	case nearScaled(x, want, roughly):
		return 0.9
	}
	return 0
}

// usualDivisors are those that a sheet may apply with no column to show them.
var usualDivisors = [...]float64{math.Sqrt(3), 2, math.Sqrt(12), math.Sqrt(6), math.Sqrt2, 3, math.Sqrt(5), math.Sqrt(10), math.Sqrt(24)}

// byUsualDivisor is match for a width that still has to be divided.
func (s *search) byUsualDivisor(x, width float64) float64 {
	// Some divisor times some power of ten is near any ratio, so a mere "value" may not have both.
	if c := s.roles[Width]; c != nil && c.heading < vocabulary.LimitHeading && math.Abs(width) > 10*math.Abs(x) {
		return 0
	}
	best := 0.85 * match(x, width)
	for _, divisor := range usualDivisors {
		if fit := 0.95 * match(x, width/divisor); fit > best {
			best = fit
		}
		if best >= 0.95 {
			break
		}
	}
	return best
}

func (s *search) fromWidth(i int, x float64) float64 {
	switch width := s.value(Width, i); {
	case s.roles[Divisor] != nil:
		return match(x, width/s.value(Divisor, i))
	case s.roles[Weight] != nil:
		return match(x, width*s.value(Weight, i))
	default:
		return s.byUsualDivisor(x, width)
	}
}

func (s *search) fromStandard(i int, x float64) float64 {
	if s.roles[Standard] == nil && s.roles[Divisor] == nil && s.roles[Weight] == nil {
		return s.byUsualDivisor(x, s.value(Width, i)*s.sensitivity(i))
	}
	fit := match(x, s.standard(i)*s.sensitivity(i))
	if fit == 0 && s.roles[Sensitivity] == nil {
		// A relative budget divides by the estimate.
		if c := s.find(func(c *column) bool {
			return (c.heading == vocabulary.EstimateHeading || c.heading == vocabulary.ValueHeading) && !s.used(c)
		}); c != nil {
			return match(x, s.standard(i)/c.cells[i].number)
		}
	}
	return fit
}

func (s *search) fromContribution(i int, x float64) float64 {
	if s.roles[Contribution] == nil {
		return s.fromStandard(i, math.Sqrt(math.Abs(x)))
	}
	contribution := s.value(Contribution, i)
	if near(contribution, math.Sqrt(math.Abs(x)), roughly) && x != 0 {
		return 1
	}
	return match(x, contribution*contribution)
}
