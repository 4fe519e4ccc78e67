package htmlreport

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/cmd/gumsheet/internal/chart"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// maxShares is the most bars or slices of a chart.
const maxShares = 8

// budgetView is a budget with its figures written out and its charts laid out.
type budgetView struct {
	*report.Budget
	Number int
	Open   bool
	// Home is the cell of the sheet's own result.
	Home place
	// Pairs are y, u, ν, k and U.
	Pairs    [5]pair
	Rows     []inputView
	Omitted  int
	Pictures []chart.Picture
	// Front is the chart that stands beside the leading result.
	Front *chart.Picture
	Leads bool
}

// pair is one result as the sheet states it and as it was recomputed.
type pair struct {
	Symbol, Unit                   string
	Place                          place
	Stated, Recomputed, Difference string
	// Off is set where the two differ by more than 1 %.
	Off bool
}

type inputView struct {
	*report.Input
	Place place
}

func newBudgetView(b *report.Budget, number int, sheets *sheets, l lang.Language) *budgetView {
	v := &budgetView{Budget: b, Number: number, Pictures: pictures(b, l), Omitted: max(len(b.Inputs)-maxInputs, 0)}
	home := cmp.Or(b.Stated.Combined.Cell, b.Stated.Expanded.Cell)
	homeSheet := b.Stated.Expanded.Sheet
	if b.Stated.Combined.Cell != "" {
		homeSheet = b.Stated.Combined.Sheet
	}
	v.Home = sheets.place(cmp.Or(homeSheet, b.Sheet), home)
	for i := range min(len(b.Inputs), maxInputs) {
		v.Rows = append(v.Rows, inputView{&b.Inputs[i], sheets.place(b.Sheet, b.Inputs[i].Cell)})
	}

	n := numbers{l}
	compare := func(symbol, unit string, stated report.StatedCell, recomputed float64, show func(float64) string) pair {
		p := pair{Symbol: symbol, Unit: unit, Recomputed: show(recomputed)}
		if stated.Cell == "" {
			return p
		}
		p.Place, p.Stated = sheets.place(cmp.Or(stated.Sheet, b.Sheet), stated.Cell), show(stated.Comparable())
		if d := stated.Comparable()/recomputed - 1; symbol != "y" && symbol != "ν" && known(d) {
			p.Difference, p.Off = n.change(d), math.Abs(d) > 0.01
		}
		return p
	}
	fourDigits := func(x float64) string { return n.significant(x, 4) }
	v.Pairs = [5]pair{
		compare("y", b.Unit, b.Stated.Value, b.Value, func(x float64) string { return n.estimate(x, b.Combined) }),
		compare("u", b.Unit, b.Stated.Combined, b.Combined, fourDigits),
		compare("ν", "", b.Stated.DOF, b.DOF, n.freedom),
		compare("k", "", b.Stated.K, b.K, fourDigits),
		compare("U", b.Unit, b.Stated.Expanded, b.Expanded, fourDigits),
	}
	return v
}

// pictures puts a method's own charts first, since it has few inputs and better things to show.
func pictures(b *report.Budget, l lang.Language) []chart.Picture {
	var plots, shared []chart.Picture
	for _, c := range b.AllCharts() {
		if p, ok := chart.Plot(c, l); ok {
			plots = append(plots, p)
		}
	}
	if shares := b.Pareto(maxShares); len(shares) > 1 || len(shares) == 1 && b.Method == "" {
		shared = []chart.Picture{chart.Pareto(shares, l), chart.Pie(shares, l)}
	}
	if len(b.Charts) > 0 {
		return slices.Concat(plots, shared)
	}
	return slices.Concat(shared, plots)
}

func (v *budgetView) lead() {
	v.Leads, v.Open = true, true
	if len(v.Pictures) > 0 {
		v.Front, v.Pictures = &v.Pictures[0], v.Pictures[1:]
	}
}

// Compared are the pairs that have a figure on either side.
func (v *budgetView) Compared() []pair {
	return slices.DeleteFunc(slices.Clone(v.Pairs[:]), func(p pair) bool { return p.Stated == "" && p.Recomputed == "" })
}

// maxTrusted is how many cells of one kind are named.
const maxTrusted = 60

// Trust lists what was taken on trust, a line for each kind.
func (v *budgetView) Trust() []lang.Text { return v.TrustedLines(maxTrusted) }

// Brief is the result in a line.
func (v *budgetView) Brief() lang.Text { return Brief(v.Budget) }

// Brief is a budget's result in a line: u where it has no U, and the reason where it has neither.
func Brief(b *report.Budget) lang.Text {
	if known(b.Combined) && (b.Sub || !known(b.Expanded)) {
		return lang.Join(" ", lang.Plain("u ="), lang.Number(b.Combined, 3), lang.Plain(b.Unit))
	}
	return cmp.Or(b.CertificateLine(), b.Reason)
}

// SecondOrderMatters reports whether the two orders of u differ in the digits shown.
func (v *budgetView) SecondOrderMatters() bool { return v.SecondOrder > 1.001*v.FirstOrder }

type interval struct {
	Key  string
	Ends [2]float64
}

// Intervals are the GUM's coverage interval and Monte Carlo's two.
func (v *budgetView) Intervals() []interval {
	m := v.MonteCarlo
	return []interval{{"gum", m.GUM}, {"symmetric", m.Symmetric}, {"shortest", m.Shortest}}
}
