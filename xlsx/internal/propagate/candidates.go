package propagate

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Candidate is a cell that could be named as an input or as the output.
type Candidate struct {
	Caption
	Ref   grid.Ref
	Value float64
	// Sensitivity is the output's derivative by an input, or NaN.
	Sensitivity float64
}

// Inputs returns the output, and the typed numbers that it rests on in reading order.
// Of a lookup's table only the hit is among them.
func Inputs(engine *formula.Engine, output string) (Candidate, []Candidate, error) {
	result, err := findOutput(engine, output)
	if err != nil {
		return Candidate{}, nil, cmp.Or(engine.Err(), err)
	}
	cells := upstream(result, func(r grid.Ref) []grid.Ref {
		next := engine.Reads(r)
		// A branch that is not taken now may be within an input's uncertainty.
		for _, area := range engine.Precedents(r) {
			if area.Single() {
				next = append(next, area.First())
			}
		}
		return next
	})
	cells = slices.DeleteFunc(cells[1:], func(r grid.Ref) bool {
		status := engine.Status(r)
		return engine.Value(r).Kind != grid.Number || status != formula.Constant && status != formula.NotRecalculated
	})
	slices.SortFunc(cells, func(a, b grid.Ref) int { return cmp.Or(a.Sheet-b.Sheet, a.Row-b.Row, a.Col-b.Col) })
	all := candidates(engine, append([]grid.Ref{result}, cells...))
	addSensitivities(engine, result, cells, all[1:])
	return all[0], all[1:], engine.Err()
}

// addSensitivities helps to tell the inputs that matter. Where the model cannot be had, they stay unknown.
func addSensitivities(engine *formula.Engine, output grid.Ref, cells []grid.Ref, inputs []Candidate) {
	if len(cells) > MaxInputs {
		return
	}
	m, err := engine.Lower(output, cells)
	if err != nil {
		return
	}
	x := make([]float64, len(inputs))
	for i := range inputs {
		x[i] = inputs[i].Value
	}
	for i, c := range m.Gradient(x) {
		inputs[i].Sensitivity = c
	}
}

// Outputs returns the formulas whose number no other formula calculates with.
func Outputs(engine *formula.Engine) ([]Candidate, error) {
	var cells []grid.Ref
	isNumber := func(r grid.Ref) bool { return engine.Value(r).Kind == grid.Number }
	for _, sheet := range engine.Book().Sheets {
		for i := range sheet.Cells {
			r := grid.Ref{Sheet: sheet.Index, Row: sheet.Cells[i].Row, Col: sheet.Cells[i].Col}
			if sheet.Cells[i].Formula != nil && isNumber(r) && engine.Status(r) != formula.NotRecalculated &&
				len(engine.Precedents(r)) > 0 && !slices.ContainsFunc(engine.Dependents(r), isNumber) {
				cells = append(cells, r)
			}
		}
	}
	return candidates(engine, cells), engine.Err()
}

func candidates(engine *formula.Engine, cells []grid.Ref) []Candidate {
	captions, out := newCaptioner(engine), make([]Candidate, len(cells))
	for i, r := range cells {
		out[i] = Candidate{Caption: captions.of(r), Ref: r, Value: engine.Value(r).Num, Sensitivity: math.NaN()}
	}
	return out
}
