package serve

import (
	"strings"

	"gumsheet/xlsx/lang"
)

// reword turns a message's advice on command-line options into advice on the page's fields.
func reword(t lang.Text) lang.Text {
	english := strings.NewReplacer(
		"with --password", "under “Options”",
		"pass that with --layout FILE", "choose that under “Options”",
		"“gumsheet explain layout” prints one to start from", "There is an example to start from",
		"with --model ", "under “Model” as ",
		"--set ", "",
	)
	german := strings.NewReplacer(
		"mit --password", "unter „Optionen“",
		"mit --layout DATEI", "unter „Optionen“",
		"„gumsheet explain layout“ zeigt ein Muster", "Dort gibt es auch ein Muster",
		"mit --model ", "unter „Modell“ als ",
		"--set ", "",
	)
	return lang.Text{EN: english.Replace(t.EN), DE: german.Replace(t.DE)}
}
