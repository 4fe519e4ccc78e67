package main

import (
	"strings"
	"testing"
)

func TestCompletionOffers(t *testing.T) {
	// The last word is the one being typed. Where nothing is offered, the shell offers files.
	for typed, want := range map[string]string{
		"ver":                "verify version",
		"--lang de au":       "audit",
		"audit a.xlsx --la":  "--layout --lang",
		"audit --lang ":      "de en",
		"audit ":             "",
		"verify -o ":         "",
		"audit -- --j":       "",
		"explain div":        "divisor",
		"new cal":            "caliper",
		"completion powersh": "powershell",
	} {
		var offered []string
		for line := range strings.Lines(gumsheet(t, strings.Split("complete-words -- "+typed, " ")...).expect(t, exitOK).out) {
			offered = append(offered, strings.Fields(line)[0])
		}
		if got := strings.Join(offered, " "); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}
