package audit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// A column of a generated table.
type column int

const (
	nameColumn column = iota
	widthColumn
	shapeColumn
	divisorColumn
	standardColumn
	coefficientColumn
	contributionColumn
	varianceColumn
	weightColumn
	unitColumn
	dofColumn
	columns
)

// tongue holds a language's headers by column, its four distributions, and the labels of Σ, u, ν, k and U.
type tongue struct {
	headers [columns]string
	shapes  [4]string
	results [5]string
	unknown bool
}

var tongues = []tongue{
	{
		headers: [columns]string{"Source of uncertainty", "Half-width", "Distribution", "Divisor", "Standard uncertainty", "Sensitivity coefficient", "Contribution", "Variance", "Weighting", "Unit", "Degrees of freedom"},
		shapes:  [4]string{"normal", "rectangular", "triangular", "U-shaped"},
		results: [5]string{"Sum of squares", "Combined standard uncertainty", "Effective degrees of freedom", "Coverage factor", "Expanded uncertainty"},
	},
	{
		headers: [columns]string{"Einflussgröße", "Grenzwert", "Verteilung", "Teiler", "Standard-\nunsicherheit", "Sensitivität", "Unsicherheitsbeitrag", "Varianz", "Gewichtung", "Einheit", "Freiheitsgrad"},
		shapes:  [4]string{"Normal", "Rechteck", "Dreieck", "U-förmig"},
		results: [5]string{"Summe der Quadrate", "kombinierte Standardunsicherheit", "effektiver Freiheitsgrad", "Erweiterungsfaktor", "erweiterte Messunsicherheit"},
	},
	{
		headers: [columns]string{"Fonte de incerteza", "Meia largura", "Distribuição", "Divisor", "Incerteza padrão", "Coeficiente de sensibilidade", "Contribuição", "Variância", "Ponderação", "Unidade", "Graus de liberdade"},
		shapes:  [4]string{"Normal", "Retangular", "Triangular", "Em U"},
		results: [5]string{"Soma", "Incerteza combinada", "Graus de liberdade efetivos", "Fator de abrangência", "Incerteza expandida"},
	},
	{
		headers: [columns]string{"Źródło niepewności", "Wartość", "Rozkład", "Dzielnik", "Niepewność standardowa", "Współczynnik wrażliwości", "Udział niepewności", "Wariancja", "Mnożnik", "Jednostka", "Stopnie swobody"},
		shapes:  [4]string{"normalny", "prostokątny", "trójkątny", "U"},
		results: [5]string{"Suma", "Niepewność złożona", "Efektywne stopnie swobody", "Współczynnik rozszerzenia", "Niepewność rozszerzona"},
	},
	// Finnish is not in the vocabulary.
	{
		headers: [columns]string{"Tekijä", "Arvo", "Jakauma", "Jakaja", "Perusepävarmuus", "Herkkyys", "Osuus", "Neliö", "Paino", "Yksikkö", "Vapausasteet"},
		shapes:  [4]string{"kellokäyrä", "tasainen", "kolmio", "kaari"},
		results: [5]string{"Yhteensä", "Yhdistetty epävarmuus", "Teholliset vapausasteet", "Kattavuuskerroin", "Laajennettu epävarmuus"},
		unknown: true,
	},
}

var names = strings.Fields("Endmaß Drift Temperatur Leitung Abbe Messkraft Luftdruck Feuchte Hysterese")

var radicands = [4]int{4, 3, 6, 2}

type generatedInput struct {
	shape              int
	width, coefficient float64
}

// The ways in which a generated budget comes to its U.
const (
	kInCell = iota
	kInFormula
	kByStudent
	kInRoot
)

// generated is a sound budget and the way it lies on its sheet.
type generated struct {
	inputs     []generatedInput
	tongue     tongue
	columns    []column
	top, left  int
	spacing    int
	transposed bool
	// spelled writes the squares out, and sumCell gives their sum a cell of its own.
	spelled, sumCell bool
	coverage         int
}

