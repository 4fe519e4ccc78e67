package xlsx

import (
	"gumsheet/xlsx/internal/rule"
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
	for _, r := range rule.All() {
		rules = append(rules, Rule{ID: r.ID, Title: r.Title, Explanation: r.Explanation})
	}
	return rules
}
