package methods

import (
	"cmp"

	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/lang"
)

var (
	msgRepeatsUnused = t("repeats belong to the kind workpiece", "Wiederholungen gehören zur Art Werkstück")
	msgBothU         = t("give u_cal or U_cal, not both", "geben Sie u_cal oder U_cal an, nicht beide")
)

func curveTemplate() spec.Template {
	return spec.Template{
		Name: "curve", Title: t("Calibration curve", "Kennlinie"),
		Summary: t("One U for a range whose deviations from a line stay uncorrected", "Ein U für einen Bereich, dessen Abweichungen von der Geraden unkorrigiert bleiben"),
		Keys:    keys("curve", oneSheet),
		Columns: append(pointColumns(), data.Column{Name: "u", Label: t("Standard uncertainty of y", "Standardunsicherheit von y")}),
		Example: spec.Example{
			Settings: settings(map[string]lang.Text{"quantity": t("Output of a sensor", "Ausgangssignal eines Aufnehmers")}, "unit", "V", "x_unit", "mm"),
			Data:     lang.Plain("x,y\n1,1.4\n2,1.8\n3,2.6\n4,3.8\n5,5.4\n"),
		},
		Build: func(job *spec.Job) ([]byte, error) {
			s, err := newSheet(job, "curve", "", job.Table.Unit("y"))
			if err != nil {
				return nil, err
			}
			return s.write(s.readPoints("u"))
		},
	}
}

func biasTemplate() spec.Template {
	return spec.Template{
		Name: "bias", Title: t("Uncorrected deviation", "Nicht korrigierte Abweichung"),
		Summary: t("The exact U from u and b, or from repeats on a calibrated workpiece", "Das exakte U aus u und b oder aus Wiederholungen am kalibrierten Werkstück"),
		Keys: keys("bias", []string{"deviation", "workpiece"},
			spec.Key{Name: "kind", Kind: spec.Choice, Label: t("Kind; workpiece if there are repeats", "Art; mit Wiederholungen Werkstück"), Choices: []spec.Option{
				{Name: "deviation", Label: t("u and b", "u und b")}, {Name: "workpiece", Label: t("calibrated workpiece", "kalibriertes Werkstück")},
			}},
			readingsKey(),
			spec.Key{Name: "U_cal", Kind: spec.Number, InDataUnit: true, Sign: spec.NotNegative, Label: t("U of the workpiece's calibration (k = 2), instead of u_cal", "U der Kalibrierung des Werkstücks (k = 2), statt u_cal")}),
		Columns: []data.Column{readingsColumn(false)},
		Build:   buildBias,
	}
}

func buildBias(job *spec.Job) ([]byte, error) {
	variant, other, repeats := "deviation", "workpiece", job.Table.Has("value") || job.Has("value")
	if job.Text("kind") == "workpiece" || !job.Has("kind") && (repeats || job.Has("certified")) {
		variant, other = other, variant
	}
	unit := cmp.Or(job.Table.Unit("value"), job.Table.Unit("u"))
	if job.IsExample {
		unit = map[string]string{"deviation": "µm", "workpiece": "mm"}[variant]
	}
	s, err := newSheet(job, "bias", variant, unit)
	if err != nil {
		return nil, err
	}
	if job.Has("U_cal") {
		if job.Has("u_cal") {
			return nil, job.Fault("U_cal", msgBothU)
		}
		expanded, err := s.number("U_cal")
		if err != nil {
			return nil, err
		}
		s.Numbers["u_cal"] = expanded / 2
	}
	switch {
	case job.IsExample:
		s.biasExample()
		return s.write(s.only(other))
	case variant == "workpiece":
		return s.write(s.only(other), s.read("value", s.Texts["unit"]), s.needData("value"))
	case repeats:
		return nil, job.Fault("kind", msgRepeatsUnused)
	case !job.Blank && len(s.Numbers) == 1: // the level alone
		return nil, msgNoData
	}
	return s.write(s.only(other))
}

// biasExample is filled in here, since the two kinds have different keys.
func (s *sheet) biasExample() {
	if s.Variant == "deviation" {
		s.suggest(map[string]float64{"u": 1, "b": 1.3}, map[string]string{"quantity": t("Length of a gauge", "Länge einer Lehre").In(s.Language)})
		return
	}
	s.suggest(map[string]float64{"certified": 50.0012, "u_cal": 0.0003, "u_w": 0.0002, "temperature_min": 19.6, "temperature_max": 20.5},
		map[string]string{"spots": "different", "quantity": t("Diameter of a bore", "Durchmesser einer Bohrung").In(s.Language)})
	s.Columns["value"] = []float64{
		50.0027, 50.0031, 50.0022, 50.0029, 50.0034, 50.0025, 50.0028, 50.0019, 50.0030, 50.0026,
		50.0033, 50.0024, 50.0027, 50.0036, 50.0023, 50.0029, 50.0021, 50.0031, 50.0026, 50.0028,
	}
}

// suggest fills in an example's settings where the user has set none.
func (s *sheet) suggest(numbers map[string]float64, texts map[string]string) {
	for key, x := range numbers {
		if _, set := s.Numbers[key]; !set {
			s.Numbers[key] = x
		}
	}
	for key, text := range texts {
		if !s.job.Given(key) {
			s.Texts[key] = text
		}
	}
}
