// Package convention is the one table of what a lab may do and of every
// tolerance, each with its reason. docs/conventions.md repeats it for the reader.
package convention

import "gumsheet/xlsx/lang"

// Convention is a reason to accept a factor between a raw figure and U.
type Convention struct {
	ID string
	// Trust is set where the workbook holds nothing to check the factor against.
	// It says, for the report, what was taken on trust.
	Trust lang.Text
}

var all []*Convention

// All returns every convention.
func All() []*Convention { return all }

func checked(id string) *Convention { return trusted(id, "", "") }

func trusted(id, en, de string) *Convention {
	all = append(all, &Convention{ID: id, Trust: lang.Text{EN: en, DE: de}})
	return all[len(all)-1]
}

// What the workbook itself bears out.
var (
	// Column is a figure in the role that its header, or most formulas of its column, give it.
	Column = checked("column")
	// Units is the factor between two written units.
	Units = checked("units")
	// TypedFigure is right to its last digit; exports and prints keep no more.
	TypedFigure = checked("typed-figure")
	// Rounding by a formula may lose Shortfall, and may round up within the first digit.
	Rounding = checked("rounding")
	// Distribution is a shape's divisor, also rounded as 1.73 or 0.6, or doubled for a full width.
	Distribution = checked("distribution")
	// Mean is 1/√n where the row's degrees of freedom or count give that n.
	Mean = checked("mean")
	// Relative is a division by the estimate, or the way back (EA-4/02, 4.5).
	Relative = checked("relative")
	// WorstCase is a linear sum that the sheet declares.
	WorstCase = checked("worst-case")
	// ProductTerm is the uncertainty of a product of two quantities (EA-4/02, S4.13).
	ProductTerm = checked("product")
	// KnownDeviation is added to u or U where it is marked as uncorrected (JCGM 100, F.2.4.5).
	KnownDeviation = checked("known-deviation")
	// Coverage is a k by t, by a dominant shape, or for a usual probability; or 2 or 3 where less would do.
	Coverage = checked("coverage")
)

// What may be right, and cannot be checked.
var (
	// RawFigure is where a row begins: only the lab knows its half-widths.
	RawFigure = trusted("raw-figure", "raw figure", "Ausgangswert")
	// Upstream is a formula that a raw figure rests on, and that has no copies to be held against.
	Upstream = trusted("upstream", "formula behind a raw figure", "Formel vor einem Ausgangswert")
	// Stored is the value that Excel saved for a lab's macro, or for a link to its register.
	Stored = trusted("stored", "value of a macro or a link", "Wert eines Makros oder einer Verknüpfung")
	// Model is the formula that propagate is asked to take as the measurement model.
	Model = trusted("model", "formula taken as the model", "Formel, als Modell genommen")
	// FreeDivisor is that of a normal or unnamed distribution: 1, 2, 3, k and √n are all in use.
	FreeDivisor = trusted("free-divisor", "divisor that no distribution fixes", "Divisor, den keine Verteilung festlegt")
	// Coefficient is one that no model gives. Where the table has no column for it, it may stand in a formula.
	Coefficient = trusted("coefficient", "sensitivity coefficient without a model", "Sensitivitätskoeffizient ohne Modell")
	// Correlation is a coefficient that the sheet states or types into a cross term.
	Correlation = trusted("correlation", "correlation coefficient", "Korrelationskoeffizient")
	// Freedom is a row's degrees of freedom, or ν_eff where the rows give none.
	Freedom = trusted("freedom", "degrees of freedom", "Freiheitsgrad")
	// Estimate is a result's value that nothing in the budget gives.
	Estimate = trusted("estimate", "value of the result", "Wert des Ergebnisses")
	// AssumedUnit is one of UnitFactors where a unit is not written. All rows must
	// share it, unless their unit is of another kind than the result's and the coefficient's is not written.
	// Any power of ten will do on a root whose formula was filled over several results.
	AssumedUnit = trusted("assumed-unit", "factor assumed to be a change of unit", "Faktor, als Wechsel der Einheit angenommen")
	// Repeated is n·u² for an influence that acts n times, such as a tool that is used twice.
	Repeated = trusted("repeated", "influence that counts several times", "Einfluss, der mehrfach zählt")
	// Larger is the larger of two figures, as of repeatability and resolution (ISO 22514-7).
	Larger = trusted("larger", "the larger of two figures", "der größere von zwei Werten")
	// Quadrature is a further term that a row adds under a root of its own.
	Quadrature = trusted("quadrature", "further term under the row's own root", "weiterer Term unter der Wurzel der Zeile")
	// Switch turns a row off by a cell that somebody has filled in.
	Switch = trusted("switch", "row that is switched off", "ausgeschaltete Zeile")
	// Variance stands under the root unsquared, and is named or worked out as a variance, or no term there is a square.
	Variance = trusted("variance", "figure taken as a variance", "Wert, als Varianz genommen")
	// MeanOfInputs divides a root of n squares without headers by n or √n: a mean, or a pooled s.
	MeanOfInputs = trusted("mean-of-inputs", "mean of the inputs", "Mittel der Eingangsgrößen")
	// ExpandedTerms are summed under a root that is captioned as U, and has no k.
	ExpandedTerms = trusted("expanded-terms", "sum of expanded uncertainties", "Summe erweiterter Unsicherheiten")
	// Undivided is a column of uncertainties that no row divides, under a header that allows standard ones.
	Undivided = trusted("undivided", "figure taken as a standard uncertainty", "Wert, als Standardunsicherheit genommen")
	// CMC raises U to the least that the lab may state (ILAC-P14).
	CMC = trusted("cmc", "U raised to a least value", "U, auf einen Mindestwert angehoben")
)