func drawInputs(t *rapid.T) []generatedInput {
	inputs := make([]generatedInput, rapid.IntRange(4, 9).Draw(t, "inputs"))
	for i := range inputs {
		coefficient := rapid.SampledFrom([]float64{1, 1, 1, -1, 0.25, -4.5}).Draw(t, "c")
		// Contributions of one size, so that a mistake in any of them matters.
		width := float64(rapid.IntRange(500, 999).Draw(t, "width")) / 1e4 / math.Abs(coefficient)
		inputs[i] = generatedInput{rapid.IntRange(0, 3).Draw(t, "shape"), width, coefficient}
	}
	// In an unknown language, a second rectangle is what shows the first one's divisor wrong.
	inputs[0].shape, inputs[1].shape, inputs[2].shape = 0, 1, 1
	return rapid.Permutation(inputs).Draw(t, "order")
}

// drawLayout gives a table with a column of divisors and one of coefficients, and k in a cell.
func drawLayout(t *rapid.T, inputs []generatedInput) generated {
	g := generated{
		inputs: inputs, tongue: rapid.SampledFrom(tongues).Draw(t, "language"),
		top: rapid.IntRange(1, 30).Draw(t, "top"), left: rapid.IntRange(1, 30).Draw(t, "left"),
		spacing: rapid.IntRange(1, 2).Draw(t, "spacing"), transposed: rapid.Bool().Draw(t, "transposed"),
	}
	given := rapid.Permutation([]column{widthColumn, shapeColumn, divisorColumn, coefficientColumn}).Draw(t, "columns")
	g.columns = append([]column{nameColumn}, given...)
	if rapid.Bool().Draw(t, "standard column") {
		g.columns = append(g.columns, standardColumn)
	}
	g.columns = append(g.columns, contributionColumn)
	if rapid.Bool().Draw(t, "variance column") {
		g.columns = append(g.columns, varianceColumn)
	}
	return g
}

// drawAnyLayout also varies how the rows are divided and weighted, how they are summed, and where k comes from.
func drawAnyLayout(t *rapid.T) generated {
	g := drawLayout(t, drawInputs(t))
	without := func(c column) { g.columns = slices.DeleteFunc(g.columns, func(have column) bool { return have == c }) }
	switch rapid.IntRange(0, 3).Draw(t, "division") {
	case 0:
		g.columns[slices.Index(g.columns, divisorColumn)] = weightColumn
	case 1:
		without(divisorColumn)
	}
	if rapid.IntRange(0, 3).Draw(t, "coefficients") == 0 {
		without(coefficientColumn)
		for i, in := range g.inputs {
			g.inputs[i] = generatedInput{in.shape, in.width * math.Abs(in.coefficient), 1}
		}
		if g.has(standardColumn) {
			without(contributionColumn)
		}
	}
	if !g.transposed && g.spacing == 1 && rapid.Bool().Draw(t, "units") {
		g.columns = slices.Insert(g.columns, slices.Index(g.columns, widthColumn)+1, unitColumn)
	}
	g.spelled, g.sumCell = rapid.Bool().Draw(t, "spelled"), rapid.Bool().Draw(t, "sum cell")
	if g.coverage = rapid.IntRange(kInCell, kInRoot).Draw(t, "coverage"); g.coverage == kByStudent {
		g.columns = slices.Insert(g.columns, slices.Index(g.columns, g.worked()[0]), dofColumn)
	}
	return g
}

func (g generated) has(c column) bool { return slices.Contains(g.columns, c) }

// worked lists the columns that a row works out.
func (g generated) worked() []column {
	return slices.DeleteFunc([]column{standardColumn, contributionColumn, varianceColumn}, func(c column) bool { return !g.has(c) })
}

// at is the address of a column in a line; line −1 holds the headers.
func (g generated) at(c column, line int) string { return g.beside(c, line, 0) }

func (g generated) beside(c column, line, further int) string {
	along, across := line+1, slices.Index(g.columns, c)*g.spacing+further
	if g.transposed {
		along, across = across, along
	}
	return grid.Ref{Row: g.top + along, Col: g.left + across}.A1()
}

func (g generated) summed() column { return g.columns[len(g.columns)-1] }

