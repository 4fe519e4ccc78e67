package methods

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/lang"
)

var (
	msgFormUnit     = t("the profile's unit {0} is none of nm, µm and mm", "die Einheit {0} des Profils ist weder nm noch µm noch mm")
	msgClosingPoint = t("the last point repeats the first, a full turn later, and is left out", "der letzte Punkt wiederholt den ersten nach einer vollen Umdrehung und entfällt")
	msgNoSpacing    = t("the profile has no positions and no spacing is set: 0.1 mm is assumed", "das Profil hat keine Positionen, und es ist kein Punktabstand gesetzt: 0,1 mm wird angenommen")
	msgPoints       = t("the profile has {0} points", "das Profil hat {0} Punkte")
)

func formTemplate() spec.Template {
	return spec.Template{
		Name: "form", Title: t("Form standard", "Formnormal"),
		Summary: t("Roundness or straightness after DKD-R 4-4, with or without a profile", "Rundheit oder Geradheit nach DKD-R 4-4, mit oder ohne Profil"),
		Keys: keys("form", []string{"roundness", "straightness"}, spec.Key{
			Name: "kind", Kind: spec.Choice, Default: "roundness", Label: t("Form measured", "Gemessene Form"),
			Choices: []spec.Option{{Name: "roundness", Label: t("roundness", "Rundheit")}, {Name: "straightness", Label: t("straightness", "Geradheit")}},
		}),
		Columns: []data.Column{
			{Name: "position", Label: t("Angle in degrees, or position in mm", "Winkel in Grad oder Position in mm")},
			{Name: "profile", Label: t("Measured profile", "Gemessenes Profil"), Required: true},
		},
		Build: buildForm,
	}
}

func buildForm(job *spec.Job) ([]byte, error) {
	variant, other := "roundness", "straightness"
	if job.Text("kind") == other {
		variant, other = other, variant
	}
	unit, err := profileUnit(job.Table)
	if err != nil {
		return nil, err
	}
	s, err := newSheet(job, "form", variant, unit)
	if err != nil {
		return nil, err
	}
	if job.IsExample {
		s.formExample()
		return s.write(s.only(other))
	}
	return s.write(s.only(other), s.readProfile())
}

// profileUnit is the sheet's name for the unit in the profile's header.
func profileUnit(table *data.Table) (string, error) {
	named := table.Unit("profile")
	if named == "" {
		return "", nil
	}
	for _, unit := range []string{"nm", "µm", "mm"} {
		if factor, err := spec.Convert(1, named, unit); err == nil && math.Abs(factor-1) < 1e-9 {
			return unit, nil
		}
	}
	return "", table.Fault(msgFormUnit.With(data.Quote(named)))
}

func (s *sheet) readProfile() error {
	round, unit := s.Variant == "roundness", "mm"
	if round {
		unit = "°"
	}
	if err := cmp.Or(s.read("profile", s.Texts["unit"]), s.read("position", unit)); err != nil {
		return err
	}
	s.Columns["value"] = s.Columns["profile"]
	positions, n := s.Columns["position"], len(s.Columns["value"])
	switch {
	case n == 0:
	case round:
		return s.closeTurn()
	case s.job.Given("spacing"):
	case len(positions) > 1:
		s.Numbers["spacing"] = round12(math.Abs(positions[n-1]-positions[0]) / float64(n-1))
	default:
		s.job.Note(msgNoSpacing)
	}
	return nil
}

// round12 takes the arithmetic's noise off a figure that the lab will read.
func round12(x float64) float64 { return math.Round(x*1e12) / 1e12 }

// closeTurn puts a roundness profile's angles into degrees, and drops a closing point.
func (s *sheet) closeTurn() error {
	angles, n := s.Columns["position"], len(s.Columns["value"])
	if len(angles) > 4 {
		sweep := math.Abs(angles[n-1] - angles[0])
		// Angles that make one turn in radians, or count the points, can mean nothing else.
		scale := 1.0
		switch {
		case math.Abs(sweep-2*math.Pi) < 1.5*2*math.Pi/float64(n):
			scale = 180 / math.Pi
		case sweep == float64(n-1) && math.Abs(sweep-360) > 1:
			scale = 360 / float64(n)
		}
		for i := range angles {
			angles[i] = round12(angles[i] * scale)
		}
		if math.Abs(sweep*scale-360) < 180/float64(n) {
			n--
			s.Columns["position"], s.Columns["value"] = angles[:n], s.Columns["value"][:n]
			s.job.Note(msgClosingPoint)
		}
	}
	if s.job.Given("points") && s.Numbers["points"] != float64(n) {
		return s.job.Fault("points", msgPoints.With(lang.Int(n)))
	}
	s.Numbers["points"] = float64(n)
	return nil
}

// formExample has a made-up profile, which follows the points or the spacing that the user sets.
func (s *sheet) formExample() {
	s.suggest(map[string]float64{
		"temperature": 20.1, "s_point": 1.5, "range_on": 8, "range_beside": 14, "measurements": 5, "cleaning": 3, "noise": 40,
		"alignment": 2, "guide_deviation": 15, "guide_u": 5, "drift": 4,
	}, nil)
	n, step := s.Numbers["points"], 360/s.Numbers["points"]
	shape := func(phi float64) float64 {
		return 120*math.Cos(phi-1) + 14*math.Cos(2*phi) + 8*math.Sin(3*phi+0.5) + 3*math.Cos(7*phi)
	}
	object := t("Glass hemisphere", "Glashalbkugel")
	if s.Variant == "straightness" {
		s.suggest(map[string]float64{"length": 100}, nil)
		n, step, object = s.Numbers["length"]/s.Numbers["spacing"]+1, s.Numbers["spacing"], t("Steel cylinder", "Stahlzylinder")
		shape = func(phi float64) float64 { return 30*phi + 90*math.Sin(phi/2) + 15*math.Sin(2.5*phi) }
	}
	s.suggest(map[string]float64{"diameter": 50}, map[string]string{"object": object.In(s.Language)})
	if !(n >= 4 && n <= 1e5) {
		return
	}
	random := rand.New(rand.NewPCG(4, 4))
	values, positions := make([]float64, int(n)), make([]float64, int(n))
	for i := range values {
		values[i] = math.Round(10*(shape(2*math.Pi*float64(i)/n)+40*(random.Float64()-0.5))) / 10
		positions[i] = math.Round(1e4*float64(i)*step) / 1e4
	}
	s.Columns["value"], s.Columns["position"] = values, positions
}
