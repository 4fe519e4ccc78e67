package vocabulary

import (
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// Infinite reports whether a cell says "infinitely many degrees of freedom".
// ¥ is ∞ in the Symbol font.
func Infinite(text string) bool {
	switch strings.TrimLeft(strings.TrimSpace(text), "+→>≈ ") {
	case "∞", "¥", "oo", "OO", "~", "ꝏ", "♾":
		return true
	}
	if len(text) > 20 || !strings.ContainsAny(text, "nN") { // every word for it has an n
		return false
	}
	m := understand(text)
	return m.any(infinite) && m.words <= 2
}

// Placeholder reports whether text is empty, or is what people enter for a figure that they do not have.
func Placeholder(text string) bool {
	switch strings.ToLower(strings.Trim(text, " -–—.")) {
	case "", "n/a", "na", "n.a", "entfällt":
		return true
	}
	return false
}

// Uncertainty reports whether text speaks of uncertainty or error at all.
func Uncertainty(text string) bool {
	m := understand(text)
	if m.any(uncertainty | mistake | scatter) {
		return true
	}
	kind := resultBySymbol(text, m)
	return kind == Combined || kind == Expanded || kind == Unspecified
}

// SaysExpanded reports whether text calls a figure expanded in words, or by its k. A bare U may be any uncertainty, or a voltage.
func SaysExpanded(text string) bool {
	k, stated := StatedK(text)
	return understand(text).all(expanded|uncertainty) || stated && k > 1.5
}

// WorstCase reports whether text declares a linear sum of the contributions.
func WorstCase(text string) bool { return understand(text).any(worstCase) }

// Uncorrected reports whether text marks a known deviation as not corrected.
func Uncorrected(text string) bool { return understand(text).any(uncorrected) }

// Topic is something that a label may mention.
type Topic uint64

// The topics.
const (
	Bias          = Topic(bias)
	Budget        = Topic(budgetWord)
	Certificate   = Topic(certificate)
	Definition    = Topic(description)
	Gauge         = Topic(gauge) // a reference standard, such as a gauge block
	Intercept     = Topic(intercept)
	Length        = Topic(length)
	Nominal       = Topic(nominal)
	Problem       = Topic(problem) // the measuring task
	Reading       = Topic(reading) // of an instrument
	Relative      = Topic(relative)
	Slope         = Topic(slope)
	Drift         = Topic(drift)
	Resolution    = Topic(resolution)
	Repeatability = Topic(repeatability)
	EffectiveWord = Topic(effective)
)

// Mentions reports whether text has a word for any of the topics.
func Mentions(text string, topics Topic) bool { return understand(text).any(concept(topics)) }

// InfluenceOf returns which of Drift, Resolution, Repeatability and Certificate a label names, or 0.
// "Drift by the certificates" is a drift; any other mixture is none.
func InfluenceOf(text string) Topic {
	m := understand(text)
	switch own := Topic(m.concepts & (drift | resolution | repeatability)); own {
	case Drift, Resolution, Repeatability:
		return own
	case 0:
		return Topic(m.concepts & certificate)
	}
	return 0
}

// languageSample is how many texts of a sheet are read; a list of customers
// should not outvote the budget.
const languageSample = 150

// Language returns German for a workbook that is mostly German, else English.
func Language(book *grid.Book) lang.Language {
	lead := 0
	for _, sheet := range book.Sheets {
		read := 0
		for i := 0; i < len(sheet.Cells) && read < languageSample; i++ {
			if v := sheet.Cells[i].Value; v.Kind == grid.Text && len(v.Str) > 3 {
				m := understand(v.Str)
				lead += m.onlyGerman() - m.onlyForeign()
				read++
			}
		}
	}
	if lead > 0 {
		return lang.German
	}
	return lang.English
}

// Generic reports whether a label only names a figure of any budget, such as "combined standard uncertainty", "Uc = √Σu²" or "neff".
func Generic(label string) bool {
	head, _, _ := strings.Cut(label, "=")
	const usual = uncertainty | standard | combined | expanded | coverage | freedom | effective | sum | root | square | variance | budgetWord | result | value | factor | relative
	others := 0
	for word := range strings.FieldsFuncSeq(head, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("(),:/", r) }) {
		m := understand(word)
		if m.any(usual) || resultBySymbol(word, m) != None || m.any(everyday) && len(word) > 8 {
			continue
		}
		if len(word) == 1 && strings.Count(strings.TrimSpace(head), " ") == 1 && unicode.IsUpper(rune(word[0])) || len([]rune(word)) > 3 || strings.ContainsAny(word, "0123456789") && !strings.Contains(word, "95") || Result(head) == None {
			others++
		}
	}
	return others == 0
}
