package blueprint

import (
	"slices"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/report"
)

var (
	labelU = t("Standard uncertainty without the deviation", "Standardunsicherheit ohne die Abweichung")
	labelB = t("Known deviation, left uncorrected", "Bekannte, nicht korrigierte Abweichung")

	// NameDensity names the curve in the chart of a deviation.
	NameDensity = t("density", "Dichte")
)

func deviationSheet() *Sheet {
	const missing = "N({u})<=0"
	s := biasSheet(missing, `"∞"`, "")
	s.Variant, s.Title = "deviation", t("Uncorrected systematic deviation", "Nicht korrigierte systematische Abweichung")
	s.Lead = t("The exact U of a result that keeps a known deviation b, beside the two usual shortcuts.",
		"Das exakte U eines Ergebnisses, in dem eine bekannte Abweichung b bleibt, neben den beiden üblichen Näherungen.")
	s.Sections = slices.Insert(s.Sections, 0, Section{Title: titleSettings, Lines: []Line{
		quantityLine(), unitLine(), levelLine(),
		line(labelU, "u", unit, setting("u", Positive).measured()),
		line(labelB, "b", unit, setting("b", AnySign).measured()),
	}})
	return s.waitFor(missing)
}

func workpieceSheet() *Sheet {
	const missing = "{n}<2"
	s := biasSheet(missing, dofFormula("{combined}", "{u_p}", "({n}-1)"), "{mean}")
	s.Variant, s.Title = "workpiece", t("Uncertainty from a calibrated workpiece", "Messunsicherheit mit kalibriertem Werkstück")
	s.Lead = t("After ISO/TS 15530-3, with the exact U beside it. The result holds only for the temperatures recorded here.",
		"Nach ISO/TS 15530-3, daneben das exakte U. Das Ergebnis gilt nur für die hier erfassten Temperaturen.")
	s.Sections = slices.Insert(s.Sections, 0, Section{Title: titleSettings, Lines: []Line{
		quantityLine(), unitLine(), levelLine(),
		line(t("Calibrated value of the workpiece", "Kalibrierwert des Werkstücks"), "x_cal", unit, setting("certified", AnySign)),
		line(t("Standard uncertainty of its calibration", "Standardunsicherheit seiner Kalibrierung"), "u_cal", unit, setting("u_cal", NotNegative)).
			hint("U/k from its certificate", "U/k aus seinem Kalibrierschein"),
		line(t("Spread of material and manufacture", "Streuung von Werkstoff und Fertigung"), "u_w", unit, setting("u_w", NotNegative)).
			hint("as a standard uncertainty", "als Standardunsicherheit"),
		line(t("Coverage factor of the standard's formula", "Erweiterungsfaktor in der Formel der Norm"), "k", "", setting("k", Positive).or(2)),
		line(t("Spots probed in the repeats", "Antaststellen der Wiederholungen"), "", "", choice("spots",
			Option{"unknown", t("not recorded", "nicht erfasst")}, Option{"different", t("different", "verschieden")}, Option{"same", t("the same", "dieselben")})).
			hint("the same spots miss form deviation", "an denselben Stellen fehlt die Formabweichung"),
		line(t("Lowest temperature during the repeats", "Tiefste Temperatur der Wiederholungen"), "ϑ_min", "°C", setting("temperature_min", AnySign)),
		line(t("Highest temperature during the repeats", "Höchste Temperatur der Wiederholungen"), "ϑ_max", "°C", setting("temperature_max", AnySign)),
	}}, Section{Title: t("Result by ISO/TS 15530-3", "Ergebnis nach ISO/TS 15530-3"), Lines: []Line{
		line(t("Number of repeats", "Anzahl der Wiederholungen"), "n", "", computed("n", Count, "COUNT({value:})").unless(never)),
		line(t("Mean of the repeats", "Mittelwert der Wiederholungen"), "x̄", unit, computed("mean", Location, "AVERAGE({value:})")),
		line(t("Standard deviation of the repeats", "Standardabweichung der Wiederholungen"), "u_p", unit,
			computed("u_p", Spread, "STDEV({value:})").slips(slipPopulation)),
		line(labelU, "u", unit, computed("u", Spread, "SQRT({u_cal}^2+{u_p}^2+{u_w}^2)").raises(rule.Combination)),
		line(labelB, "b", unit, computed("b", Location, "{mean}-{certified}").raises(rule.UncorrectedBias)),
		line(t("Expanded uncertainty by the standard", "Erweiterte Unsicherheit nach der Norm"), "U_ISO", unit,
			computed("iso", Spread, "{k}*{u}+ABS({b})").raises(rule.UncorrectedBias).headline()).hint("k·u + |b|", "k·u + |b|"),
	}})
	s.Tables = []Table{{Title: t("Repeats", "Wiederholungen"), Spare: 20,
		Note: t("Measure the workpiece at least twenty times as you would a real part, and at different spots.",
			"Messen Sie das Werkstück mindestens zwanzigmal wie ein echtes Teil, und an verschiedenen Stellen."),
		Columns: []Line{
			numberColumn("no"),
			line(t("Reading", "Messwert"), "", unit, setting("value", AnySign).measured()),
			line(t("Less the calibrated value", "Abweichung vom Kalibrierwert"), "", unit,
				computed("deviation", Location, "{value}-{certified}").unless("NOT(ISNUMBER({value}))")),
		}}}
	return s.waitFor(missing)
}

