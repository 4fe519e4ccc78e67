package terminal

import "gumsheet/xlsx/lang"

// Singular and plural.
var (
	wordFiles   = [2]lang.Text{{EN: "file", DE: "Datei"}, {EN: "files", DE: "Dateien"}}
	wordBudgets = [2]lang.Text{{EN: "budget", DE: "Budget"}, {EN: "budgets", DE: "Budgets"}}
)

var (
	headSheet        = lang.Text{EN: "Sheet", DE: "Blatt"}
	headCell         = lang.Text{EN: "Cell", DE: "Zelle"}
	headQuantity     = lang.Text{EN: "Quantity", DE: "Größe"}
	headEstimate     = lang.Text{EN: "Estimate", DE: "Schätzwert"}
	headDistribution = lang.Text{EN: "Distribution", DE: "Verteilung"}
	headResultValue  = lang.Text{EN: "value", DE: "Wert"}
	headShare        = lang.Text{EN: "Share", DE: "Anteil"}
	headStated       = lang.Text{EN: "stated", DE: "angegeben"}
	headRecomputed   = lang.Text{EN: "recomputed", DE: "nachgerechnet"}
	headResult       = lang.Text{EN: "Result", DE: "Ergebnis"}
	headOverLength   = lang.Text{EN: "Over length", DE: "Über der Länge"}
	headCorrelations = lang.Text{EN: "Correlations", DE: "Korrelationen"}
)

var (
	msgOnSheet      = lang.Text{EN: "sheet {0}", DE: "Blatt {0}"}
	msgSubBudget    = lang.Text{EN: "(sub-budget)", DE: "(Teilbudget)"}
	msgFirstOrder   = lang.Text{EN: "first order alone: {0}", DE: "nur erste Ordnung: {0}"}
	msgInterval     = lang.Text{EN: "{0} % interval {1}, half-width {2}", DE: "{0}-%-Intervall {1}, halbe Breite {2}"}
	msgShortest     = lang.Text{EN: "shortest interval {0}", DE: "kürzestes Intervall {0}"}
	msgTrials       = lang.Text{EN: "{0} trials", DE: "{0} Versuche"}
	msgValidated    = lang.Text{EN: "confirms the GUM interval", DE: "bestätigt das GUM-Intervall"}
	msgNotValidated = lang.Text{EN: "does not confirm the GUM interval", DE: "bestätigt das GUM-Intervall nicht"}
	msgOverview     = lang.Text{EN: "u, k and U are recomputed; --verbose shows the inputs", DE: "u, k und U sind nachgerechnet; --verbose zeigt die Eingangsgrößen"}

	msgFix         = lang.Text{EN: "Fix:", DE: "Korrektur:"}
	msgFixAt       = lang.Text{EN: "Fix for {0}:", DE: "Korrektur für {0}:"}
	msgCells       = lang.Text{EN: "Cells:", DE: "Zellen:"}
	msgAndOthers   = lang.Text{EN: "and {0} more", DE: "und {0} weitere"}
	msgMore        = lang.Text{EN: "… and {0} more", DE: "… und {0} weitere"}
	msgMoreVerbose = lang.Text{EN: "… and {0} more; --verbose shows all", DE: "… und {0} weitere; --verbose zeigt alle"}
	msgBackup      = lang.Text{EN: "Backup: {0}", DE: "Sicherung: {0}"}
	msgWritten     = lang.Text{EN: "Written: {0}", DE: "Geschrieben: {0}"}
)

var (
	wordFormulas       = [2]lang.Text{{EN: "formula", DE: "Formel"}, {EN: "formulas", DE: "Formeln"}}
	headStored         = lang.Text{EN: "stored", DE: "gespeichert"}
	headRecalculated   = lang.Text{EN: "recalculated", DE: "neu berechnet"}
	headFormula        = lang.Text{EN: "Formula", DE: "Formel"}
	headReason         = lang.Text{EN: "Reason", DE: "Grund"}
	msgSame            = lang.Text{EN: "{0} the same", DE: "{0} gleich"}
	msgDiffers         = lang.Text{EN: "{0} different", DE: "{0} abweichend"}
	msgUnsaved         = lang.Text{EN: "{0} with no stored value", DE: "{0} ohne gespeicherten Wert"}
	msgNotRecalculated = lang.Text{EN: "{0} not recalculated", DE: "{0} nicht neu berechnet"}
)
