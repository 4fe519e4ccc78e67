package serve

import (
	"net/http"
	"slices"
	"strings"

	"gumsheet/templates"
	"gumsheet/xlsx/lang"
)

const (
	// ownInstrument stands in the list for a lab's own instrument file.
	ownInstrument = "own"
	// shownColumns are those that fit on the first line of the box to paste into.
	shownColumns = 7
)

// formView is the form for one template, beside the list of all.
type formView struct {
	templates.Template
	All []templates.Template
	// About are the keys that take words, and Settings the others.
	About, Settings []field
	// Header is the first line of a table to paste.
	Header          string
	Own, Instrument bool
}

// field is a key as the form shows it. What is left empty keeps its default.
type field struct {
	templates.Key
	// Usual is the default, as it would be typed or chosen.
	Usual string
}

func (f field) urgency() int {
	if f.Kind == "list" && f.Default == "" {
		return 1
	}
	return 0
}

func offered() []templates.Template {
	return append(templates.List(), templates.Template{Name: ownInstrument, Title: msgOwnTitle, Summary: msgOwnSummary})
}

func chosenTemplate(v *visit, all []templates.Template) (templates.Template, error) {
	name := v.PathValue("template")
	i := slices.IndexFunc(all, func(t templates.Template) bool { return name == "" || t.Name == name })
	if i < 0 {
		return templates.Template{}, refusal{http.StatusNotFound, msgNoPage}
	}
	return all[i], nil
}

func (s *server) form(v *visit) (err error) {
	view := &formView{All: offered()}
	if view.Template, err = chosenTemplate(v, view.All); err != nil {
		return err
	}
	_, err = templates.InstrumentFile(view.Name)
	view.Own, view.Instrument = view.Name == ownInstrument, err == nil
	for _, key := range view.Keys {
		if f := newField(key, v.language); key.Kind == "text" {
			view.About = append(view.About, f)
		} else {
			view.Settings = append(view.Settings, f)
		}
	}
	// Lists are readings, which a technician has to give; the rest has defaults.
	slices.SortStableFunc(view.Settings, func(a, b field) int { return b.urgency() - a.urgency() })
	var header []string
	for _, column := range view.Columns[:min(len(view.Columns), shownColumns)] {
		header = append(header, column.Name.In(v.language))
	}
	view.Header = strings.Join(header, "; ")
	return s.show(v, http.StatusOK, page{Form: view})
}

func newField(key templates.Key, l lang.Language) field {
	f := field{Key: key, Usual: key.Default}
	if f.Unit == "1" {
		f.Unit = ""
	}
	switch key.Kind {
	case "switch":
		f.Choices = []templates.Choice{{Name: lang.Plain("yes"), Label: msgYes}, {Name: lang.Plain("no"), Label: msgNo}}
	case "number", "list":
		f.Usual = lang.Decimal(key.Default).In(l)
	}
	for _, choice := range f.Choices {
		if choice.Name.EN == key.Default {
			f.Usual = choice.Label.In(l)
		}
	}
	return f
}

func (s *server) instrumentFile(v *visit) error {
	content, err := templates.InstrumentFile(v.PathValue("template"))
	if err != nil {
		return refusal{http.StatusNotFound, lang.Explain(err)}
	}
	return v.download(safePath(v.PathValue("template"))+".toml", content)
}
