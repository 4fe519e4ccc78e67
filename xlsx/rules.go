package xlsx

import (
	"gumsheet/xlsx/internal/audit"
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
