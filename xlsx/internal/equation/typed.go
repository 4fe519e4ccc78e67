package equation

import (
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
)

// Belies returns the written equation of a budget's result and its value, where
// the sheet states another. The value is in the stated result's unit.
func (f *Finder) Belies(b *layout.Budget, rows []Row) (equation grid.Ref, value float64, ok bool) {
	equations, _ := f.writtenModels(b, rows)
	for _, c := range equations {
		if !c.named || c.guessed {
			continue
		}
		x := c.model.Eval(c.values)
		if (&judge{budget: b}).states(x) {
			return grid.Ref{}, 0, false
		}
		if finite(x) && x != 0 {
			equation, value, ok = c.cell, x*convention.Decade(b.Value.Value/x), true
		}
	}
	return equation, value, ok
}
