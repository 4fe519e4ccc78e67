package blueprint

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/lang"
)

// Address gives a field's cell, or with whole its column's range, as a formula names it.
type Address func(key string, whole bool) string

// Expression is the field's formula with its condition, or a slip's with the same.
func (f *Field) Expression(formula string) string {
	if f.Unless == "" {
		return formula
	}
	return "IF(" + f.Unless + `,"",` + formula + ")"
}

// Bind turns an expression into a formula, in the sheet's language.
func (s *Sheet) Bind(expression string, texts []lang.Text, l lang.Language, address Address) string {
	return "=" + expand(expression, func(name string) string {
		if i, err := strconv.Atoi(name); err == nil {
			return quote(texts[i].In(l))
		}
		if key, option, ok := strings.Cut(name, "="); ok {
			for _, o := range s.Entry(key).Options {
				if o.Name == option {
					return address(key, false) + "=" + quote(o.Label.In(l))
				}
			}
		}
		return address(strings.CutSuffix(name, ":"))
	})
}

// Needs returns the keys that an expression names.
func Needs(expression string) (keys []string) {
	expand(expression, func(name string) string {
		if _, err := strconv.Atoi(name); err != nil {
			key, _, _ := strings.Cut(strings.TrimSuffix(name, ":"), "=")
			keys = append(keys, key)
		}
		return ""
	})
	return keys
}

// Unit spells out a line's unit. A quotient with an unnamed part has none.
func Unit(unit string, text func(key string) string) string {
	unnamed := false
	spelled := expand(unit, func(key string) string {
		unnamed = unnamed || text(key) == ""
		return text(key)
	})
	if unnamed {
		return ""
	}
	return spelled
}

func expand(s string, replace func(name string) string) string {
	var b strings.Builder
	for {
		before, rest, found := strings.Cut(s, "{")
		b.WriteString(before)
		if !found {
			return b.String()
		}
		var name string
		name, s, _ = strings.Cut(rest, "}")
		b.WriteString(replace(name))
	}
}

// quote serves the blueprints' own words, none of which holds a quotation mark.
func quote(s string) string { return `"` + s + `"` }

// Ordered returns the supplied and computed fields, each after those that it needs.
func (s *Sheet) Ordered() []Entry {
	entries := map[string]Entry{}
	for e := range s.Entries() {
		entries[e.Key] = e
	}
	var ordered []Entry
	var visit func(key string)
	visit = func(key string) {
		e, waiting := entries[key]
		if delete(entries, key); !waiting || e.Role != Computed && e.Role != Supplied {
			return
		}
		for _, need := range Needs(e.Expression(e.Formula)) {
			visit(need)
		}
		ordered = append(ordered, e)
	}
	for e := range s.Entries() {
		visit(e.Key)
	}
	return ordered
}