// biasSheet is what both variants share, given fields u and b.
func biasSheet(missing, dof, value string) *Sheet {
	noRoot := "OR(" + missing + ",N({exact})<=0)"
	exact := supplied("exact", Spread).headline().slips(
		Slip{"2*{u}+ABS({b})", rule.UncorrectedBias, t("This is the shortcut 2u + |b|, not the exact U.", "Das ist die Näherung 2u + |b|, nicht das exakte U.")},
		Slip{"2*SQRT({u}^2+{b}^2)", rule.UncorrectedBias, t("This is the shortcut 2u′, not the exact U.", "Das ist die Näherung 2u′, nicht das exakte U.")},
		Slip{"2*{u}", rule.UncorrectedBias, t("This is 2u, which does not cover the deviation.", "Das ist 2u und deckt die Abweichung nicht ab.")})
	return &Sheet{
		Method: "bias", Tab: t("Bias", "Abweichung"), Widths: []float64{20, 12, 12, 12, 10},
		Sections: []Section{{Title: t("Exact result", "Exaktes Ergebnis"), Lines: []Line{
			line(t("Exact expanded uncertainty, deviation included", "Exakte erweiterte Unsicherheit samt Abweichung"), "U", unit, exact).telling().
				hint("from gumsheet: the root of P = p", "aus gumsheet: die Lösung von P = p"),
			line(t("Probability that this U covers", "Von diesem U überdeckte Wahrscheinlichkeit"), "P", "%",
				computed("coverage", Factor, "100*(NORMSDIST(({exact}-{b})/{u})-NORMSDIST((-{exact}-{b})/{u}))").unless(noRoot)).telling().
				hint("Φ((U − b)/u) − Φ((−U − b)/u)", "Φ((U − b)/u) − Φ((−U − b)/u)"),
			statusLine("ABS({coverage}-{level})<(100-{level})/5000", missing),
			line(labelStandard, "u′", unit, computed("combined", Spread, "SQRT({u}^2+{b}^2)").raises(rule.Combination)).hint("√(u² + b²)", "√(u² + b²)"),
			line(labelDOF, "ν", "", computed("dof", Degrees, dof).raises(rule.DOF)),
			line(t("Coverage factor that follows", "Daraus folgender Erweiterungsfaktor"), "k′", "",
				computed("factor", Factor, "{exact}/{combined}").unless(noRoot).raises(rule.CoverageFactor)),
			certificateLine(value, "{exact}", ""),
		}}, {Title: t("Shortcuts", "Näherungen"), Lines: []Line{
			line(t("Shortcut: deviation added to U", "Näherung: Abweichung zu U addiert"), "2u + |b|", unit,
				computed("linear", Spread, "2*{u}+ABS({b})").raises(rule.UncorrectedBias)).telling(),
			line(t("Excess of the added form", "Überschuss der addierten Form"), "", "", computed("linear_excess", Percent, "{linear}/{exact}-1").unless(noRoot)).
				hint("at most 14.8 % at p = 95 %", "höchstens 14,8 % bei p = 95 %"),
			line(t("Shortcut: deviation in quadrature", "Näherung: Abweichung quadratisch addiert"), "2u′", unit,
				computed("quadratic", Spread, "2*{combined}").raises(rule.UncorrectedBias)).telling(),
			line(t("Excess of the quadratic form", "Überschuss der quadratischen Form"), "", "", computed("quadratic_excess", Percent, "{quadratic}/{exact}-1").unless(noRoot)).
				hint("grows with b: 73 % at b = 10u", "wächst mit b: 73 % bei b = 10u"),
		}}},
		Helpers: []Helper{
			helper(161, "at", "(ABS({b})+4*{u})*(2*"+along+"-1)", "density", "(NORMDIST({at},{b},{u},FALSE)+NORMDIST(-{at},{b},{u},FALSE))/2"),
			helper(2, "left", "-{exact}", "right", "N({exact})", "height", "({i}-1)*MAX({density:})"),
		},
		Plots: []Plot{{Title: t("Density with the deviation's sign unknown", "Dichte bei unbekanntem Vorzeichen der Abweichung"),
			XTitle: t("Deviation from the result", "Abweichung vom Ergebnis"), YTitle: t("Probability density", "Wahrscheinlichkeitsdichte"), Traces: []Trace{
				{Name: NameDensity, Style: report.Line, X: "at", Y: "density"},
				{Name: NameLimits, Style: report.Limit, X: "left", Y: "height"},
				{Name: NameLimits, Style: report.Limit, X: "right", Y: "height"},
			}}},
	}
}
