package audit

import (
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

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
		budgets := c.trace.resting(cell)
		results := lang.Plain(c.book.AddressFrom(budgets[0].Anchor(), cell))
		if len(budgets) > 1 {
			results = andMore.With(results, lang.Int(len(budgets)-1))
		}
		reason, message := c.e.Reason(cell), restsOnStored
		if c.book.Value(cell).Kind == grid.Empty {
			message = restsOnNothing
		}
		c.raise(rule.Finding{
			Rule: rule.NotRecalculated, Cell: cell, Message: message, Subject: reason.EN,
			Args:   []lang.Text{reason, show(c.book.Value(cell)), results},
			Effect: unknownEffect(budgets...), Severity: report.Warning,
		})
		if reported++; reported == maxNotRecalculated {
			return
		}
	}
}
