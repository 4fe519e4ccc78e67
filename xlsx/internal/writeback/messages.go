package writeback

import "gumsheet/xlsx/lang"

var (
	errNewerTemplate = lang.Text{
		EN: "it is a template of a newer gumsheet (format {0}; this one knows {1}); please update gumsheet",
		DE: "die Mappe ist eine Vorlage eines neueren gumsheet (Format {0}; dieses kennt {1}); bitte aktualisieren Sie gumsheet",
	}
	errNewer = lang.Text{
		EN: "its result sheets are from a newer gumsheet (format {0}; this one knows {1}); please update gumsheet",
		DE: "die Ergebnisblätter stammen von einem neueren gumsheet (Format {0}; dieses kennt {1}); bitte aktualisieren Sie gumsheet",
	}
	errSigned = lang.Text{
		EN: "the workbook is digitally signed, and adding sheets would void the signature; verify it without --in-place",
		DE: "die Arbeitsmappe ist digital signiert, und neue Blätter würden die Signatur ungültig machen; prüfen Sie sie ohne --in-place",
	}
)

// The sheets' names and titles.
var (
	reportName   = lang.Text{EN: "report", DE: "Bericht"}
	overviewName = lang.Text{EN: "overview", DE: "Übersicht"}
	budgetsName  = lang.Text{EN: "budget", DE: "Budget"}
	dataName     = lang.Text{EN: "chart data", DE: "Diagrammdaten"}

	reportTitle   = lang.Text{EN: "Verification of measurement uncertainty", DE: "Prüfung der Messunsicherheit"}
	overviewTitle = lang.Text{EN: "All budgets", DE: "Alle Budgets"}
	detailsTitle  = lang.Text{EN: "Recomputed uncertainty budget", DE: "Nachgerechnetes Messunsicherheitsbudget"}
	dataNote      = lang.Text{EN: "The data of gumsheet's charts. Each verification replaces this sheet.", DE: "Die Daten der Diagramme von gumsheet. Jede Prüfung ersetzt dieses Blatt."}
)

