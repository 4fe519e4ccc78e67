package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// checkCertificate holds the list's u against the certificate data beside it.
func (c *checker) checkCertificate(in *input, s *labels.ReferenceStandard) {
	cert := c.certificate(s)
	cause, wrong := c.departure(s, cert)
	if !wrong {
		return
	}
	holds, right := s.Standard.Value, cert.standard().Value
	f := rule.Finding{
		Rule: rule.ReferenceStandard, Cell: s.Standard.Cell, Message: notFromCertificate, Expected: right, Fix: cert.formula(s),
		Args: []lang.Text{
			nominal(s), measure(holds, 3, cert.unit), measure(cert.expanded(), 3, cert.unit), figure(cert.k), measure(right, 3, cert.unit), cause, c.othersLike(s),
		},
	}
	if size := in.size(); math.Abs(in.standard()-c.lists.in(s.Standard, c.sizeUnit(in))) > size.Slack/in.divisor()+convention.Rounded*in.standard() {
		f.Effect, f.Severity = unknownEffect(in.owner), report.Note // the row does not use it
		c.raise(f)
		return
	}
	f.Effect = c.effectOfRow(in, s.Standard.Cell, right, right/holds)
	if cause.EN == "" && holds > right && holds < 5*right {
		f.Severity = report.Note // on the safe side, and perhaps on purpose
		c.raise(f)
		return
	}
	c.raiseAndMend(in, f, right/holds)
}

// departure reports whether a listed u is not the certificate's, and why, if that shows.
func (c *checker) departure(s *labels.ReferenceStandard, cert certificate) (cause lang.Text, wrong bool) {
	listed, right := layout.Read(c.e, s.Standard.Cell), cert.standard().Value
	is := func(u float64) bool {
		return math.Abs(listed.Value-u) <= min(listed.Slack, u/10)+convention.Rounded*u
	}
	// Some certificates mean their two terms to be added in quadrature.
	quadrature := math.Abs(listed.Value-math.Hypot(cert.fixed, cert.growing)/cert.k) <= min(listed.Slack, right/100)+convention.ThreeDigits*right
	switch {
	case !listed.Known || listed.Value == 0 || !(right > 0) || is(right) || quadrature:
		return cause, false
	case is(cert.fixed/cert.k) && s.Nominal.Unit != cert.unit && s.Nominal.Unit != "" && cert.unit != "":
		return slopeLost.With(measure(cert.growing, 3, cert.unit), lang.Plain(s.Nominal.Unit), lang.Plain(cert.unit)), true
	case is(cert.fixed / cert.k):
		return slopeMissing.With(measure(cert.growing, 3, cert.unit)), true
	case is(cert.expanded()):
		return notDivided, true
	}
	data := []grid.Ref{s.Nominal.Cell, s.Value.Cell, s.Expanded.Cell, s.Intercept.Cell, s.Slope.Cell, s.K.Cell}
	addsMore := slices.ContainsFunc(c.e.Reads(listed.Cell), func(cell grid.Ref) bool { return !slices.Contains(data, cell) })
	return cause, listed.Value < right || !addsMore
}

// othersLike lists the standards that no budget uses today, but whose u is wrong too.
func (c *checker) othersLike(s *labels.ReferenceStandard) lang.Text {
	var cells []string
	for _, other := range c.lists.standards() {
		if cause, wrong := c.departure(&other, c.certificate(&other)); wrong && cause.EN != "" && other.Standard.Cell != s.Standard.Cell && len(cells) < 8 {
			cells = append(cells, c.book.AddressFrom(other.Standard.Cell, s.Standard.Cell))
		}
	}
	if len(cells) == 0 {
		return lang.Text{}
	}
	return likewise.With(lang.Plain(strings.Join(cells, ", ")))
}

// certificate is a standard's U = fixed + growing, in the unit of its listed u.
type certificate struct {
	fixed, growing, k float64
	unit              string
	// fixedFactor and slopeFactor bring the listed figures to that unit.
	fixedFactor, slopeFactor float64
}

func (cert certificate) expanded() float64 { return cert.fixed + cert.growing }

func (cert certificate) standard() labels.Measure {
	return labels.Measure{Value: cert.expanded() / cert.k, Unit: cert.unit}
}

func (c *checker) certificate(s *labels.ReferenceStandard) certificate {
	fixed := s.Intercept
	if !fixed.Known() {
		fixed = s.Expanded
	}
	cert := certificate{k: s.K.Value, unit: cmp.Or(s.Standard.Unit, fixed.Unit)}
	cert.fixedFactor = c.lists.in(labels.Measure{Value: 1, Unit: fixed.Unit}, cert.unit)
	cert.fixed = fixed.Value * cert.fixedFactor
	if s.Intercept.Known() && s.Slope.Known() && s.Slope.Value != 0 {
		cert.slopeFactor = c.slopeFactor(s, cert.unit)
		cert.growing = s.Slope.Value * s.Nominal.Value * cert.slopeFactor
	}
	return cert
}

// slopeFactor turns slope × nominal value into the unit of u. Labs head the slope
// loosely, as "1/mm" or not at all; then its size tells, since the relative U of
// a standard lies between about 10⁻⁸ and 10⁻⁴.
func (c *checker) slopeFactor(s *labels.ReferenceStandard, unit string) float64 {
	toUnit := c.lists.in(labels.Measure{Value: 1, Unit: s.Nominal.Unit}, unit)
	if ratio, ok := c.units.Parse(s.Slope.Unit); ok && ratio.Dimensionless() {
		return ratio.Factor() * toUnit
	}
	if s.Nominal.Unit == "" || unit == "" {
		return math.NaN()
	}
	for _, relative := range []float64{1, 1e-3, 1e-6} {
		if math.Abs(s.Slope.Value)*relative < 2e-5 {
			return relative * toUnit
		}
	}
	return math.NaN()
}

// formula writes U/k from the cells of the standard's line.
func (cert certificate) formula(s *labels.ReferenceStandard) string {
	number := func(x float64) string { return strconv.FormatFloat(x, 'G', 12, 64) }
	times := func(factor float64) string {
		if convention.Equal(factor, 1) {
			return ""
		}
		return "*" + number(factor)
	}
	k := number(cert.k)
	if s.K.Cell.Valid() {
		k = s.K.Cell.A1()
	}
	fixed := cmp.Or(s.Intercept.Cell, s.Expanded.Cell).A1() + times(cert.fixedFactor)
	if cert.growing == 0 {
		return "=" + fixed + "/" + k
	}
	return "=(" + fixed + "+" + s.Slope.Cell.A1() + "*" + s.Nominal.Cell.A1() + times(cert.slopeFactor) + ")/" + k
}
