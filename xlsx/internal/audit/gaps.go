package audit

import (
	"slices"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	emptyFactor = lang.Text{
		EN: "The cell is empty, so {0} is multiplied by 0 and drops out of the budget. Enter the factor, or 0 if that is meant.",
		DE: "Die Zelle ist leer; {0} wird deshalb mit 0 multipliziert und fällt aus dem Budget. Den Faktor eintragen, oder 0, wenn das gewollt ist.",
	}
	unreadWidth = lang.Text{
		EN: "{1} cannot be read as a number, so the contribution of {0} was taken unchecked.",
		DE: "{1} lässt sich nicht als Zahl lesen; der Beitrag von {0} wurde deshalb ungeprüft übernommen.",
	}
)

// checkEmptyFactor finds a row that drops out because its formula multiplies by an empty cell.
func (c *checker) checkEmptyFactor(in *input) {
	if in.entered != 0 || !in.Width.Known && !in.Standard.Known || in.Width.Value == 0 && in.Standard.Value == 0 {
		return
	}
	for _, cell := range []grid.Ref{in.Weight.Cell, in.Sensitivity.Cell} {
		if cell.Valid() && c.book.Cell(cell) == nil && slices.ContainsFunc(in.Cells(), func(user grid.Ref) bool { return layout.ProductIn(c.e, user).Power(cell) > 0 }) {
			c.raise(finding{
				rule: &contribution, cell: cell, message: emptyFactor, subject: in.Name, severity: report.Warning,
				args: []lang.Text{in.label()}, effect: unknownEffect(in.account),
			})
		}
	}
}

// checkUnreadWidth finds a row whose typed contribution has a divisor, but no figure that we can divide.
func (c *checker) checkUnreadWidth(in *input) {
	if in.Width.Known || !in.Width.Cell.Valid() || !in.restarted.Typed || in.Sub != nil || !in.Divisor.Known && !in.Weight.Known {
		return
	}
	if v := c.e.Value(in.Width.Cell); v.Kind == grid.Error || v.Kind == grid.Text && strings.ContainsFunc(v.Str, unicode.IsDigit) {
		c.raise(finding{
			rule: &contribution, cell: in.Width.Cell, message: unreadWidth, subject: in.Name, severity: report.Warning,
			args: []lang.Text{in.label(), quoted(v.Str)}, effect: unknownEffect(in.account),
		})
	}
}