// The first page.
var (
	resultOf            = lang.Text{EN: "Result: {0}", DE: "Ergebnis: {0}"}
	resultsHeading      = lang.Text{EN: "Results", DE: "Ergebnisse"}
	otherResultsHeading = lang.Text{EN: "Other results", DE: "Weitere Ergebnisse"}
	findingsHeading     = lang.Text{EN: "Findings", DE: "Befunde"}
	descriptionHeading  = lang.Text{EN: "The measurement, in the workbook's words", DE: "Die Messaufgabe laut Arbeitsmappe"}
	recordHeading       = lang.Text{EN: "Record of the check", DE: "Angaben zur Prüfung"}

	mendedResult      = lang.Text{EN: "This is the recomputed result, not the sheet's.", DE: "Dies ist das nachgerechnete Ergebnis, nicht das des Blatts."}
	coverageNote      = lang.Text{EN: "Basis of U: {0}.", DE: "Grundlage für U: {0}."}
	overLengthNote    = lang.Text{EN: "Over length: {0}.", DE: "Über der Länge: {0}."}
	monteCarloAgrees  = lang.Text{EN: "Monte Carlo gives ±{0} and confirms the interval.", DE: "Monte Carlo ergibt ±{0} und bestätigt das Intervall."}
	monteCarloDiffers = lang.Text{
		EN: "Monte Carlo gives ±{0}; the intervals' ends differ by more than the tolerance of JCGM 101.",
		DE: "Monte Carlo ergibt ±{0}; die Intervallgrenzen weichen um mehr als die Toleranz nach JCGM 101 ab.",
	}

	valueLabel    = lang.Text{EN: "Estimate y", DE: "Schätzwert y"}
	combinedLabel = lang.Text{EN: "Combined standard uncertainty u", DE: "Kombinierte Standardunsicherheit u"}
	dofLabel      = lang.Text{EN: "Effective degrees of freedom ν", DE: "Effektiver Freiheitsgrad ν"}
	factorLabel   = lang.Text{EN: "Coverage factor k", DE: "Erweiterungsfaktor k"}
	expandedLabel = lang.Text{EN: "Expanded uncertainty U", DE: "Erweiterte Messunsicherheit U"}

	budgetCount   = lang.Text{EN: "Budgets: {0} ({1}).", DE: "Budgets: {0} ({1})."}
	allInOverview = lang.Text{EN: "The sheet “{0}” compares their u, ν, k and U.", DE: "Das Blatt „{0}“ vergleicht u, ν, k und U."}
	someListed    = lang.Text{EN: "Here are {1} of them, the worst first; the sheet “{0}” has them all.", DE: "Hier stehen {1} davon, die auffälligsten zuerst; das Blatt „{0}“ enthält alle."}

	fixLabel     = lang.Text{EN: "Correction", DE: "Korrektur"}
	atWorst      = lang.Text{EN: "{0} (at most)", DE: "{0} (höchstens)"}
	hiddenSheet  = lang.Text{EN: "The sheet is hidden; unhide it to follow the link.", DE: "Das Blatt ist ausgeblendet; blenden Sie es ein, um dem Link zu folgen."}
	cellCount    = lang.Text{EN: "In {0} cells", DE: "In {0} Zellen"}
	moreCells    = lang.Text{EN: "and {0} more, which --json lists", DE: "und {0} weitere, die --json auflistet"}
	moreFindings = lang.Text{EN: "{0} lesser findings are not shown; --json lists them all.", DE: "{0} geringere Befunde sind nicht aufgeführt; --json listet alle auf."}

	checksumLabel = lang.Text{EN: "SHA-256 of that file", DE: "SHA-256 dieser Datei"}
	programLabel  = lang.Text{EN: "Program", DE: "Programm"}
	dateLabel     = lang.Text{EN: "Date", DE: "Datum"}
	seedLabel     = lang.Text{EN: "Monte Carlo seed", DE: "Monte-Carlo-Startwert"}
	seedAndTrials = lang.Text{EN: "{0} ({1} trials)", DE: "{0} ({1} Versuche)"}
	seedUnused    = lang.Text{EN: "{0} (Monte Carlo was not run)", DE: "{0} (Monte Carlo wurde nicht ausgeführt)"}
	scopeNote     = lang.Text{
		EN: "The check covers the calculation (JCGM 100, JCGM 101, EA-4/02), not whether the inputs are complete and realistic. " +
			"These sheets do not follow later changes to the workbook: run gumsheet again, which replaces them.",
		DE: "Geprüft wird die Rechnung (JCGM 100, JCGM 101, EA-4/02), nicht, ob die Eingangsgrößen vollständig und realistisch sind. " +
			"Diese Blätter folgen späteren Änderungen der Mappe nicht: Ein neuer Lauf von gumsheet ersetzt sie.",
	}
)

