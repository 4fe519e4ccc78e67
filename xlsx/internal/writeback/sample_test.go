package writeback

import (
	"fmt"
	"math"
	"strings"
	"time"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// caliper is a report with one of everything, for a workbook whose budget stands on the given sheet.
func caliper(sheet string, l lang.Language) *report.Report {
	r := &report.Report{
		Path: "caliper.xlsx", SHA256: strings.Repeat("0123456789abcdef", 4), Language: l, Version: "1.0.0", Seed: 1,
		Date:        time.Date(2026, 3, 4, 15, 30, 0, 0, time.UTC),
		Description: []string{"A caliper is held against gauge blocks at three lengths."},
		Budgets:     []report.Budget{caliperBudget(sheet, 13)},
		Findings:    []report.Finding{divisorFinding(sheet, "I9", 0)},
	}
	b := &r.Budgets[0]
	b.OverLength = &report.OverLength{
		LengthUnit: "mm", Lengths: []float64{30, 131, 150}, Expanded: []float64{0.020530, 0.020576, 0.020590}, Intercept: 0.020515, Slope: 4.9e-7,
	}
	b.MonteCarlo = &report.MonteCarlo{
		Trials: 1e6, Probability: 0.95, Mean: -0.0002, Standard: 0.01193, Tolerance: 0.0005, Validated: true,
		Symmetric: [2]float64{-0.0208, 0.0204}, Shortest: [2]float64{-0.0208, 0.0204}, GUM: [2]float64{-0.020776, 0.020376},
		Edges: []float64{-0.026},
	}
	for i := range 52 {
		x := -0.026 + 0.001*float64(i+1)
		b.MonteCarlo.Edges = append(b.MonteCarlo.Edges, x)
		b.MonteCarlo.Density = append(b.MonteCarlo.Density, min(25, max(0, 2500*(0.025-math.Abs(x)))))
	}
	r.Judge()
	return r
}

func caliperBudget(sheet string, row int) report.Budget {
	b := report.NewBudget()
	b.Name, b.Sheet, b.Unit, b.Coverage = "f_i", sheet, "mm", "trapezoid"
	b.Value, b.Combined, b.DOF, b.K, b.Probability, b.Expanded = -0.0002, 0.01193, 1.0128e10, 1.72469, 0.95, 0.020576
	b.Certificate = report.Certificate{Value: "0.000", Expanded: "0.021"}
	stated := func(offset int, x float64) report.StatedCell {
		return report.StatedCell{Cell: fmt.Sprint("M", row+offset), Value: x}
	}
	b.Stated.Combined, b.Stated.Expanded, b.Stated.K = stated(0, 0.008698), stated(1, 0.01502), stated(2, 1.727)
	for i, u := range []float64{1e-4, 2.887e-3, 1.1547e-2, 5.69e-4, 3.3e-5} {
		in := report.NewInput()
		in.Symbol = []string{"l_iN", "δl_X", "δl_M", "Δt", "δα·Δt"}[i]
		in.Name = []string{"Gauge block", "Resolution", "Mechanical effects", "Temperature difference", "Product term"}[i]
		in.Cell, in.Unit, in.Distribution, in.DOF = fmt.Sprint("M", 7+i), "mm", "rectangular", math.Inf(1)
		in.Estimate, in.Width, in.Divisor, in.Standard, in.Sensitivity, in.Contribution = 0, u*math.Sqrt(3), math.Sqrt(3), u, 1, u
		in.Share = u * u / (b.Combined * b.Combined)
		b.Inputs = append(b.Inputs, in)
	}
	return b
}

func divisorFinding(sheet, cell string, budget int) report.Finding {
	f := report.NewFinding()
	f.Rule, f.Severity, f.Sheet, f.Cell, f.Fix, f.EffectOnU, f.Budgets = "divisor", report.Error, sheet, cell, "=1/SQRT(3)", -0.27, []int{budget}
	f.Message = lang.Text{
		EN: "The weight is 0.408, which belongs to a triangular distribution. A rectangular one has 0.577.",
		DE: "Das Gewicht ist 0,408 und gehört zur Dreieckverteilung. Zur Rechteckverteilung gehört 0,577.",
	}
	return f
}

// siblings is a report of n budgets, every third of which has the same mistake.
func siblings(sheet string, n int, l lang.Language) *report.Report {
	r := caliper(sheet, l)
	r.Budgets, r.Findings = nil, nil
	for i := range n {
		b := caliperBudget(sheet, 13+20*i)
		b.Name = fmt.Sprintf("Point %d", i+1)
		r.Budgets = append(r.Budgets, b)
		if i%3 == 0 {
			f := divisorFinding(sheet, fmt.Sprint("I", 9+20*i), i)
			f.Group = "weight"
			r.Findings = append(r.Findings, f)
		}
	}
	r.Judge()
	return r
}

// method is a report with a method's figures, remarks and charts.
func method(sheet string, points int, l lang.Language) *report.Report {
	r := caliper(sheet, l)
	b := &r.Budgets[0]
	b.Method, b.MonteCarlo, b.OverLength = "circle", nil, nil
	b.Figures = []report.Figure{
		{Key: "r", Label: lang.Plain("Neighbour correlation"), Value: 0.3887},
		{Key: "harmonics", Label: lang.Plain("Harmonics removed"), Text: lang.Plain("2, 3")},
	}
	b.Remarks = []lang.Text{lang.Plain("The plain circle gives the upper bound.")}
	profile := report.Series{Name: lang.Plain("profile"), Style: report.Line}
	for i := range points {
		angle := 2 * math.Pi * float64(i) / float64(points-1)
		radius := 25 + 3*math.Cos(3*angle)
		profile.X, profile.Y = append(profile.X, 10+radius*math.Cos(angle)), append(profile.Y, radius*math.Sin(angle))
	}
	xs := []float64{1, 2, 3, 4, 5}
	b.Charts = []report.Chart{
		{Title: lang.Plain("Fit"), XTitle: lang.Plain("x"), YTitle: lang.Plain("y"), Series: []report.Series{
			{Name: lang.Plain("readings"), Style: report.Points, X: xs, Y: []float64{1.4, 1.8, 2.6, 3.8, 5.4}, ErrorY: []float64{0.3, 0.3, 0.3, 0.3, 0.3}},
			{Name: lang.Plain("line"), Style: report.Line, X: xs, Y: xs},
			{Name: lang.Plain("band"), Style: report.Limit, X: xs, Y: []float64{1.7, 2.5, 3.4, 4.5, 5.7}},
			{Name: lang.Plain("band"), Style: report.Limit, X: xs, Y: []float64{0.3, 1.5, 2.6, 3.5, 4.3}},
		}},
		{Title: lang.Plain("Profile"), Square: true, Series: []report.Series{profile}},
	}
	return r
}

// awkward is a report whose texts are long and hostile, and whose figures are extreme or unknown.
func awkward(sheet string, l lang.Language) *report.Report {
	const hostile = "=cmd|' /C calc'!A0 <b>&amp;</b> ]]> _x000D_ \x00\x1b[31m \xff \uFFFE \u202E \" s=\"999\" "
	long := strings.Repeat("Temperaturdifferenz zwischen Prüfling und Bezugsnormal ", 4)
	r := method(sheet, 50, l)
	r.Path, r.Description = hostile+strings.Repeat("&", 150)+".xlsx", []string{hostile, strings.Repeat(long, 200)}
	b := &r.Budgets[0]
	b.Name, b.Unit, b.Model, b.Value = long, "µg/(m³·h)", hostile, 50000838.2
	b.Inputs[0].Symbol, b.Inputs[0].Name, b.Inputs[0].Estimate, b.Inputs[0].Sensitivity = hostile, long, -1.23456789e300, -1.23456e-300
	b.Inputs[1], b.Inputs[2].Symbol, b.Inputs[2].Name = report.NewInput(), "", long
	b.Charts[0].Title = lang.Plain(hostile)
	b.Charts[0].Series[0].Y = []float64{math.NaN(), math.Inf(1), 1, 2}
	b.Charts = append(b.Charts, report.Chart{}, report.Chart{Square: true, Series: []report.Series{{X: []float64{1}, Y: []float64{math.NaN()}}}})
	unchecked := report.NewBudget()
	unchecked.Sheet, unchecked.Reason = "no such sheet", lang.Plain(long)
	r.Budgets = append(r.Budgets, unchecked)
	r.Findings[0].Message, r.Findings[0].Fix = lang.Plain(strings.Repeat(long, 3)), "="+strings.Repeat("M7^2+", 60)+"1"
	r.Findings = append(r.Findings, report.Finding{Rule: "shares", Severity: report.Note, Message: lang.Plain(hostile), EffectOnU: math.Inf(1)})
	r.Judge()
	return r
}
