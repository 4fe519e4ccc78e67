package budgetsheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gumsheet/budget/model"
	"gumsheet/templates/internal/data"
	"gumsheet/xlsx/lang"
)

var parseFaults = map[error]lang.Text{
	model.ErrSyntax:          {EN: "{0} is out of place", DE: "{0} passt hier nicht"},
	model.ErrIncomplete:      {EN: "the equation ends too early", DE: "die Gleichung endet zu früh"},
	model.ErrUnknownSymbol:   {EN: "unknown symbol {0}", DE: "unbekanntes Symbol {0}"},
	model.ErrUnknownFunction: {EN: "unknown function {0}", DE: "unbekannte Funktion {0}"},
	model.ErrArguments:       {EN: "{0} has the wrong number of arguments", DE: "{0} hat die falsche Anzahl von Argumenten"},
	model.ErrAmbiguous:       {EN: "{0} can be read in two ways; write * and brackets, and numbers with a decimal point", DE: "{0} ist mehrdeutig; schreiben Sie * und Klammern aus und Zahlen mit Dezimalpunkt"},
	model.ErrCircular:        {EN: "{0} is defined by itself", DE: "{0} ist durch sich selbst definiert"},
	model.ErrRedefined:       {EN: "there is already a quantity {0}", DE: "es gibt schon eine Größe {0}"},
	model.ErrTooLarge:        {EN: "the equation is too long or nested too deeply", DE: "die Gleichung ist zu lang oder zu tief verschachtelt"},
}

var (
	msgAtColumn  = lang.Text{EN: "column {0}: {1}", DE: "Spalte {0}: {1}"}
	msgDimension = lang.Text{
		EN: "the dimensions do not fit: {0} has the unit {1}, which cannot be converted to {2}",
		DE: "die Dimensionen passen nicht: {0} hat die Einheit {1}, die sich nicht in {2} umrechnen lässt",
	}
)

// Explain puts an error of package model into a user's words.
func Explain(err error) lang.Text {
	if fault, ok := errors.AsType[*model.ParseError](err); ok {
		if what, known := parseFaults[fault.Err]; known {
			return msgAtColumn.With(lang.Int(fault.Column), what.With(data.Quote(fault.Text)))
		}
	}
	if fault, ok := errors.AsType[*model.DimensionError](err); ok {
		return msgDimension.With(data.Quote(fault.Expression), lang.Plain(fault.Has.String()), lang.Plain(fault.Needs.String()))
	}
	return lang.Explain(err)
}

// plusOrMinus matches the sign between two terms, and before that a number whose exponent has one.
var plusOrMinus = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b\d[\d.]*E[-+]|[^\s(,=<>][-+]`) })

func readable(m *model.Model) string {
	text := m.String()
	if !slices.ContainsFunc(m.Inputs(), func(s string) bool { return s == "π" || strings.ContainsAny(s, "+-(") }) {
		text = plusOrMinus().ReplaceAllStringFunc(strings.ReplaceAll(text, "PI()", "π"), func(s string) string {
			if len(s) > 2 && s[len(s)-2] == 'E' {
				return s
			}
			return s[:len(s)-1] + " " + s[len(s)-1:] + " "
		})
	}
	return text
}

// EquationText is the equation that the sheet's formulas follow: as it was typed,
// unless unit factors or other results had to be written into it.
func EquationText(typed string, m *model.Model) string {
	if alone, err := model.Parse(typed, m.Inputs()...); err != nil || alone.String() != m.String() {
		return readable(m)
	}
	if left, _, _ := strings.Cut(typed, "="); strings.Trim(left, " :") != m.Name() {
		typed = m.Name() + " = " + strings.TrimLeft(typed, " =")
	}
	return strings.Join(strings.Fields(strings.Replace(strings.Replace(typed, ":=", "=", 1), "=", " = ", 1)), " ")
}