func (g generated) combinedCell() string {
	if g.sumCell {
		return g.at(g.summed(), len(g.inputs)+1)
	}
	return g.at(g.summed(), len(g.inputs))
}

// sum is the sum of the squares of the lines from first to last.
func (g generated) sum(first, last int) string {
	function, power := "SUMSQ", "^2"
	if g.summed() == varianceColumn {
		function, power = "SUM", ""
	}
	if !g.spelled {
		return fmt.Sprintf("%s(%s:%s)", function, g.at(g.summed(), first), g.at(g.summed(), last))
	}
	var terms []string
	for line := first; line <= last; line++ {
		terms = append(terms, g.at(g.summed(), line)+power)
	}
	return strings.Join(terms, "+")
}

// root is the formula for u over the lines from first to last.
func (g generated) root(first, last int) string { return "=SQRT(" + g.sum(first, last) + ")" }

// A generatedResult is a line under the table: its label's place in a tongue, and its content.
type generatedResult struct {
	label         int
	cell, content string
}

func (g generated) results() (results []generatedResult) {
	n := len(g.inputs)
	add := func(label int, content string) string {
		results = append(results, generatedResult{label, g.at(g.summed(), n+len(results)), content})
		return results[len(results)-1].cell
	}
	root := g.root(0, n-1)
	if g.sumCell {
		root = "=SQRT(" + add(0, "="+g.sum(0, n-1)) + ")"
	}
	if g.coverage == kInRoot {
		add(4, "=2*"+root[1:])
		return results
	}
	u, k := add(1, root), "2"
	switch g.coverage {
	case kInCell:
		k = add(3, "2")
	case kByStudent:
		var terms []string
		for line := range n {
			power := map[bool]string{true: "^2/", false: "^4/"}[g.summed() == varianceColumn]
			terms = append(terms, g.at(g.summed(), line)+power+g.at(dofColumn, line))
		}
		k = add(3, "=TINV(0.05,"+add(2, "="+u+"^4/("+strings.Join(terms, "+")+")")+")")
	}
	add(4, "="+k+"*"+u)
	return results
}

func (g generated) cells() testbook.Cells {
	cells := testbook.Cells{}
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	for _, c := range g.columns {
		cells[g.at(c, -1)] = g.tongue.headers[c]
	}
	for i, in := range g.inputs {
		root := fmt.Sprintf("SQRT(%d)", radicands[in.shape])
		contents := map[column]string{
			nameColumn: names[i], widthColumn: number(in.width), coefficientColumn: number(in.coefficient), shapeColumn: g.tongue.shapes[in.shape],
			divisorColumn: "=" + root, weightColumn: "=1/" + root, unitColumn: "µm", dofColumn: []string{"4", "50", "50", "50"}[in.shape],
		}
		size := g.at(widthColumn, i) + "/" + root
		if g.has(divisorColumn) {
			size = g.at(widthColumn, i) + "/" + g.at(divisorColumn, i)
		} else if g.has(weightColumn) {
			size = g.at(widthColumn, i) + "*" + g.at(weightColumn, i)
		}
		if g.has(standardColumn) {
			contents[standardColumn], size = "="+size, g.at(standardColumn, i)
		}
		if g.has(coefficientColumn) {
			size += "*" + g.at(coefficientColumn, i)
		}
		if g.has(contributionColumn) {
			contents[contributionColumn], size = "="+size, g.at(contributionColumn, i)
		}
		contents[varianceColumn] = "=" + size + "^2"
		for _, c := range g.columns {
			cells[g.at(c, i)] = contents[c]
		}
	}
	for i, r := range g.results() {
		line := len(g.inputs) + i
		if cells[g.at(nameColumn, line)], cells[r.cell] = g.tongue.results[r.label], r.content; g.has(unitColumn) && (r.label == 1 || r.label == 4) {
			cells[g.beside(g.summed(), line, 1)] = "µm"
		}
	}
	return cells
}

func combined(inputs []generatedInput) float64 {
	variance := 0.0
	for _, in := range inputs {
		weighted := in.width * in.coefficient
		variance += weighted * weighted / float64(radicands[in.shape])
	}
	return math.Sqrt(variance)
}
