package blueprint

import (
	"strings"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// HelperTitle heads the sheet that the charts draw from.
var HelperTitle = t("Points of the method's charts", "Punkte für die Diagramme des Verfahrens")

// Plot is a chart of the template. Its traces name columns of the helpers.
type Plot struct {
	Title, XTitle, YTitle lang.Text
	Square                bool
	Traces                []Trace
	// Shares, instead of traces, draws the fields of a section whose keys end in it as bars.
	Shares string
}

// Trace is one series of a Plot.
type Trace struct {
	Name         lang.Text
	Style        report.SeriesStyle
	X, Y, ErrorY string
}

// Helper is a block of formulas that a chart draws from. In them {i} counts the
// rows from 1 to {rows}. A block of one row holds figures that the others use.
type Helper struct {
	// Rows is 0 for as many as the data table has.
	Rows    int
	Columns []Field
}

func helper(rows int, keysAndFormulas ...string) Helper {
	h := Helper{Rows: rows}
	for i := 0; i < len(keysAndFormulas); i += 2 {
		h.Columns = append(h.Columns, computed(keysAndFormulas[i], General, keysAndFormulas[i+1]))
	}
	return h
}

// lastRow finds the last filled row of a column.
func lastRow(column string) string {
	return strings.ReplaceAll(`SUMPRODUCT(MAX(({#:}<>"")*(ROW({#:})-MIN(ROW({#:}))+1)))`, "#", column)
}

// pickRow spreads a helper's rows over the filled rows of a column. A chart
// would draw an empty text as zero, so spare rows repeat a point instead.
func pickRow(column string) string {
	const row = "(1+INT(({i}-1)*{last}/{rows}))"
	return "IF(ISNUMBER(INDEX({" + column + ":}," + row + "))," + row + ",{last})"
}

// along runs from 0 to 1 over a helper's rows.
const along = "({i}-1)/({rows}-1)"

// Names of the series in the charts, for templates and reports alike.
var (
	NameReadings = t("readings", "Messwerte")
	NamePoints   = t("points", "Punkte")
	NameLine     = t("line", "Gerade")
	NameBand     = t("band", "Band")
	NameLimits   = lang.Plain("±U")
)
