package blueprint

import (
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	labelSlope     = t("Slope of the line", "Steigung der Geraden")
	labelIntercept = t("Intercept of the line", "Achsenabschnitt der Geraden")
	labelSxx       = t("Sum of squares of x about the pivot", "Quadratsumme der x um den Drehpunkt")
	labelPivot     = t("Pivot of the line", "Drehpunkt der Geraden")
	labelFitDOF    = t("Degrees of freedom of the fit", "Freiheitsgrade der Ausgleichung")
	headLine       = t("On the line", "Auf der Geraden")
	headULine      = t("u of the line", "u der Geraden")
	titlePoints    = t("Points", "Messpunkte")

	saysOneLess = t(
		"This is the n − 1 form, which makes U too small: a straight line takes two degrees of freedom, so the divisor is n − 2.",
		"Das ist die Form mit n − 1, die U zu klein macht: Eine Gerade verbraucht zwei Freiheitsgrade, der Teiler ist also n − 2.")
)

func xUnitLine() Line { return line(t("Unit of x", "Einheit von x"), "", "", words("x_unit")) }
func yUnitLine() Line { return line(t("Unit of y", "Einheit von y"), "", "", words("unit")) }

func pointColumns() []Line {
	return []Line{
		numberColumn("no"),
		line(lang.Plain("x"), "", "{x_unit}", setting("x", AnySign).measured()),
		line(lang.Plain("y"), "", unit, setting("y", AnySign).measured()),
	}
}

