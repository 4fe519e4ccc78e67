package report

import (
	"math"
	"slices"
	"testing"

	"gumsheet/budget"
	"gumsheet/xlsx/lang"
)

func TestCertificateLine(t *testing.T) {
	b := NewBudget()
	check := func(en, de string) {
		t.Helper()
		if got := b.CertificateLine(); got.EN != en || got.DE != de {
			t.Errorf("got %q and %q, want %q and %q", got.EN, got.DE, en, de)
		}
	}
	check("", "")
	b.Name, b.Unit, b.Certificate = "Gauge block 50 mm", "mm", Certificate{Expanded: "0.021"}
	check("U = 0.021 mm", "U = 0,021 mm")
	b.Name, b.Certificate.Value, b.K, b.Probability = "l", "50.002", 2, 0.9545
	check("l = (50.002 ± 0.021) mm, k = 2.00, p = 95.45 %", "l = (50,002 ± 0,021) mm; k = 2,00; p = 95,45 %")
	b.Method, b.Certificate, b.Expanded = "propagate", Certificate{}, 0
	check("", "")
	b.MonteCarlo = &MonteCarlo{Probability: 0.95, Symmetric: [2]float64{0.000212, 0.000748}}
	check("0.00021 … 0.00075 mm, p = 95 % (Monte Carlo)", "0,00021 … 0,00075 mm; p = 95 % (Monte Carlo)")
}

func TestEffectText(t *testing.T) {
	for effect, want := range map[float64]string{-0.27: "U is 27 % too small", 0.00123: "U is 0.12 % too large", 1.234: "U is 123 % too large", 1e-9: "no effect on U", math.Inf(1): ""} {
		if got := (&Finding{EffectOnU: effect}).EffectText().EN; got != want {
			t.Errorf("%v: got %q, want %q", effect, got, want)
		}
	}
}

func TestEveryShapeHasItsWords(t *testing.T) {
	for shape := budget.Normal; shape.String() != "unknown"; shape++ {
		if _, ok := distributionWords[shape.String()]; !ok {
			t.Errorf("%s has none", shape)
		}
	}
}

func TestParetoGathersTheRest(t *testing.T) {
	b := Budget{Inputs: []Input{{Symbol: "a", Share: 0.125}, {Name: "b", Share: 0.5}, {Share: math.NaN()}, {Cell: "C3", Share: 0.25}, {Share: 0.125}}}
	want := []Share{{lang.Plain("b"), 0.5, 0.5}, {lang.Plain("C3"), 0.25, 0.75}, {otherInputs.With(lang.Int(2)), 0.25, 1}}
	if got := b.Pareto(3); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHistogramShowsBothIntervals(t *testing.T) {
	b := Budget{MonteCarlo: &MonteCarlo{Edges: []float64{0, 1, 2}, Density: []float64{0.25, 0.75}, Symmetric: [2]float64{0.1, 1.9}, GUM: [2]float64{0, 2.5}}}
	series := b.AllCharts()[0].Series
	if !slices.Equal(series[0].X, []float64{0, 0, 1, 1, 2, 2}) || !slices.Equal(series[0].Y, []float64{0, 0.25, 0.25, 0.75, 0.75, 0}) {
		t.Errorf("the outline is %v", series[0])
	}
	if len(series) != 3 || series[1].X[3] != 1.9 || series[2].X[3] != 2.5 || b.MonteCarlo.Edges[1] != 1 {
		t.Errorf("got %v", series[1:])
	}
}
