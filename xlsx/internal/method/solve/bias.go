package solve

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/bias"
	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	biasRemark = t("The deviation b = {0} is not corrected. U covers it exactly, and u is √(u² + b²).",
		"Die Abweichung b = {0} ist nicht korrigiert. U deckt sie exakt ab, und u ist √(u² + b²).")
	workpieceRange   = t("The result holds only from {0} °C to {1} °C.", "Das Ergebnis gilt nur von {0} °C bis {1} °C.")
	workpieceNoRange = t("The result holds only for the temperatures met during the repeats. Record their range here.",
		"Das Ergebnis gilt nur für die Temperaturen während der Wiederholungen. Tragen Sie deren Bereich hier ein.")
	workpieceSpots = t("Repeats at the same spots miss the workpiece's form deviation, which makes U too small. Probe different spots, and record that here.",
		"Wiederholungen an denselben Stellen erfassen die Formabweichung des Werkstücks nicht; U wird dann zu klein. Tasten Sie verschiedene Stellen an und vermerken Sie das hier.")
	workpieceFew = t("There are {0} repeats. ISO/TS 15530-3 asks for at least 20, since it takes u_p as well known.",
		"Es sind {0} Wiederholungen. ISO/TS 15530-3 verlangt mindestens 20, da u_p als gut bekannt angesetzt wird.")
	workpieceNoU = t("The uncertainty of the workpiece's calibration is missing, so U is too small.", "Die Unsicherheit der Kalibrierung des Werkstücks fehlt, U ist daher zu klein.")
)

func (w *work) bias() error {
	if w.sheet.Variant == "workpiece" {
		return w.workpiece()
	}
	if err := cmp.Or(w.need("u"), w.need("b")); err != nil {
		return err
	}
	r, err := bias.Deviation{Standard: w.Numbers["u"], B: w.Numbers["b"], Level: w.level()}.Evaluate()
	if err == nil {
		w.addBias(r, math.NaN(), infinite, w.input("u", budget.Normal, r.Standard, infinite))
	}
	return err
}

func (w *work) addBias(r bias.Result, value, dof float64, inputs ...report.Input) *Result {
	w.set(map[string]float64{
		"u": r.Standard, "b": r.B, "linear": r.Linear, "quadratic": r.Quadratic,
		"linear_excess": r.Linear/r.Expanded - 1, "quadratic_excess": r.Quadratic/r.Expanded - 1,
	})
	at := stated("", "combined", "dof", "factor", "exact")
	if !math.IsNaN(value) {
		at.Value.Key = "mean"
	}
	result := w.add(outcome{"bias", w.Texts["unit"], value, r.Combined, dof, r.Expanded, "exact", r.Level}, at,
		append(inputs, w.input("b", budget.TwoPoint, math.Abs(r.B), infinite))...)
	result.Figures, result.Remarks = w.figures("u", "b", "linear", "linear_excess", "quadratic", "quadratic_excess"), []lang.Text{biasRemark.With(w.number(r.B, 4))}
	for i, f := range result.Figures {
		if w.sheet.Entry(f.Key).Format == blueprint.Percent {
			result.Figures[i].Value, result.Figures[i].Unit = 100*f.Value, "%"
		}
	}
	result.Charts = []report.Chart{w.densityChart(r)}
	return result
}

func (w *work) densityChart(r bias.Result) report.Chart {
	// Each half is drawn about its own peak, which may be narrow against b.
	b := math.Abs(r.B)
	inner := max(0, b-5*r.Standard)
	right := trace(blueprint.NameDensity, report.Line, 81, func(along float64) (float64, float64) {
		x := inner + along*(b+4*r.Standard-inner)
		return x, r.Density(x)
	})
	density := right
	density.X, density.Y = nil, nil
	for i, x := range slices.Backward(right.X) {
		density.X, density.Y = append(density.X, -x), append(density.Y, right.Y[i])
	}
	density.X, density.Y = append(density.X, right.X...), append(density.Y, right.Y...)
	limit := func(x float64) report.Series {
		return report.Series{Name: blueprint.NameLimits, Style: report.Limit, X: []float64{x, x}, Y: []float64{0, slices.Max(right.Y)}}
	}
	return w.chart(0, w.Texts["unit"], "", density, limit(-r.Expanded), limit(r.Expanded))
}

func (w *work) workpiece() error {
	if err := cmp.Or(w.enough("value", 2), w.need("certified")); err != nil {
		return err
	}
	p := bias.Workpiece{
		Repeats: w.Columns["value"], Calibrated: w.Numbers["certified"],
		Calibration: w.Numbers["u_cal"], Variation: w.Numbers["u_w"], K: w.Numbers["k"], Level: w.level(),
	}
	r, err := p.Evaluate()
	if err != nil {
		return err
	}
	n := len(p.Repeats)
	w.set(map[string]float64{"n": float64(n), "u_p": r.Procedure, "iso": r.ISO})
	result := w.addBias(r.Result, r.Mean, r.DOF, w.input("u_cal", budget.Normal, p.Calibration, infinite),
		w.input("u_p", budget.Normal, r.Procedure, float64(n-1)), w.input("u_w", budget.Normal, p.Variation, infinite))
	result.Figures = append(w.figures("iso", "n", "u_p"), result.Figures...)
	if w.need("temperature_min") == nil && w.need("temperature_max") == nil {
		result.Remarks = append(result.Remarks, workpieceRange.With(lang.Number(w.Numbers["temperature_min"], 4), lang.Number(w.Numbers["temperature_max"], 4)))
	} else {
		w.advise(Place{Key: "temperature_min"}, rule.OmittedInput, report.Note, workpieceNoRange)
	}
	if severity, ok := map[string]report.Severity{"unknown": report.Note, "same": report.Warning}[w.Texts["spots"]]; ok {
		w.advise(Place{Key: "spots"}, rule.OmittedInput, severity, workpieceSpots)
	}
	if n < 20 {
		w.advise(Place{Key: "n"}, rule.DOF, report.Note, workpieceFew.With(lang.Int(n)))
	}
	if w.need("u_cal") != nil {
		w.advise(Place{Key: "u_cal"}, rule.OmittedInput, report.Warning, workpieceNoU)
	}
	return nil
}