// Headers of columns.
var (
	numberHeader      = lang.Text{EN: "No.", DE: "Nr."}
	fileHeader        = lang.Text{EN: "File", DE: "Datei"}
	budgetHeader      = lang.Plain("Budget")
	cellHeader        = lang.Text{EN: "Cell", DE: "Zelle"}
	placeHeader       = lang.Text{EN: "Sheet and cell", DE: "Blatt und Zelle"}
	verdictHeader     = lang.Text{EN: "Verdict", DE: "Urteil"}
	unitHeader        = lang.Text{EN: "Unit", DE: "Einheit"}
	statedHeader      = lang.Text{EN: "Stated", DE: "Angegeben"}
	recomputedHeader  = lang.Text{EN: "Recomputed", DE: "Nachgerechnet"}
	differenceHeader  = lang.Text{EN: "Difference", DE: "Abweichung"}
	statedU           = lang.Text{EN: "Stated U", DE: "U (Blatt)"}
	statedShort       = lang.Text{EN: "{0}\nstated", DE: "{0}\nlaut Blatt"}
	recomputedShort   = lang.Text{EN: "{0}\nrecomp.", DE: "{0}\nnachger."}
	deviationHeader   = lang.Text{EN: "U\ndiffers by", DE: "U\nweicht ab"}
	certificateHeader = lang.Text{EN: "Recomputed result", DE: "Nachgerechnetes Ergebnis"}
	overviewNote      = lang.Text{EN: "Bold figures are recomputed; the others are those last saved in the sheet.", DE: "Fette Zahlen sind nachgerechnet, die anderen zuletzt im Blatt gespeichert."}

	quantityHeader = lang.Text{EN: "Quantity\nXᵢ", DE: "Größe\nXᵢ"}
	inputHeaders   = []lang.Text{
		{EN: "Estimate\nxᵢ", DE: "Schätzwert\nxᵢ"},
		unitHeader,
		{EN: "Half-width or U", DE: "Halbweite oder U"},
		{EN: "Distribution", DE: "Verteilung"},
		{EN: "Divisor", DE: "Teiler"},
		{EN: "Standard uncertainty\nu(xᵢ)", DE: "Standard-\nunsicherheit\nu(xᵢ)"},
		{EN: "Sensitivity coefficient\ncᵢ", DE: "Sensitivitäts-\nkoeffizient\ncᵢ"},
		{EN: "Contribution\nuᵢ(y)", DE: "Unsicherheits-\nbeitrag\nuᵢ(y)"},
		lang.Plain("νᵢ"),
		{EN: "Share of u²", DE: "Anteil an u²"},
		cellHeader,
	}
)

// The budgets in detail.
var (
	detailsNote       = lang.Text{EN: "Worked out from the workbook's inputs, in the columns of DAkkS-DKD-3.", DE: "Aus den Eingangsgrößen der Arbeitsmappe berechnet, in den Spalten nach DAkkS-DKD-3."}
	someDetailed      = lang.Text{EN: "{0} of {1} budgets are shown; those with findings were chosen first.", DE: "Gezeigt sind {0} von {1} Budgets, vorrangig solche mit Befunden."}
	nothingRecomputed = lang.Text{EN: "No budget was recomputed.", DE: "Es wurde kein Budget nachgerechnet."}
	modelLine         = lang.Text{EN: "Model: {0}", DE: "Modell: {0}"}
	combinedRow       = lang.Text{EN: "Result, recomputed", DE: "Ergebnis, nachgerechnet"}
	statedRow         = lang.Text{EN: "Stated in the sheet", DE: "Im Blatt angegeben"}
	moreInputs        = lang.Text{EN: "{0} more rows are not shown; --json lists them all.", DE: "{0} weitere Zeilen sind nicht aufgeführt; --json listet alle auf."}
	expandedSentence  = lang.Plain("U = {0}.")
	expandedWithK     = lang.Text{EN: "U = {0} with k = {1} ({2}).", DE: "U = {0} mit k = {1} ({2})."}
	sheetStates       = lang.Text{EN: "The sheet states {0}.", DE: "Das Blatt nennt {0}."}
	bothOrders        = lang.Text{EN: "u is {0} to first order and {1} with second-order terms.", DE: "u ist {0} in erster Ordnung und {1} mit Gliedern zweiter Ordnung."}
	forCertificate    = lang.Text{EN: "For the certificate: {0}", DE: "Für den Kalibrierschein: {0}"}
	correlationsNote  = lang.Text{EN: "Correlations: {0}", DE: "Korrelationen: {0}"}
	figuresHeader     = lang.Text{EN: "Further figures", DE: "Weitere Kennwerte"}

	monteCarloHeader = lang.Text{EN: "Coverage intervals for {0} % ({1} trials)", DE: "Überdeckungsintervalle für {0} % ({1} Versuche)"}
	fromHeader       = lang.Text{EN: "From", DE: "Von"}
	toHeader         = lang.Text{EN: "To", DE: "Bis"}
	halfWidthHeader  = lang.Text{EN: "Half-width", DE: "Halbweite"}
	intervalLabels   = [...]lang.Text{
		{EN: "GUM, law of propagation", DE: "GUM, Fortpflanzungsgesetz"},
		{EN: "Monte Carlo, symmetric", DE: "Monte Carlo, symmetrisch"},
		{EN: "Monte Carlo, shortest", DE: "Monte Carlo, kürzestes"},
	}
	sampledU     = lang.Text{EN: "Monte Carlo gives u = {0}.", DE: "Monte Carlo ergibt u = {0}."}
	validated    = lang.Text{EN: "It confirms the GUM interval to within {0} (JCGM 101, clause 8).", DE: "Das GUM-Intervall ist auf {0} genau bestätigt (JCGM 101, Abschnitt 8)."}
	notValidated = lang.Text{EN: "It does not confirm the GUM interval to within {0} (JCGM 101, clause 8).", DE: "Das GUM-Intervall ist nicht auf {0} genau bestätigt (JCGM 101, Abschnitt 8)."}

	paretoTitle = lang.Text{EN: "Shares of the variance, largest first", DE: "Anteile an der Varianz, nach Größe"}
	pieTitle    = lang.Text{EN: "Shares of the variance", DE: "Anteile an der Varianz"}
	shareTitle  = lang.Text{EN: "Share of u²", DE: "Anteil an u²"}
	cumulative  = lang.Text{EN: "Running sum", DE: "Summe"}
)

