package audit

import (
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var notRecalculated = Rule{
	ID:    "not-recalculated",
	Title: lang.Text{EN: "The budget rests on a value that could not be checked", DE: "Das Budget beruht auf einem nicht prüfbaren Wert"},
	Explanation: lang.Text{
		EN: "gumsheet runs no macros, follows no links to other files and does not guess at functions that it lacks or that change by themselves, such as TODAY. For such a cell it takes the value that Excel last saved. All that follows from it is checked; the value itself is yours to confirm.",
		DE: "gumsheet führt keine Makros aus, folgt keinen Verknüpfungen zu anderen Dateien und rät nicht bei Funktionen, die es nicht kennt oder die sich von selbst ändern, etwa HEUTE. Für eine solche Zelle gilt der zuletzt von Excel gespeicherte Wert. Alles, was daraus folgt, wird geprüft; den Wert selbst müssen Sie bestätigen.",
	},
}

var restsOnStored = lang.Text{
	EN: "This cell was not recalculated: {0}. Its stored value {1} was taken as it is, and {2} rests on it.",
	DE: "Diese Zelle wurde nicht nachgerechnet: {0}. Ihr gespeicherter Wert {1} wurde ungeprüft übernommen; darauf beruht {2}.",
}

var restsOnNothing = lang.Text{
	EN: "This cell was not recalculated: {0}. It has no stored value either, and {2} rests on it. Open the workbook in Excel and save it.",
	DE: "Diese Zelle wurde nicht nachgerechnet: {0}. Sie hat auch keinen gespeicherten Wert; darauf beruht {2}. Die Arbeitsmappe in Excel öffnen und speichern.",
}

var andMore = lang.Text{EN: "{0} (and {1} more)", DE: "{0} (und {1} weitere)"}

// Links come by the hundred; more of them tell the reader nothing new.
const maxNotRecalculated = 200

func checkNotRecalculated(c *checker) {
	reported := 0
	for _, cell := range c.trace.cells {
		if c.e.Status(cell) != formula.NotRecalculated {
			continue
		}
		accounts := c.trace.resting(cell)
		results := lang.Plain(c.address(accounts[0].Anchor(), cell))
		if len(accounts) > 1 {
			results = andMore.With(results, lang.Int(len(accounts)-1))
		}
		reason, message := c.e.Reason(cell), restsOnStored
		if c.book.Value(cell).Kind == grid.Empty {
			message = restsOnNothing
		}
		c.raise(finding{
			rule: &notRecalculated, cell: cell, message: message, subject: reason.EN,
			args:   []lang.Text{reason, show(c.book.Value(cell)), results},
			effect: unknownEffect(accounts...), severity: report.Warning,
		})
		if reported++; reported == maxNotRecalculated {
			return
		}
	}
}
