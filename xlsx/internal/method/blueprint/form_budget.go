package blueprint

import (
	"strings"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var (
	typeA, typeB = lang.Plain("A"), lang.Plain("B")
	normal       = t("normal", "Normal")
)

func formBudget() Section {
	const short = "{f}*SQRT(2)"
	return Section{Title: t("Budget of the form deviation", "Budget der Formabweichung"),
		Headers: []lang.Text{t("Estimate", "Schätzwert"), t("Type", "Typ"), lang.Plain("n"), t("Distribution", "Verteilung"),
			lang.Plain("u(x)"), t("Sensitivity c", "Sensitivität c"), t("Contribution c·u", "Beitrag c·u"), t("Share", "Anteil")},
		Lines: []Line{
			formRow(t("Scatter of the repeats", "Streuung der Wiederholungen"), "s", "{y}", typeA, "{repeats}", fixed(normal),
				computed("", Spread, "{s_point}+{s_result}"), "IF({s_result}>0,1,SQRT(2))"),
			formRow(t("Form of the object", "Form des Gegenstands"), "K1", "0", typeA, "{measurements}",
				comment("k1_distribution", "IF({range_beside}>0,{0},{1})", t("rectangular", "Rechteck"), normal),
				computed("", Spread, "MAX({range_beside}-{range_on},0)/(2*SQRT(3))+MAX({s_beside}-{s_on},0)").raises(rule.Divisor), short),
			formRow(t("Cleaning", "Reinigung"), "K2", "0", typeB, "", fixed(normal), computed("", Spread, "N({cleaning})"), short),
			formRow(t("Noise, resolution, vibration", "Rauschen, Auflösung, Schwingungen"), "K3", "0", typeB, "", fixed(t("U-shaped", "U-förmig")),
				computed("", Spread, "{noise}/(2*SQRT(2))").raises(rule.Divisor), short),
			formRow(t("Probe signal, short waves", "Tastersignal, kurze Wellen"), "K4", "0", typeB, "", fixed(normal),
				computed("", Spread, "N({y})*SQRT({dynamics}^2+{signal_noise}^2+{probing}^2)/100"), short),
			formRow(t("Alignment and deformation", "Ausrichtung und Verformung"), "L1", "0", typeB, "", fixed(normal),
				computed("", Spread, "SQRT({alignment}^2+{misalignment}^2)"), "0"),
			formRow(t("Guide", "Führung"), "L2", "0", typeB, "", fixed(normal),
				computed("", Spread, "SQRT(IF({corrected=yes},0,{guide_deviation}^2)+{guide_u}^2+{guide_form}^2+{guide_form_u}^2+{guide_scatter}^2)").raises(rule.UncorrectedBias),
				"SQRT(2*(1-{guide_r}))"),
			formRow(t("Probe signal, long waves", "Tastersignal, lange Wellen"), "L3", "0", typeB, "", fixed(normal),
				computed("", Spread, "N({y})*SQRT(({flick_expanded}/{flick_k})^2+({spindle}+{spindle_u})^2/3+{flick_alignment}^2+{linearity}^2+{gain}^2)/100"), "0"),
			formRow(t("Thermal drift", "Thermische Drift"), "L4", "0", typeB, "", fixed(normal), computed("", Spread, "N({drift})"), "0"),
		}}
}

func formRow(label lang.Text, symbol, estimate string, evaluation lang.Text, n string, distribution, standard Field, sensitivity string) Line {
	key := strings.ToLower(symbol)
	field, count := keyed(key), fixed(lang.Text{})
	if n != "" {
		count = comment(key+"_n", "IF("+n+">0,"+n+`,"")`)
	}
	standard.Key = key + "_standard"
	return line(label, symbol, "", field("_estimate", Location, estimate), fixed(evaluation), count, distribution, standard,
		field("_c", Factor, sensitivity).raises(rule.Sensitivity),
		field("_part", Spread, "{#_c}*{#_standard}").raises(rule.Contribution),
		field("_share", Percent, "IF({standard}=0,0,({#_part}/{standard})^2)").raises(rule.Shares))
}

// observed is an input of the budget; a sheet with one of them filled is not blank.
func observed(label lang.Text, symbol, unit, key string) Line {
	return line(label, symbol, unit, setting(key, NotNegative).measured())
}

func formInfluences(round bool) []Section {
	return []Section{{Title: t("Scatter and short waves", "Streuung und kurze Wellen"), Working: true, Lines: []Line{
		observed(t("Scatter of the mean profile point", "Streuung des mittleren Profilpunkts"), "s(P̄)", unit, "s_point"),
		observed(t("Or: scatter of the mean result", "Oder: Streuung des mittleren Ergebnisses"), "s(ȳ)", unit, "s_result"),
		line(t("Repeats behind that scatter", "Wiederholungen für diese Streuung"), "n_s", "", setting("repeats", Whole)),
		observed(t("K1: range of results on the measuring line", "K1: Spannweite auf der Messlinie"), "S₁", unit, "range_on"),
		observed(t("K1: range of results beside it", "K1: Spannweite neben der Messlinie"), "S₂", unit, "range_beside").hint("(S₂ − S₁)/(2√3)", "(S₂ − S₁)/(2√3)"),
		observed(t("Or K1: standard deviation on the line", "Oder K1: Standardabweichung auf der Linie"), "s₁", unit, "s_on"),
		observed(t("Or K1: standard deviation beside it", "Oder K1: Standardabweichung daneben"), "s₂", unit, "s_beside").hint("s₂ − s₁", "s₂ − s₁"),
		line(t("K1: number of measurements", "K1: Anzahl der Messungen"), "n_K1", "", setting("measurements", Whole)).hint("at least five", "mindestens fünf"),
		observed(t("K2: estimate for cleaning", "K2: Schätzung für die Reinigung"), "u_K2", unit, "cleaning"),
		observed(t("K3: range of the signal at rest", "K3: Spannweite des Signals in Ruhe"), "S_K3", unit, "noise").hint("divided by 2√2", "geteilt durch 2√2"),
		observed(t("K4: dynamics of the probe", "K4: Dynamik des Tasters"), "w_d", "%", "dynamics").hint("relative standard uncertainties", "relative Standardunsicherheiten"),
		observed(t("K4: noise of the probe's signal", "K4: Rauschen des Tastersignals"), "w_n", "%", "signal_noise"),
		observed(t("K4: probing", "K4: Antastung"), "w_p", "%", "probing"),
	}}, {Title: t("Long waves", "Lange Wellen"), Working: true, Lines: append(formAlignment(round),
		line(t("L2: kind of guide", "L2: Art der Führung"), "", "", choice("guide",
			Option{"air", t("air", "Luft")}, Option{"slide", t("slide", "Gleit")}, Option{"ball", t("ball", "Kugel")}, Option{"roller", t("roller", "Rolle")})),
		line(t("L2: correlation of the guide's deviations", "L2: Korrelation der Führungsabweichungen"), "r_L2", "",
			computed("guide_r", Count, "IF(OR({guide=ball},{guide=roller}),0,1)").raises(rule.Correlation)).hint("0 for ball and roller guides", "0 bei Kugel- und Rollenführungen"),
		line(t("L2: guide deviation corrected", "L2: Führungsabweichung korrigiert"), "", "", choice("corrected", yesNo...)),
		observed(t("L2: deviation of the guide", "L2: Abweichung der Führung"), "δ", unit, "guide_deviation"),
		observed(t("L2: its standard uncertainty", "L2: deren Standardunsicherheit"), "u(δ)", unit, "guide_u").
			hint("or, in quadrature†, the next three", "oder, quadratisch addiert†, die folgenden drei"),
		observed(t("L2: form deviation of the standard used", "L2: Formabweichung des benutzten Normals"), "δ_N", unit, "guide_form"),
		observed(t("L2: standard uncertainty of that standard", "L2: Standardunsicherheit dieses Normals"), "u_N", unit, "guide_form_u"),
		observed(t("L2: scatter of the repeats", "L2: Streuung der Wiederholungen"), "s_δ", unit, "guide_scatter"),
		observed(t("L3: U of the flick standard", "L3: U des Vergrößerungsnormals"), "W_F", "%", "flick_expanded").hint("L3 is relative throughout", "L3 ist durchweg relativ"),
		line(t("L3: its coverage factor", "L3: dessen Erweiterungsfaktor"), "k_F", "", setting("flick_k", Positive).or(2)),
		observed(t("L3: spindle deviation against the flick", "L3: Spindelabweichung, bezogen auf den Flick"), "δ_S", "%", "spindle").hint("(δ + u(δ))/√3 †", "(δ + u(δ))/√3 †"),
		observed(t("L3: standard uncertainty of that deviation", "L3: Standardunsicherheit dieser Abweichung"), "w_S", "%", "spindle_u"),
		observed(t("L3: alignment of the flick standard", "L3: Ausrichtung des Vergrößerungsnormals"), "w_A", "%", "flick_alignment"),
		observed(t("L3: linearity", "L3: Linearität"), "w_L", "%", "linearity"),
		observed(t("L3: change of gain", "L3: Änderung der Verstärkung"), "w_V", "%", "gain"),
		observed(t("L4: drift found in separate trials", "L4: Drift aus gesonderten Versuchen"), "u_L4", unit, "drift"),
	)}}
}

func formAlignment(round bool) []Line {
	// Both tilts are written without the difference of near-equal numbers that their usual forms have.
	const aside = "({length}*TAN(RADIANS({tilt})))^2"
	lines := []Line{
		observed(t("L1: known effect of alignment or deformation", "L1: bekannte Wirkung von Ausrichtung, Verformung"), "δ_L1", unit, "alignment"),
		observed(t("L1: tilt of the axis", "L1: Neigung der Achse"), "α", "°", "tilt"),
	}
	formula, hint := "IF({tilt}>0,{per_mm}*"+aside+"/({diameter}/2+SQRT(({diameter}/2)^2-"+aside+")),0)", "R − √(R² − (l·tan α)²)"
	if round {
		lines = append(lines,
			observed(t("L1: eccentricity", "L1: Exzentrizität"), "e", "µm", "eccentricity"),
			line(t("L1: diameter of the stylus ball", "L1: Durchmesser der Tastkugel"), "d", "mm", setting("stylus", NotNegative)),
			line(t("L1: side probed", "L1: angetastete Seite"), "", "", choice("side", Option{"outside", t("outside", "außen")}, Option{"inside", t("inside", "innen")})))
		formula = "{per_mm}*SQRT(IF({eccentricity}>0,({eccentricity}/1000)^2/({diameter}+IF({side=inside},-1,1)*{stylus}),0)^2+" +
			"({diameter}*SIN(RADIANS({tilt})/2)^2/COS(RADIANS({tilt})))^2)"
		hint = "e²/(D ± d); R·(1/cos α − 1)"
	}
	return append(lines, line(t("L1: effect of this misalignment†", "L1: Wirkung dieser Fehlausrichtung†"), "δ_α", unit, computed("misalignment", Spread, formula)).hint(hint, hint))
}
