package xlsx

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/audit"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/lang"
)

// Rule is one kind of finding. Its ID is what [report.Finding].Rule holds.
type Rule struct {
	ID                 string
	Title, Explanation lang.Text
}

// Rules returns all rules.
func Rules() []Rule {
	var rules []Rule
	for _, rule := range audit.Rules() {
		rules = append(rules, Rule{ID: rule.ID, Title: rule.Title, Explanation: rule.Explanation})
	}
	return rules
}

// LocalFormula returns a formula, such as a finding's fix, as it is typed into
// an Excel of the given language: =1/WURZEL(3) for =1/SQRT(3).
func LocalFormula(text string, language lang.Language) string {
	if language != lang.German {
		return text
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return lang.Decimal(text).DE
	}
	if strings.HasPrefix(text, "=") {
		return formula.German(text)
	}
	return text
}