func lineSheet() *Sheet {
	const (
		missing  = "OR({n}<2,AND({n}<3,{origin=no}))"
		noRow    = "OR(COUNT({x},{y})<2,{dof}=\"\")"
		noTarget = "OR(COUNT({predict})<1,{dof}=\"\")"
		squares  = `SUMPRODUCT(({y:}<>"")*({y:}-{intercept}-{slope}*({x:}-{x0}))^2)`
	)
	height := func(x string) string { return "{intercept}+{slope}*(" + x + "-{x0})" }
	spread := func(x string) string { return "{s}*SQRT({leverage}+(" + x + "-{pivot})^2/{sxx})" }
	s := &Sheet{
		Method: "line", Tab: t("Line", "Gerade"), Title: t("Straight line by least squares", "Ausgleichsgerade"),
		Lead: t("y = B + A·(x − x₀), with exact x and equally uncertain y (JCGM 100, H.3). The points go into the table at the foot of the sheet.",
			"y = B + A·(x − x₀), mit exakten x und gleich unsicheren y (JCGM 100, H.3). Die Punkte stehen am Ende des Blatts."),
		Widths: []float64{15, 14, 14, 13, 13},
		Sections: []Section{{Title: titleSettings, Lines: []Line{
			quantityLine(), xUnitLine(), yUnitLine(), levelLine(),
			line(t("x at which the intercept is stated", "x, bei dem der Achsenabschnitt gilt"), "x₀", "{x_unit}", setting("x0", AnySign)).telling().
				hint("0 if left empty", "ohne Eintrag 0"),
			line(t("Line held through the origin", "Gerade durch den Ursprung gelegt"), "", "", choice("origin", yesNo...)).telling(),
		}}, {Title: titleResults, Headers: []lang.Text{headValue, headStandard, headExpanded}, Lines: []Line{
			line(labelSlope, "A", "{unit}/{x_unit}",
				computed("slope", Location, "IF({origin=yes},SUMPRODUCT({x:}-{x0},{y:})/{sxx},SLOPE({y:},{x:}))").headline(),
				computed("slope_standard", Spread, "{s}/SQRT({sxx})"),
				computed("slope_expanded", Spread, "{t}*{slope_standard}").raises(rule.Expanded).headline()),
			line(labelIntercept, "B", unit,
				computed("intercept", Location, "IF({origin=yes},0,AVERAGE({y:})+{slope}*({x0}-{pivot}))").headline(),
				computed("intercept_standard", Spread, spread("{x0}")),
				computed("intercept_expanded", Spread, "{t}*{intercept_standard}").raises(rule.Expanded).headline()),
		}}, {Lines: []Line{
			line(t("Correlation of slope and intercept", "Korrelation von Steigung und Achsenabschnitt"), "r(A,B)", "",
				computed("correlation", Factor, "IF({origin=yes},0,({x0}-{pivot})/SQRT({sxx}/{n}+({x0}-{pivot})^2))").raises(rule.Correlation)).telling().
				hint("needed where both enter one budget", "nötig, wenn beide in ein Budget eingehen"),
			line(labelFitDOF, "ν", "", computed("dof", Count, "{n}-IF({origin=yes},1,2)").raises(rule.DOF).slips(Slip{"{n}-1", rule.DOF, saysOneLess})),
		}}, {Title: titleWorking, Working: true, Lines: []Line{
			line(labelPoints, "n", "", computed("n", Count, "COUNT({y:})").unless(never)),
			line(t("Standard deviation about the line", "Standardabweichung um die Gerade"), "s", unit,
				computed("s", Spread, "SQRT("+squares+"/{dof})").slips(Slip{"SQRT(" + squares + "/({n}-1))", rule.DOF, saysOneLess})),
			line(t("Correlation coefficient of the points", "Korrelationskoeffizient der Punkte"), "r", "",
				computed("r", Factor, `IFERROR(CORREL({x:},{y:}),"")`)),
			line(labelT, "t", "", computed("t", Factor, "TINV(1-{level}/100,{dof})").raises(rule.CoverageFactor)),
			line(labelPivot, "x̄", "{x_unit}", computed("pivot", Figure, "IF({origin=yes},N({x0}),AVERAGE({x:}))")),
			line(labelSxx, "S_xx", "", computed("sxx", Figure, `SUMPRODUCT(({x:}<>"")*({x:}-{pivot})^2)`)),
			line(t("Variance of the line at its pivot, over s²", "Varianz der Geraden im Drehpunkt, durch s²"), "1/n", "",
				computed("leverage", Factor, "IF({origin=yes},0,1/{n})")).telling(),
		}}},
		Tables: []Table{{Title: t("Predictions", "Vorhersagen"), Spare: 4, Optional: true,
			Note: t("The height of the line at any x. A single new reading scatters by s on top of this.",
				"Der Wert der Geraden an einer beliebigen Stelle x. Ein einzelner neuer Messwert streut zusätzlich um s."),
			Columns: []Line{
				numberColumn("prediction_no"),
				line(t("Predict at x", "Stelle x"), "", "{x_unit}", setting("predict", AnySign).aside()),
				line(t("Predicted y", "Vorhersage y"), "", unit, computed("prediction", Location, height("{predict}")).unless(noTarget)),
				line(t("u of the prediction", "u der Vorhersage"), "", unit, computed("prediction_standard", Spread, spread("{predict}")).unless(noTarget)),
				line(t("Its expanded uncertainty U", "Deren erweiterte Unsicherheit U"), "", unit,
					computed("prediction_expanded", Spread, "{t}*{prediction_standard}").unless(noTarget).raises(rule.Expanded)),
			}}, {Title: titlePoints, Spare: 25, Note: t("Each row needs both x and y.", "Jede Zeile braucht x und y."),
			Columns: append(pointColumns(),
				line(headLine, "", unit, computed("fitted", Location, height("{x}")).unless(noRow)),
				line(t("Residual", "Residuum"), "", unit, computed("residual", Location, "{y}-{fitted}").unless(noRow)),
				line(headULine, "", unit, computed("line_standard", Spread, spread("{x}")).unless(noRow)),
			)}},
		Helpers: fitHelpers(height("{at}"), "{t}*"+spread("{at}"), "{s}"),
		Plots:   []Plot{fitPlot(t("Line with its band; error bars ±s", "Gerade mit Unsicherheitsband; Fehlerbalken ±s"))},
	}
	return s.waitFor(missing)
}

// fitHelpers takes the line's height and the band's half-width at {at}, and the points' error bar.
func fitHelpers(height, band, bar string) []Helper {
	return []Helper{
		helper(1, "last", lastRow("y")),
		helper(0, "row", pickRow("y"), "point_x", "INDEX({x:},{row})", "point_y", "INDEX({y:},{row})", "bar", bar),
		helper(25, "at", "MIN({x:})+(MAX({x:})-MIN({x:}))*"+along, "height", height, "upper", "{height}+"+band, "lower", "2*{height}-{upper}"),
	}
}

func fitPlot(title lang.Text) Plot {
	return Plot{Title: title, XTitle: lang.Plain("x"), YTitle: lang.Plain("y"), Traces: []Trace{
		{Name: NamePoints, Style: report.Points, X: "point_x", Y: "point_y", ErrorY: "bar"},
		{Name: NameLine, Style: report.Line, X: "at", Y: "height"},
		{Name: NameBand, Style: report.Limit, X: "at", Y: "upper"},
		{Name: NameBand, Style: report.Limit, X: "at", Y: "lower"},
	}}
}