// The ledger.
var (
	ledgerTitle       = lang.Text{EN: "Ledger of uncertainty budgets", DE: "Register der Messunsicherheitsbudgets"}
	summaryName       = lang.Text{EN: "Summary", DE: "Zusammenfassung"}
	ledgerBudgetsName = lang.Plain("Budgets")
	ledgerRecord      = lang.Text{EN: "{0}  ·  gumsheet {1}  ·  ledger format {2}", DE: "{0}  ·  gumsheet {1}  ·  Registerformat {2}"}
	ledgerFull        = lang.Text{EN: "The lists end after {0} rows; the counts here are complete.", DE: "Die Listen enden nach {0} Zeilen; die Zahlen hier sind vollständig."}
	verdictsHeading   = lang.Text{EN: "Verdicts", DE: "Urteile"}
	rulesHeading      = lang.Text{EN: "The commonest mistakes", DE: "Die häufigsten Fehler"}
	worstHeading      = lang.Text{EN: "The largest effects on U", DE: "Die größten Auswirkungen auf U"}
	filesByVerdict    = lang.Text{EN: "Files by verdict", DE: "Dateien nach Urteil"}
	findingsByRule    = lang.Text{EN: "Errors and warnings by rule", DE: "Fehler und Warnungen nach Regel"}
	totalLabel        = lang.Text{EN: "All", DE: "Gesamt"}
	largestShare      = lang.Text{EN: "Largest share: {0}, {1} %", DE: "Größter Anteil: {0}, {1} %"}
	effectNote        = lang.Text{EN: "A negative effect means that the stated U is too small.", DE: "Eine negative Auswirkung heißt: Das angegebene U ist zu klein."}

	filesHeader       = lang.Text{EN: "Files", DE: "Dateien"}
	folderHeader      = lang.Text{EN: "Folder", DE: "Ordner"}
	sheetHeader       = lang.Text{EN: "Sheet", DE: "Blatt"}
	cellsHeader       = lang.Text{EN: "Cells", DE: "Zellen"}
	errorsHeader      = lang.Text{EN: "Errors", DE: "Fehler"}
	warningsHeader    = lang.Text{EN: "Warnings", DE: "Warnungen"}
	remarkHeader      = lang.Text{EN: "Remark", DE: "Bemerkung"}
	fileVerdictHeader = lang.Text{EN: "File's verdict", DE: "Urteil der Datei"}
	verifiedHeader    = lang.Text{EN: "Verified copy", DE: "Geprüfte Kopie"}
	rankHeader        = lang.Text{EN: "Rank", DE: "Rang"}
	effectHeader      = lang.Text{EN: "Effect on U", DE: "Auswirkung auf U"}
	severityHeader    = lang.Text{EN: "Severity", DE: "Schwere"}
	ruleHeader        = lang.Text{EN: "Rule", DE: "Regel"}
	findingHeader     = lang.Text{EN: "Finding", DE: "Befund"}
)
