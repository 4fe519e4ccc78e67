package solve

import (
	"errors"
	"math"

	"gumsheet/budget/bias"
	"gumsheet/budget/circle"
	"gumsheet/budget/form"
	"gumsheet/budget/series"
	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/lang"
)

func t(en, de string) lang.Text { return lang.Text{EN: en, DE: de} }

var (
	faultOf    = t("“{0}” {1}", "„{0}“ {1}")
	faultEmpty = t("needs a value", "braucht einen Wert")
	faultFew   = t("too few values: there are {0}, and the method needs at least {1}", "zu wenige Werte: Es sind {0}, das Verfahren braucht mindestens {1}")
	faultOne   = t("too few values: a single reading has no scatter, so it needs a systematic limit, an accuracy class or a scale division",
		"zu wenige Werte: Ein einzelner Messwert hat keine Streuung und braucht daher einen Grenzwert, eine Genauigkeitsklasse oder einen Skalenteilungswert")
)

// Refusal says what a setting's bounds ask for; it is empty for none.
func Refusal(b blueprint.Bounds) lang.Text {
	return map[blueprint.Bounds]lang.Text{
		blueprint.NotNegative: t("must not be negative", "darf nicht negativ sein"),
		blueprint.Positive:    t("must be greater than 0", "muss größer als 0 sein"),
		blueprint.Whole:       t("must be a whole number, and not negative", "muss eine ganze Zahl und darf nicht negativ sein"),
		blueprint.Level:       t("must be a percentage from 50 to below 100, such as 95", "muss eine Prozentzahl von 50 bis unter 100 sein, etwa 95"),
	}[b]
}

func within(b blueprint.Bounds, x float64) bool {
	switch b {
	case blueprint.NotNegative:
		return x >= 0
	case blueprint.Positive:
		return x > 0
	case blueprint.Whole:
		return x >= 0 && x <= 1e9 && x == math.Trunc(x)
	case blueprint.Level:
		return x >= 50 && x < 100
	}
	return true
}

// CheckSettings holds each setting against its bounds. Its error is a *Fault.
func CheckSettings(s *blueprint.Sheet, d Data) error {
	for e := range s.Entries() {
		switch x, typed := d.Numbers[e.Key]; {
		case e.Role != blueprint.Setting || e.Table != nil:
		case !typed && e.Default != 0:
			return &Fault{e.Key, faultOf.With(e.Name(), faultEmpty)}
		// A typed 0 stands for "none" in a setting that may stay empty.
		case typed && !within(e.Bounds, x) && (x != 0 || e.Default != 0 || e.Measured):
			return &Fault{e.Key, faultOf.With(e.Name(), Refusal(e.Bounds))}
		}
	}
	return nil
}

// need is the fault of a setting that other data make necessary.
func (w *work) need(key string) error {
	if _, typed := w.Numbers[key]; typed {
		return nil
	}
	return &Fault{key, faultOf.With(w.sheet.Entry(key).Name(), faultEmpty)}
}

// enough is the fault of a column with too few values.
func (w *work) enough(key string, least int) error {
	if n := len(w.Columns[key]); n < least {
		return &Fault{key, faultFew.With(lang.Int(n), lang.Int(least))}
	}
	return nil
}

// explain puts an engine's error into the lab's words.
func (w *work) explain(err error) *Fault {
	if fault, ok := errors.AsType[*Fault](err); ok {
		return fault
	}
	for _, known := range []struct {
		err error
		Fault
	}{
		{series.ErrTooFew, Fault{"value", faultOne}},
		{series.ErrNotFinite, Fault{"", t("a value is too large to reckon with", "ein Wert ist zu groß, um damit zu rechnen")}},
		{series.ErrNegative, Fault{"u", t("an uncertainty must not be negative", "eine Unsicherheit darf nicht negativ sein")}},
		{series.ErrFullScale, Fault{"class", t("an accuracy class needs the full-scale value", "eine Genauigkeitsklasse braucht den Messbereichsendwert")}},
		{series.ErrSameX, Fault{"x", t("all x are the same, so no line can be fitted", "alle x sind gleich, daher lässt sich keine Gerade bestimmen")}},
		{bias.ErrNoUncertainty, Fault{"u_cal", t("the standard uncertainty is 0: the repeats are all equal, and no other uncertainty is given",
			"die Standardunsicherheit ist 0: Alle Wiederholungen sind gleich, und keine weitere Unsicherheit ist angegeben")}},
		{circle.ErrEqual, Fault{"x", t("the points are equal: a circle and its scatter need at least four different ones",
			"die Punkte sind gleich: Ein Kreis und seine Streuung brauchen mindestens vier verschiedene")}},
		{circle.ErrCollinear, Fault{"x", t("the points are collinear: they lie on a straight line, not on a circle", "die Punkte liegen auf einer Geraden, nicht auf einem Kreis")}},
		{circle.ErrProbe, Fault{"probe_points", t("the probe's qualification needs its number of points, at least four", "das Einmessen des Tasters braucht seine Punktzahl, mindestens vier")}},
		{form.ErrScatter, Fault{"s_result", t("give the scatter of a point or that of the result, not both", "geben Sie die Streuung eines Punkts oder die des Ergebnisses an, nicht beide")}},
		{form.ErrCutOff, Fault{"value", t("too few points: the profile is shorter than the filter's cut-off", "zu wenige Punkte: Das Profil ist kürzer als die Grenzwellenlänge des Filters")}},
		{form.ErrGeometry, Fault{"diameter", t("tilt and eccentricity need a diameter, and for straightness a length, that fit them",
			"Neigung und Exzentrizität brauchen einen passenden Durchmesser, bei Geradheit auch die Messstrecke")}},
	} {
		if errors.Is(err, known.err) {
			return &known.Fault
		}
	}
	return &Fault{What: lang.Explain(err)}
}
