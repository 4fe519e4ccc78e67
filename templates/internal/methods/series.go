package methods

import (
	"slices"

	"gumsheet/budget/series"
	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/lang"
)

var (
	msgFlagged = t("{0} lies more than 3s from the mean: it is flagged as an outlier, and still counts (--set drop_outliers=yes drops it)",
		"{0} liegt weiter als 3s vom Mittelwert: Der Wert ist als Ausreißer markiert und zählt mit (--set Ausreißer_streichen=ja streicht ihn)")
	msgDropped = t("{0} lies more than 3s from the mean: it is dropped, and the sheet records that",
		"{0} liegt weiter als 3s vom Mittelwert: Der Wert ist gestrichen, und das Blatt hält das fest")
	msgMoreOutliers = t("in all, {0} readings lie that far; the sheet shows each", "insgesamt liegen {0} Messwerte so weit ab; das Blatt zeigt jeden")
)

const namedOutliers = 5

func readingsColumn(required bool) data.Column {
	return data.Column{Name: "value", Label: t("Reading", "Messwert"), Required: required, List: true}
}

func readingsKey() spec.Key {
	return spec.Key{Name: "value", Kind: spec.List, Measured: true, Label: t("Readings, in place of a data file", "Messwerte, statt einer Datendatei")}
}

func seriesTemplate() spec.Template {
	return spec.Template{
		Name: "series", Title: t("Series of readings", "Messreihe"),
		Summary: t("Mean, outliers, and the maximum and quadratic uncertainty", "Mittelwert, Ausreißer, maximale und quadratische Unsicherheit"),
		Keys: keys("series", oneSheet, readingsKey(), spec.Key{
			Name: "drop_outliers", Kind: spec.Switch, Default: "no", Label: t("Drop readings more than 3s from the mean", "Messwerte weiter als 3s vom Mittelwert streichen"),
		}),
		Columns: []data.Column{readingsColumn(true)},
		Example: spec.Example{
			Settings: settings(map[string]lang.Text{"quantity": t("Diameter of a pin", "Durchmesser eines Stifts")}, "unit", "mm", "limit", "0.002"),
			Data:     lang.Plain("value\n8.004\n8.001\n8.006\n8.003\n7.999\n8.004\n8.002\n8.005\n8.003\n8.000\n8.007\n8.002\n"),
		},
		Build: buildSeries,
	}
}

func buildSeries(job *spec.Job) ([]byte, error) {
	s, err := newSheet(job, "series", "", job.Table.Unit("value"))
	if err != nil {
		return nil, err
	}
	if err := s.read("value", s.Texts["unit"]); err != nil {
		return nil, err
	}
	// Whatever keeps the readings from being evaluated is reported by write.
	r, _ := series.Series{Readings: s.Columns["value"]}.Evaluate()
	var kept []float64
	for i, reading := range s.Columns["value"] {
		rank, flagged := slices.BinarySearch(r.Outliers, i)
		note := msgFlagged
		if flagged && job.On("drop_outliers") {
			s.Columns["dropped"], note = append(s.Columns["dropped"], reading), msgDropped
		} else {
			kept = append(kept, reading)
		}
		if flagged && rank < namedOutliers {
			job.Note(note.With(lang.Number(reading, 10)))
		}
	}
	if len(r.Outliers) > namedOutliers {
		job.Note(msgMoreOutliers.With(lang.Int(len(r.Outliers))))
	}
	s.Columns["value"] = kept
	return s.write(s.needData("value"))
}

func lineTemplate() spec.Template {
	return spec.Template{
		Name: "line", Title: t("Straight line", "Ausgleichsgerade"),
		Summary: t("Slope, intercept and predictions by least squares", "Steigung, Achsenabschnitt und Vorhersagen nach kleinsten Quadraten"),
		Keys:    keys("line", oneSheet, spec.Key{Name: "predict", Kind: spec.List, Label: t("Each x at which to predict y", "Jedes x, bei dem y vorhergesagt werden soll")}),
		Columns: pointColumns(),
		Example: spec.Example{
			Settings: settings(map[string]lang.Text{"quantity": t("Correction of a thermometer (JCGM 100, H.3)", "Korrektion eines Thermometers (JCGM 100, H.3)")},
				"unit", "°C", "x_unit", "°C", "x0", "20", "predict", "30"),
			Data: lang.Plain("x,y\n21.521,-0.171\n22.012,-0.169\n22.512,-0.166\n23.003,-0.159\n23.507,-0.164\n23.999,-0.165\n" +
				"24.513,-0.156\n25.002,-0.157\n25.503,-0.159\n26.010,-0.161\n26.511,-0.160\n"),
		},
		Build: func(job *spec.Job) ([]byte, error) {
			s, err := newSheet(job, "line", "", job.Table.Unit("y"))
			if err != nil {
				return nil, err
			}
			if s.Columns["predict"] = job.Numbers("predict"); job.IsExample && job.On("origin") {
				delete(s.Numbers, "x0")
			}
			return s.write(s.readPoints())
		},
	}
}
