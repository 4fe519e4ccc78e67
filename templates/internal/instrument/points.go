package instrument

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/templates/internal/budgetsheet"
	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/spec"
	"gumsheet/xlsx/lang"
)

const (
	maxPoints    = 50
	maxStandards = 500
	maxReadings  = 200
	blankPoints  = 3
)

// point is all that the data say about one nominal value: its standard and,
// if it is a measuring point, its readings.
type point struct {
	nominal     float64
	readings    []float64
	certificate string
	numbers     map[string]float64
	// place is where the nominal value was first named.
	place func(lang.Text) error
}

// calibration is a checked job.
type calibration struct {
	*instrument
	*spec.Job
	standards, points []*point
}

func (in *instrument) read(job *spec.Job) (*calibration, error) {
	c := &calibration{instrument: in, Job: job}
	for _, step := range []func() error{c.readTables, c.readSettings, c.choosePoints, c.checkPoints} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// number is a point's own figure, else the setting; NaN if there is neither.
func (c *calibration) number(p *point, key string) float64 {
	if x, ok := p.numbers[key]; ok {
		return x
	}
	return c.Number(key)
}

func (c *calibration) standard(nominal float64, place func(lang.Text) error) *point {
	i := slices.IndexFunc(c.standards, func(p *point) bool { return math.Abs(p.nominal-nominal) <= 1e-12*math.Abs(nominal) })
	if i < 0 {
		c.standards = append(c.standards, &point{nominal: nominal, numbers: map[string]float64{}, place: place})
		i = len(c.standards) - 1
	}
	return c.standards[i]
}

func (c *calibration) readTables() error {
	if c.Table == nil {
		return nil
	}
	for _, table := range append([]*data.Table{c.Table}, c.More...) {
		if header := table.Header("U"); header.Text == "u" && !table.Has("k") {
			return header.Fault(msgSmallU)
		}
		var p *point
		if nominals := c.Numbers("nominal"); len(nominals) == 1 {
			p = c.standard(nominals[0], func(what lang.Text) error { return c.Fault("nominal", what) })
		}
		for _, row := range table.Rows {
			// A row with no nominal value goes on with the point above it.
			if cell := row.Cell("nominal"); !cell.Empty() {
				nominal, err := spec.Key{Unit: c.NominalUnit}.Read(cell, row.Unit("nominal"))
				if err != nil {
					return err
				}
				p = c.standard(nominal, cell.Fault)
			}
			if len(c.standards) > maxStandards {
				return row.Fault(msgTooMany.With(lang.Int(maxStandards)))
			}
			if err := c.readRow(p, row); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *calibration) readRow(p *point, row data.Row) error {
	readings, err := row.Numbers("readings")
	if err != nil {
		return err
	}
	keys := slices.Concat(c.certificateKeys(), c.limitKeys(), c.ownKeys(), []spec.Key{{Name: "k", Sign: spec.Positive, PerRow: true}})
	keys = slices.DeleteFunc(keys, func(k spec.Key) bool { return !k.PerRow || row.Cell(k.Name).Empty() })
	if p == nil && (len(readings) > 0 || slices.ContainsFunc(keys, func(k spec.Key) bool { return k.Measured || k.Name == "U" })) {
		return row.Cell("nominal").Fault(msgNoNominal)
	}
	for _, x := range readings {
		if x, err = spec.Convert(x, row.Unit("readings"), c.readingUnit); err != nil {
			return row.Cell("readings").Fault(lang.Explain(err))
		}
		p.readings = append(p.readings, x)
	}
	for _, k := range keys {
		if err := c.readCell(p, k, row); err != nil {
			return err
		}
	}
	return nil
}

func (c *calibration) readCell(p *point, k spec.Key, row data.Row) error {
	cell := row.Cell(k.Name)
	switch {
	case p == nil && k.Name == "k":
		return row.Cell("nominal").Fault(msgNoNominal)
	case p == nil: // a row that describes the instrument, and no point
		return c.Set(k, cell, row.Unit(k.Name))
	case k.Kind == spec.Text:
		p.certificate = cell.Text
		return nil
	}
	x, err := k.Read(cell, row.Unit(k.Name))
	if earlier, twice := p.numbers[k.Name]; err == nil && twice && earlier != x {
		return cell.Fault(msgContradicts.With(cell.Quoted(), lang.Number(earlier, 12)))
	}
	p.numbers[k.Name] = x
	return err
}

// readSettings takes the points that were typed rather than listed in a file.
func (c *calibration) readSettings() error {
	nominals := c.Numbers("nominal")
	if len(nominals) > maxPoints {
		return c.Fault("nominal", msgTooMany.With(lang.Int(maxPoints)))
	}
	if c.Has("U") && c.Has("k") {
		c.Note(msgWhoseFactor)
	}
	var typed []*point
	for _, nominal := range nominals {
		typed = append(typed, c.standard(nominal, func(what lang.Text) error { return c.Fault("nominal", what) }))
	}
	for _, key := range []string{"readings", "certified", "certified_deviation"} {
		if c.Has(key) && len(typed) != 1 {
			return c.Fault(key, msgOneNominal)
		}
	}
	if c.Has("readings") {
		typed[0].readings = append(typed[0].readings, c.Numbers("readings")...)
	}
	for _, key := range []string{"certified", "certified_deviation"} {
		if c.Has(key) {
			typed[0].numbers[key] = c.Number(key)
		}
	}
	c.points = typed
	return nil
}

// choosePoints makes a measuring point of each nominal value that has readings, and adds empty ones.
func (c *calibration) choosePoints() error {
	c.points = slices.DeleteFunc(slices.Clone(c.standards), func(p *point) bool { return len(p.readings) == 0 && !slices.Contains(c.points, p) })
	wanted := len(c.points)
	switch {
	case c.Has("points"):
		wanted = max(wanted, int(c.Number("points")))
	case wanted == 0:
		wanted = blankPoints
	}
	if wanted > maxPoints {
		return c.Fault("points", msgTooMany.With(lang.Int(maxPoints)))
	}
	if !c.Blank && !slices.ContainsFunc(c.points, (*point).measured) {
		c.Note(msgNoReadings)
	}
	for len(c.points) < wanted {
		c.points = append(c.points, &point{nominal: math.NaN()})
	}
	return nil
}

func (p *point) measured() bool { return len(p.readings) > 0 }

func (c *calibration) checkPoints() error {
	for _, p := range c.standards {
		_, certified := p.numbers["certified"]
		_, deviation := p.numbers["certified_deviation"]
		nominal := lang.Join(" ", lang.Number(p.nominal, 12), lang.Plain(c.NominalUnit))
		switch {
		case certified && deviation:
			return p.place(msgCertifiedTwice)
		case len(p.readings) > maxReadings:
			return p.place(msgTooManyReadings.With(lang.Int(maxReadings)))
		case !p.measured():
		case math.IsNaN(c.number(p, "U")) && c.Standards.AssumedU > 0:
			p.numbers["U"], p.numbers["U_slope"], p.numbers["k"] = c.Standards.AssumedU, c.Standards.AssumedSlope, 2
			p.certificate = budgetsheet.Line(p.certificate, wordAssumed.In(c.Language))
			c.Note(msgAssumed.With(nominal))
		case math.IsNaN(c.number(p, "U")):
			c.Note(msgNoCertificate.With(nominal))
		case !certified && !deviation:
			c.Note(msgNominalTaken.With(nominal))
		}
		if len(p.readings) == 1 && !c.Has("pooled_s") {
			c.Note(msgOneReading.With(nominal))
		}
	}
	for _, p := range c.points {
		if lower, upper := c.limits(p); lower > upper {
			return c.Fault("lower", msgLimitsCrossed)
		}
	}
	return nil
}

// limits are a point's own, else the settings; NaN for one that is absent.
func (c *calibration) limits(p *point) (lower, upper float64) {
	pick := func(key string, sign float64) float64 {
		if x, ok := p.numbers[key]; ok {
			return x
		}
		if x, ok := p.numbers["limit"]; ok {
			return sign * x
		}
		if c.Has(key) {
			return c.Number(key)
		}
		return sign * c.Number("limit")
	}
	return pick("lower", -1), pick("upper", 1)
}

// certified is the standard's value by its certificate.
func (c *calibration) certified(p *point) float64 {
	if x, ok := p.numbers["certified"]; ok {
		return x
	}
	deviation, _ := spec.Convert(p.numbers["certified_deviation"], c.Standards.Unit, c.NominalUnit)
	return p.nominal + deviation
}

func (p *point) coverageFactor() float64 { return cmp.Or(p.numbers["k"], 2) }
