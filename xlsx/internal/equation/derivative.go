package equation

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
)

// maxFix is the longest formula that is still worth offering in place of a number.
const maxFix = 160

// Derivative writes a formula whose value is right for a row's coefficient, or
// "" if there is no short one. address writes a cell as the formula needs it.
func (b *Binding) Derivative(row int, right float64, address func(grid.Ref) string) string {
	symbols, input := b.model.Inputs(), b.inputOf[row]
	d := b.model.Derivative(symbols[input])
	factor := right / d.Eval(b.values)
	if _, constant := d.Constant(); constant || !convention.PowerOfTen(factor) {
		return ""
	}
	if power, ok := b.power(input); ok && b.text == "" && convention.Equal(factor, 1) {
		// Labs know the derivative of a product of powers as n·y/x.
		times := strconv.FormatFloat(power, 'G', 6, 64) + "*"
		if convention.Equal(math.Abs(power), 1) {
			times = strings.TrimSuffix(times, "1*")
		}
		return "=" + times + address(b.cell) + "/" + address(b.cells[input])
	}
	g := model.NewGraph()
	args := make([]model.Node, len(symbols))
	for i, cell := range b.cells {
		if args[i] = g.Const(b.values[i]); cell.Valid() {
			args[i] = g.Input(address(cell))
		}
	}
	factor = math.Copysign(convention.Decade(factor), factor)
	text, err := g.Model("", g.Apply(model.Mul, g.Embed(d, args), g.Const(factor))).Excel(func(cell string) string { return cell })
	if err != nil || len(text) > maxFix {
		return ""
	}
	return "=" + text
}

// power returns n where the model is an input's n-th power times the rest: then
// x·c/y stays the same when all inputs move.
func (b *Binding) power(input int) (float64, bool) {
	at := func(x []float64) float64 { return x[input] * b.model.Gradient(x)[input] / b.model.Eval(x) }
	moved := slices.Clone(b.values)
	for i := range moved {
		moved[i] += (math.Abs(moved[i]) + 1) / float64(10+i)
	}
	n := at(b.values)
	return n, n != 0 && convention.Near(at(moved), n, convention.Digits)
}
