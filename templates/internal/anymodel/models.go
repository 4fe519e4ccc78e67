package anymodel

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gumsheet/budget/model"
	"gumsheet/budget/unit"
	"gumsheet/templates/internal/budgetsheet"
	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/lang"
)

const maxModels = 20

// result is one equation, ready for its sheet.
type result struct {
	// model takes each input in its own unit; equation is its text.
	model          *model.Model
	equation, unit string
}

func symbolsOf(inputs []input) []string {
	var symbols []string
	for _, in := range inputs {
		symbols = append(symbols, in.symbol)
	}
	return symbols
}

func parseModels(job *spec.Job, inputs []input) ([]*model.Model, error) {
	if len(job.Models) > maxModels {
		return nil, data.Setting("--model", "", job.Language).Fault(msgTooMany.With(lang.Int(maxModels)))
	}
	models, err := model.ParseAll(job.Models, symbolsOf(inputs)...)
	fault, ok := errors.AsType[*model.ParseError](err)
	if !ok {
		return models, err
	}
	what := budgetsheet.Explain(err)
	if errors.Is(err, model.ErrUnknownSymbol) {
		what = lang.Join("; ", what, missingRow(job, inputs, fault.Text))
	}
	return nil, msgInModel.With(lang.Int(fault.Equation+1), what)
}

// missingRow points at the row that was most likely meant: one whose symbol no equation holds.
func missingRow(job *spec.Job, inputs []input, symbol string) lang.Text {
	models, err := model.ParseAll(job.Models)
	for _, in := range inputs {
		if err == nil && !slices.ContainsFunc(models, func(m *model.Model) bool { return m.Uses(in.symbol) }) {
			return lang.Explain(in.row.Cell("symbol").Fault(msgMeantRow.With(data.Quote(in.symbol))))
		}
	}
	return lang.Explain(job.Table.Fault(msgNoRow.With(data.Quote(symbol))))
}

// readUnits parses the inputs' units, as far as they are given and known.
func readUnits(job *spec.Job, inputs []input) map[string]unit.Unit {
	units := map[string]unit.Unit{}
	var celsius, kelvin bool
	for _, in := range inputs {
		u, err := unit.Parse(in.unit)
		if err == nil {
			units[in.symbol] = u
			celsius = celsius || slices.Contains([]string{"°c", "degc", "celsius"}, strings.ToLower(u.String()))
			kelvin = kelvin || u.String() == "K" && in.value > 100
		}
	}
	if celsius && kelvin {
		job.Note(msgNoOffset)
	}
	return units
}

// checkUnknownUnits lets a unit such as "digit" pass where it is only multiplied.
// Added to a known unit, a misspelt mg could be off by a factor of 1000.
func checkUnknownUnits(job *spec.Job, models []*model.Model, inputs []input, known map[string]unit.Unit) error {
	foreign, _ := unit.Parse("cd^7")
	for _, in := range inputs {
		if _, ok := known[in.symbol]; ok || len(known) == 0 {
			continue
		}
		probe := maps.Clone(known)
		probe[in.symbol] = foreign
		added := slices.ContainsFunc(models, func(m *model.Model) bool {
			_, before := m.Convert(known)
			_, after := m.Convert(probe)
			return before == nil && after != nil
		})
		switch cell := in.row.Cell("unit"); {
		case in.unit != "" && added:
			return cell.Fault(msgUnitNeeded.With(data.Quote(in.unit)))
		case in.unit != "":
			job.Note(lang.Explain(cell.Fault(msgUnknownUnit.With(data.Quote(in.unit)))))
		case added:
			job.Note(lang.Explain(cell.Fault(msgUnitTaken.With(data.Quote(in.symbol)))))
		}
	}
	return nil
}

func wantedUnits(job *spec.Job, count int) ([]string, error) {
	wanted := strings.Split(job.Text("unit"), ";")
	for i := range wanted {
		wanted[i] = strings.TrimSpace(wanted[i])
		if len([]rune(wanted[i])) > 40 {
			return nil, job.Fault("unit", msgLongText)
		}
	}
	if len(wanted) == 1 {
		return slices.Repeat(wanted, count), nil
	}
	if len(wanted) != count {
		return nil, job.Fault("unit", msgUnitCount.With(lang.Int(len(wanted)), lang.Int(count)))
	}
	return wanted, nil
}

func readResults(job *spec.Job, models []*model.Model, inputs []input) ([]result, error) {
	wanted, err := wantedUnits(job, len(models))
	if err != nil {
		return nil, err
	}
	units := readUnits(job, inputs)
	if err := checkUnknownUnits(job, models, inputs, units); err != nil {
		return nil, err
	}
	var results []result
	for i, m := range models {
		r, err := convert(job, m, units, wanted[i])
		if err != nil {
			return nil, msgInModel.With(lang.Int(i+1), budgetsheet.Explain(err))
		}
		r.equation = budgetsheet.EquationText(job.Models[i], r.model)
		if r.model.String() != m.String() {
			job.Note(msgConverted.With(lang.Plain(r.equation)))
		}
		if len(inputs) > 0 && !slices.ContainsFunc(symbolsOf(inputs), r.model.Uses) {
			return nil, msgInModel.With(lang.Int(i+1), msgNoInput)
		}
		results = append(results, r)
	}
	return results, nil
}

func convert(job *spec.Job, m *model.Model, units map[string]unit.Unit, wanted string) (result, error) {
	defer delete(units, m.Name())
	target, err := unit.Parse(wanted)
	if err == nil {
		units[m.Name()] = target
	} else if wanted != "" {
		job.Note(lang.Explain(job.Fault("unit", msgUnknownUnit.With(data.Quote(wanted)))))
	}
	c, err := m.Convert(units)
	if err != nil {
		return result{}, err
	}
	r := result{model: c.Model, unit: wanted}
	switch {
	case wanted != "":
		if c.Held {
			job.Note(msgHeld.With(lang.Plain(m.Name())))
		}
	case !slices.ContainsFunc(m.Inputs(), func(symbol string) bool { _, ok := units[symbol]; return ok }):
	case c.Assumed || holdsFactor(m, units, c):
		job.Note(msgUnitOpen.With(lang.Plain(m.Name())))
	default:
		r.unit = c.Unit.String()
	}
	return r, nil
}

// holdsFactor reports whether a number in the equation may be a unit factor, as
// in 1000*m/V. The inputs' units then do not tell the result's.
func holdsFactor(m *model.Model, units map[string]unit.Unit, plain model.Conversion) bool {
	for _, exponent := range []int{-12, -9, -6, -3, -2, 2, 3, 6, 9} {
		scale, _ := unit.Parse("1e" + strconv.Itoa(exponent))
		units[m.Name()] = plain.Unit.Mul(scale)
		if c, err := m.Convert(units); err == nil && c.Model.String() == plain.Model.String() {
			return true
		}
	}
	return false
}
