// Package templates builds workbooks that a lab goes on using in Excel: blank,
// with a worked example, or filled from settings and data. Results are live
// formulas with stored values.
package templates

import (
	"gumsheet/templates/internal/data"
	"gumsheet/templates/internal/instrument"
	"gumsheet/xlsx/lang"
)

// Template describes one kind of workbook and what fills it.
type Template struct {
	Name           string
	Title, Summary lang.Text
	Keys           []Key
	// Columns are those of the data file; none if the template takes no data.
	Columns []Column
	// TakesModel is set where a Request's Models and Correlations apply.
	TakesModel bool
}

// Key is a setting of a template.
type Key struct {
	// Name is the key's spelling in either language. Both are always understood.
	Name, Label lang.Text
	// Kind is "number", "integer", "list" (of numbers), "text", "choice" or "switch" (yes or no).
	Kind string
	// Unit is that of a bare number. Default is empty where the key need not have a value.
	Unit, Default string
	Choices       []Choice
}

// Choice is one value of a key.
type Choice struct{ Name, Label lang.Text }

// Column is a column of a data file.
type Column struct {
	Name, Label lang.Text
	Required    bool
}

// File is a file's content, and the name by which messages call it.
type File struct {
	Name    string
	Content []byte
}

// Setting gives a key its value, as a person would type it.
type Setting struct{ Key, Value string }

// Request says which workbook to build. With no data, no model and no measured
// value among the settings, it gives the template's worked example.
type Request struct {
	// Template names a built-in template, unless Instrument holds a lab's own instrument file.
	Template   string
	Instrument *File
	// Language is English if empty, but the caliper then keeps the tabs Messproblem, Modellgleichung and Normale.
	Language lang.Language
	Blank    bool
	Settings []Setting
	// Data are CSV or xlsx files. Only instruments take more than one.
	Data []File
	// Models are equations such as "y = a*b"; Correlations has the columns a, b and r.
	Models       []string
	Correlations *File
}

// Workbook is a finished xlsx file.
type Workbook struct {
	// Name is a file name that is safe on every system.
	Name    string
	Content []byte
	// Notes say what was assumed or left out.
	Notes []lang.Text
}

// List returns the built-in templates.
func List() []Template {
	var list []Template
	for _, t := range registry() {
		described := Template{Name: t.Name, Title: t.Title, Summary: t.Summary, TakesModel: t.TakesModel}
		for _, k := range t.Keys {
			key := Key{Name: spelled(k.Name), Label: k.Label, Kind: string(k.Kind), Unit: k.Unit, Default: k.Default}
			for _, o := range k.Choices {
				key.Choices = append(key.Choices, Choice{spelled(o.Name), o.Label})
			}
			described.Keys = append(described.Keys, key)
		}
		for _, c := range t.Columns {
			described.Columns = append(described.Columns, Column{spelled(c.Name), c.Label, c.Required})
		}
		list = append(list, described)
	}
	return list
}

// InstrumentFile returns the TOML file behind a built-in instrument, as a start for a lab's own.
func InstrumentFile(template string) ([]byte, error) {
	t, err := find(Request{Template: template})
	if err != nil {
		return nil, err
	}
	source, ok := instrument.Source(t.Name)
	if !ok {
		return nil, msgNoInstrument.With(lang.Plain(t.Name))
	}
	return source, nil
}

func spelled(name string) lang.Text { return lang.Text{EN: name, DE: data.German(name)} }

// Build makes one workbook. Its errors are [lang.Text] values.
func Build(r Request) (Workbook, error) {
	o, err := newOrder(r)
	if err != nil {
		return Workbook{}, err
	}
	if len(o.tables) > 0 {
		if err := oneInstrument(o.tables[0]); err != nil {
			return Workbook{}, err
		}
	}
	return o.build(o.tables)
}

// BuildEach makes a workbook for each instrument in the first data file. Rows
// that share a file name, identification or serial number are one instrument;
// without such a column each row is one. An error in any row gives no workbook.
func BuildEach(r Request) ([]Workbook, error) {
	o, err := newOrder(r)
	if err != nil {
		return nil, err
	}
	return o.buildEach()
}
