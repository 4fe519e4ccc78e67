package audit

import (
	"fmt"
	"math"
	"slices"
	"strconv"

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
)

// tongue holds a language's headers by column, its four distributions, and the labels of u, k and U.
type tongue struct {
	headers [8]string
	shapes  [4]string
	results [3]string
}

var tongues = []tongue{
	{[8]string{"Source of uncertainty", "Half-width", "Distribution", "Divisor", "Standard uncertainty", "Sensitivity coefficient", "Contribution", "Variance"},
		[4]string{"normal", "rectangular", "triangular", "U-shaped"}, [3]string{"Combined standard uncertainty", "Coverage factor", "Expanded uncertainty"}},
	{[8]string{"Einflussgröße", "Grenzwert", "Verteilung", "Teiler", "Standard-\nunsicherheit", "Sensitivität", "Unsicherheitsbeitrag", "Varianz"},
		[4]string{"Normal", "Rechteck", "Dreieck", "U-förmig"}, [3]string{"kombinierte Standardunsicherheit", "Erweiterungsfaktor", "erweiterte Messunsicherheit"}},
	{[8]string{"Fonte de incerteza", "Valor", "Distribuição", "Divisor", "Incerteza padrão", "Coeficiente de sensibilidade", "Contribuição", "Variância"},
		[4]string{"Normal", "Retangular", "Triangular", "Em U"}, [3]string{"Incerteza combinada", "Fator de abrangência", "Incerteza expandida"}},
	{[8]string{"Źródło niepewności", "Wartość", "Rozkład", "Dzielnik", "Niepewność standardowa", "Współczynnik wrażliwości", "Udział niepewności", "Wariancja"},
		[4]string{"normalny", "prostokątny", "trójkątny", "U"}, [3]string{"Niepewność złożona", "Współczynnik rozszerzenia", "Niepewność rozszerzona"}},
	// Finnish is not in the vocabulary.
	{[8]string{"Tekijä", "Arvo", "Jakauma", "Jakaja", "Perusepävarmuus", "Herkkyys", "Osuus", "Neliö"},
		[4]string{"kellokäyrä", "tasainen", "kolmio", "kaari"}, [3]string{"Yhdistetty epävarmuus", "Kattavuuskerroin", "Laajennettu epävarmuus"}},
}

var radicands = [4]int{4, 3, 6, 2}

type generatedInput struct {
	shape              int
	width, coefficient float64
}

// generated is a sound budget and the way it lies on its sheet.
type generated struct {
	inputs     []generatedInput
	tongue     tongue
	columns    []column
	top, left  int
	spacing    int
	transposed bool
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

// at is the address of a column in a line; line −1 holds the headers.
func (g generated) at(c column, line int) string {
	along, across := line+1, slices.Index(g.columns, c)*g.spacing
	if g.transposed {
		along, across = across, along
	}
	return grid.Ref{Row: g.top + along, Col: g.left + across}.A1()
}

func (g generated) summed() column { return g.columns[len(g.columns)-1] }

func (g generated) combinedCell() string { return g.at(g.summed(), len(g.inputs)) }

// root is the formula for u over the lines from first to last.
func (g generated) root(first, last int) string {
	sum := "SUMSQ"
	if g.summed() == varianceColumn {
		sum = "SUM"
	}
	return fmt.Sprintf("=SQRT(%s(%s:%s))", sum, g.at(g.summed(), first), g.at(g.summed(), last))
}

func (g generated) cells() testbook.Cells {
	cells := testbook.Cells{}
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	for _, c := range g.columns {
		cells[g.at(c, -1)] = g.tongue.headers[c]
	}
	for i, in := range g.inputs {
		standard := g.at(widthColumn, i) + "/" + g.at(divisorColumn, i)
		if slices.Contains(g.columns, standardColumn) {
			cells[g.at(standardColumn, i)], standard = "="+standard, g.at(standardColumn, i)
		}
		cells[g.at(nameColumn, i)] = "Quelle " + string(rune('A'+i))
		cells[g.at(widthColumn, i)], cells[g.at(coefficientColumn, i)] = number(in.width), number(in.coefficient)
		cells[g.at(shapeColumn, i)] = g.tongue.shapes[in.shape]
		cells[g.at(divisorColumn, i)] = fmt.Sprintf("=SQRT(%d)", radicands[in.shape])
		cells[g.at(contributionColumn, i)] = "=" + standard + "*" + g.at(coefficientColumn, i)
		if g.summed() == varianceColumn {
			cells[g.at(varianceColumn, i)] = "=" + g.at(contributionColumn, i) + "^2"
		}
	}
	n := len(g.inputs)
	for i, formula := range []string{g.root(0, n-1), "2", "=" + g.at(g.summed(), n+1) + "*" + g.combinedCell()} {
		cells[g.at(nameColumn, n+i)], cells[g.at(g.summed(), n+i)] = g.tongue.results[i], formula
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
