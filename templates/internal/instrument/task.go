package instrument

import (
	"cmp"

	"gumsheet/templates/internal/budgetsheet"
	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
)

// writeTask describes the calibration in words.
func (x *writer) writeTask(s *compose.Sheet) {
	w := x.w
	s.Widths(28, 48, 8, 12)
	s.Put(1, 1, compose.Text(w.Book.Title).As(compose.Title))
	s.Put(2, 1, w.Text(budgetsheet.NoteInputs).As(compose.Note))
	row := 4
	for _, k := range x.describingKeys() {
		if k.Name != "title" {
			s.Put(row, 1, w.Text(k.Label), compose.Text(x.Text(k.Name)).As(compose.Input).Format("@").Wrap())
			row++
		}
	}
	if len(x.Procedure) > 0 {
		s.Put(row+1, 1, w.Text(titleProcedure).As(compose.Heading))
		row += 2
	}
	for _, paragraph := range x.Procedure {
		row = s.Paragraph(row, 1, 4, w.Say(paragraph.Text), compose.Body)
		s.Height(row, 5)
		row++
	}
	s.Put(row+1, 1, w.Text(titleCauses).As(compose.Heading))
	w.Headers(s, row+2, 1, "llcl", headCause, headWhy, budgetsheet.HeadSymbol, budgetsheet.HeadDistribution)
	row += 3
	for _, i := range x.used(x.main) {
		if i.From != fromNominal && (i.width != nil || i.value == nil) {
			s.Put(row, 1, w.Text(i.Name.Text).As(compose.Entry).Wrap(), w.Text(i.Cause.Text).As(compose.Entry).Wrap(),
				compose.Text(i.Symbol).As(compose.Entry).Center(), compose.Formula(x.chosen[i.Symbol].String()).As(compose.Entry))
			row++
		}
	}
}

// writeKeys shows the equations, and holds the figures that the lab sets.
func (x *writer) writeKeys(s *compose.Sheet) {
	w := x.w
	s.Widths(5, 45, 11, 8, 27)
	s.Put(1, 1, w.Text(sheetModel).As(compose.Title))
	row := 3
	for _, e := range append([]equation{x.main}, x.subs...) {
		w.Equation(s, row, 2, 5, e.text)
		row++
	}
	w.Headers(s, row+1, 1, "llrcl", budgetsheet.HeadNumber, headDefinition, headValue, budgetsheet.HeadUnit, headSource)
	row += 2
	pooled := keyEntry{Name: "pooled_s", Label: words{labelPooled}, Unit: x.readingUnit, Sign: "not negative", Remark: words{remarkPooled}}
	for n, k := range append(x.Keys[:len(x.Keys):len(x.Keys)], pooled) {
		value, remark := compose.Number(x.number(x.points[0], k.Name)).As(compose.Input), w.Text(k.Remark.Text).As(compose.Input)
		if k.PerPoint && x.pointwise(k.Name) {
			value, remark = compose.Blank().As(compose.Entry), w.Text(remarkPointwise.With(sheetReadings)).As(compose.Entry)
		}
		s.Put(row, 1, compose.Number(float64(n+1)).As(compose.Entry).Left(), w.Text(cmp.Or(k.Label.Text, lang.Plain(k.Name))).As(compose.Entry).Wrap(),
			value, compose.Text(k.Unit).As(compose.Entry).Center(), remark.Wrap())
		x.names[k.Name] = w.Name(w.Signed(s.At(row, 3), signs[k.Sign]), w.Say(lang.Text{EN: k.Name, DE: data.German(k.Name)}))
		row++
	}
	s.Put(row+1, 1, w.Text(titleSymbols).As(compose.Heading))
	row += 2
	for _, i := range x.inputs {
		s.Put(row, 1, compose.Text(i.Symbol).Bold(), w.Text(i.Name.Text))
		row++
	}
}

// The columns of the table of standards, counted from the nominal value.
const (
	lookUpCertified = 2
	lookUpStandard  = 3
	spareStandards  = 8
)

// writeStandards lists the lab's standards with the figures of their certificates.
func (x *writer) writeStandards(s *compose.Sheet) {
	w := x.w
	s.Widths(4, 11, 13, 12, 11, 11, 6, 28)
	s.Put(1, 1, w.Text(cmp.Or(x.Standards.Title.Text, sheetStandards)).As(compose.Title))
	s.Put(2, 1, w.Text(noteStandards).As(compose.Note))
	const top = 6
	w.Headers(s, top-2, 1, "lrrrrrcl", budgetsheet.HeadNumber, headNominal, headCertified, headStandard, headIntercept, headSlope, lang.Plain("k"), headCertificate)
	for i, unit := range []string{"", x.NominalUnit, x.NominalUnit, x.Standards.Unit, x.Standards.Unit, x.NominalUnit + "/" + x.NominalUnit, "", ""} {
		s.Put(top-1, 1+i, compose.Text(unit).As(compose.Entry).Right())
	}
	bottom := top + len(x.standards) + spareStandards - 1
	for row := top; row <= bottom; row++ {
		cell := func(col int) string { return s.At(row, col).A1() }
		s.Put(row, 1, compose.Number(float64(row-top+1)).As(compose.Entry).Left())
		s.Put(row, 2, x.standardCells(row-top)...)
		w.FigureLike(s.At(row, 4), budgetsheet.Formula(`IF(COUNT(%[1]s,%[2]s,%[3]s,%[6]s)<4,"",(%[3]s+%[4]s*%[5]s)/%[6]s)`,
			cell(2), cell(3), cell(5), cell(6), scaled("ABS("+cell(2)+")", x.NominalUnit, x.Standards.Unit), cell(7)).As(compose.Entry), s.At(top, 4), 3)
	}
	w.AnyNumber(s.Range(top, 2, bottom, 3))
	w.Signed(s.Range(top, 5, bottom, 6), spec.NotNegative)
	w.Signed(s.Range(top, 7, bottom, 7), spec.Positive)
	x.standardsName = w.Name(s.Range(top, 2, bottom, 4), w.Say(sheetStandards))
	x.nominalsName = w.Name(s.Range(top, 2, bottom, 2), w.Say(nameNominals))
	// A lookup finds only the first of two standards with the same nominal value.
	s.Range(top, 2, bottom, 2).Highlight("COUNTIF("+s.Range(top, 2, bottom, 2).Abs()+","+s.At(top, 2).A1()+")>1", compose.Bad)
}

func (x *writer) standardCells(n int) []compose.Cell {
	number := func(v float64) compose.Cell { return compose.Number(v).As(compose.Input) }
	blank := compose.Blank().As(compose.Input)
	if n >= len(x.standards) {
		return []compose.Cell{blank, blank, {}, blank, blank, blank.Center(), blank}
	}
	p := x.standards[n]
	return []compose.Cell{
		number(p.nominal), number(x.certified(p)), {}, number(x.number(p, "U")), number(x.number(p, "U_slope")), number(p.coverageFactor()).Center(),
		compose.Text(cmp.Or(p.certificate, x.Text("certificate"))).As(compose.Input).Wrap(),
	}
}
