package audit

import (
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var staleValue = Rule{
	ID:    "stale-value",
	Title: lang.Text{EN: "A stored value is out of date", DE: "Ein gespeicherter Wert ist veraltet"},
	Explanation: lang.Text{
		EN: "The value saved in a cell is not what its formula gives. The workbook was saved with automatic calculation switched off, or another program changed it. What is printed from it shows the old figures. Recalculate everything (Ctrl+Alt+F9) and save.",
		DE: "Der in einer Zelle gespeicherte Wert ist nicht das Ergebnis ihrer Formel. Die Arbeitsmappe wurde bei abgeschalteter automatischer Berechnung gespeichert oder von einem anderen Programm geändert. Ein Ausdruck zeigt die alten Werte. Alles neu berechnen (Strg+Alt+F9) und speichern.",
	},
}

var isStale = lang.Text{
	EN: "The cell shows {0}, but its formula gives {1}: the workbook was saved without being recalculated. Recalculate it (Ctrl+Alt+F9) and save.",
	DE: "Die Zelle zeigt {0}, ihre Formel ergibt aber {1}: Die Arbeitsmappe wurde ohne Neuberechnung gespeichert. Neu berechnen (Strg+Alt+F9) und speichern.",
}

// One recalculation mends every stale cell, so the first few tell the story.
const maxStale = 50

func checkStale(c *checker) {
	differs := func(cell grid.Ref) bool { return c.e.Status(cell) == formula.Differs }
	inherits := c.reading(differs)
	reported := 0
	for _, cell := range c.trace.cells {
		if !differs(cell) || inherits(cell) {
			continue
		}
		right := c.e.Value(cell)
		f := finding{
			rule: &staleValue, cell: cell, message: isStale, expected: right.Num,
			args:   []lang.Text{show(c.book.Value(cell)), show(right)},
			effect: c.effectBetween(cell, c.book.Value, c.e.Value),
		}
		// A stale result beside a fresh U is as wrong on the certificate.
		if slices.ContainsFunc(f.effect.accounts, c.statesStaleValue) {
			f.severity = report.Error
		}
		c.raise(f)
		if reported++; reported == maxStale {
			return
		}
	}
}

// statesStaleValue reports whether a budget's stored result is off by more than a tenth of its u.
func (c *checker) statesStaleValue(a *account) bool {
	if !a.Value.Known || c.e.Status(a.Value.Cell) != formula.Differs {
		return false
	}
	off := c.book.Value(a.Value.Cell).Num - a.Value.Value
	return 10*max(off, -off) > a.Combined.Value
}
