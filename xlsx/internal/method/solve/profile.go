package solve

import (
	"math"
	"slices"

	"gumsheet/budget/form"
	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	profileUneven = t("the profile's points must be evenly spaced, but point {0} lies at {1} rather than at {2}",
		"die Punkte des Profils müssen gleiche Abstände haben, aber Punkt {0} liegt bei {1} statt bei {2}")
	profileTurn = t("; a roundness profile is one full turn, without its first point repeated", "; ein Rundheitsprofil ist eine volle Umdrehung, ohne Wiederholung des ersten Punkts")
	profileNear = t("The highest and the lowest point lie less than 2λc apart. They share some of their noise, so U is on the safe side.",
		"Der höchste und der tiefste Punkt liegen weniger als 2λc auseinander. Sie teilen einen Teil des Rauschens, U liegt daher auf der sicheren Seite.")
	profileTitle   = t("Filtered profile", "Gefiltertes Profil")
	nameZone       = t("zone", "Zone")
	nameExtremes   = t("extremes", "Extrempunkte")
	profileByGauss = t("{0} by least squares", "{0} nach Gauß")
	profileByZone  = t("{0} by minimum zone", "{0} nach Minimumzone")
)

func (w *work) profile() (form.Zones, error) {
	if err := w.enough("value", 4); err != nil {
		return form.Zones{}, err
	}
	if err := w.evenlySpaced(); err != nil {
		return form.Zones{}, err
	}
	values := w.Columns["value"]
	n, cutOff := w.formSampling()
	zones, err := form.Profile{Kind: w.formKind(), Values: values, CutOff: cutOff}.Evaluate()
	var squares, sum float64
	for _, v := range values {
		squares, sum = squares+v*v, sum+v
	}
	w.set(map[string]float64{"least_squares": zones.LeastSquares.Total, "minimum_zone": zones.MinimumZone.Total, "check": squares + sum + float64(n) + cutOff})
	return zones, err
}

// evenlySpaced holds the positions, where the profile has them, against the spacing that the filter presumes.
func (w *work) evenlySpaced() error {
	positions := w.Columns["position"]
	if len(positions) < 2 || math.IsNaN(positions[0]) {
		return nil
	}
	step, more := w.Numbers["spacing"], lang.Text{}
	if w.formKind() == form.Roundness {
		step, more = 360/float64(len(positions)), profileTurn
	}
	if positions[len(positions)-1] < positions[0] {
		step = -step
	}
	for i, position := range positions {
		// Positions are often printed with few digits; under half a step each still names its point.
		if due := positions[0] + float64(i)*step; math.Abs(position-due) > 0.51*math.Abs(step) {
			return &Fault{"position", lang.Join("", profileUneven.With(lang.Int(i+1), lang.Number(position, 7), lang.Number(due, 7)), more)}
		}
	}
	return nil
}

func (w *work) chosenZone(zones form.Zones) form.Zone {
	if w.Texts["reference"] == "minimum-zone" {
		return zones.MinimumZone
	}
	return zones.LeastSquares
}

func (w *work) addProfile(result *Result, zones form.Zones) {
	total := w.sheet.Entry("y").Line.Symbol
	result.Figures = append([]report.Figure{
		{Key: total + "_least_squares", Label: profileByGauss.With(lang.Plain(total)), Value: zones.LeastSquares.Total, Unit: result.Unit},
		{Key: total + "_minimum_zone", Label: profileByZone.With(lang.Plain(total)), Value: zones.MinimumZone.Total, Unit: result.Unit},
	}, result.Figures...)
	if !zones.Apart {
		result.Remarks = append(result.Remarks, profileNear)
	}
	result.Charts = []report.Chart{w.profileChart(w.chosenZone(zones))}
}

func (w *work) profileChart(zone form.Zone) report.Chart {
	d, unit := zone.Deviations, w.Texts["unit"]
	chart := report.Chart{Title: profileTitle, XTitle: w.sheet.Plots[0].XTitle, YTitle: axis(t("Deviation", "Abweichung"), unit)}
	at := func(i int) (float64, float64) { return float64(i) * w.Numbers["spacing"], d[i] }
	edge := func(i int) report.Series {
		return level(nameZone, report.Limit, 0, float64(len(d)-1)*w.Numbers["spacing"], d[i])
	}
	if w.formKind() == form.Roundness {
		// The radius is arbitrary; the axes give the deviations' scale.
		base := max(2*zone.Total, math.SmallestNonzeroFloat32)
		chart.Square, chart.XTitle, chart.YTitle = true, lang.Plain(unit), lang.Plain(unit)
		at = func(i int) (float64, float64) {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(d)))
			return (base + d[i]) * cos, (base + d[i]) * sin
		}
		edge = func(i int) report.Series {
			return ring(nameZone, report.Limit, 0, 0, func(float64) float64 { return base + d[i] })
		}
	}
	profile := points(blueprint.NameProfile, report.Line, d, at)
	if chart.Square {
		profile.X, profile.Y = slices.Concat(profile.X, profile.X[:1]), slices.Concat(profile.Y, profile.Y[:1])
	}
	ends := []int{zone.Peak, zone.Valley}
	extremes := points(nameExtremes, report.Flagged, []float64{0, 1}, func(i int) (float64, float64) { return at(ends[i]) })
	chart.Series = []report.Series{profile, edge(zone.Peak), edge(zone.Valley), extremes}
	return chart
}
