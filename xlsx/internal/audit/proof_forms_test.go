package audit

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

type conventions = []*convention.Convention

// A form is a sound budget that is no plain table. In its picture, bars part the columns and # is a drawn figure.
type form struct {
	name, picture string
	// targets are the formulas that may be edited; a comma joins those of one column.
	targets, expanded string
	// open says by which conventions a lab may have meant an edit of a target.
	open map[string]conventions
}

var forms = []form{
	{"free-form", `
Certificate U                 | #                            | µm
Resolution                    | #                            | µm
Standard deviation            | #                            | µm
Combined standard uncertainty | =SQRT((B1/2)^2+B2^2/3+B3^2)  | µm
Coverage factor               | 2
Expanded uncertainty          | =B5*B4                       | µm`,
		"B4 B6", "B6", map[string]conventions{"B4": {convention.Coefficient, convention.MeanOfInputs}}},
	{"points in rows", `
Nominal | u(reference) | u(resolution) | u(repeatability) | Combined standard uncertainty | Expanded uncertainty (k=2)
10      | #            | #             | #                | =SQRT(B2^2+C2^2+D2^2)         | =2*E2
20      | #            | #             | #                | =SQRT(B3^2+C3^2+D3^2)         | =2*E3
30      | #            | #             | #                | =SQRT(B4^2+C4^2+D4^2)         | =2*E4
40      | #            | #             | #                | =SQRT(B5^2+C5^2+D5^2)         | =2*E5`,
		"E3 F3 E2,E3,E4,E5 F2,F3,F4,F5", "F3", map[string]conventions{"E2,E3,E4,E5": {convention.MeanOfInputs}}},
	{"points in columns", `
Source of uncertainty         | Distribution | 10 V               | 20 V               | 50 V
Reference                     | normal       | #                  | #                  | #
Drift                         | rectangular  | #                  | #                  | #
Resolution                    | rectangular  | #                  | #                  | #
Combined standard uncertainty |              | =SQRT(SUMSQ(C2:C4)) | =SQRT(SUMSQ(D2:D4)) | =SQRT(SUMSQ(E2:E4))
Expanded uncertainty (k=2)    |              | =2*C5              | =2*D5              | =2*E5`,
		"D5 D6 C5,D5,E5 C6,D6,E6", "D6", map[string]conventions{"C5,D5,E5": {convention.Variance}}},
	{"sub-budget", `
Quelle                           | Grenzwert | Einheit | Verteilung | Teiler   | Standardunsicherheit
Fühler                           | #         | K       | Normal     | 2        | =B2/E2
Drift                            | #         | K       | Rechteck   | =SQRT(3) | =B3/E3
Gefälle                          | #         | K       | Rechteck   | =SQRT(3) | =B4/E4
kombinierte Standardunsicherheit |           |         |            |          | =SQRT(SUMSQ(F2:F4)) | K

Quelle                           | Grenzwert | Einheit | Verteilung | Teiler   | Standardunsicherheit
Bad                              | =F5       | K       | Normal     | 1        | =B8/E8
Anzeige                          | #         | K       | Rechteck   | =SQRT(3) | =B9/E9
Ableitung                        | #         | K       | Rechteck   | =SQRT(3) | =B10/E10
kombinierte Standardunsicherheit |           |         |            |          | =SQRT(SUMSQ(F8:F10)) | K
Erweiterungsfaktor               |           |         |            |          | 2
erweiterte Messunsicherheit      |           |         |            |          | =F12*F11 | K`,
		"F3 F2,F3,F4 E3 F5 B8 F8 F11 F13", "F13", map[string]conventions{"B8": {convention.RawFigure}, "F5": {convention.Upstream}}},
	{"relative", `
Quantity                      | Value     | Unit | Standard uncertainty | Relative standard uncertainty
Mass                          | 12.5      | mg   | #                    | =D2/B2
Purity                        | 9.9       |      | #                    | =D3/B3
Volume                        | 10        | ml   | #                    | =D4/B4
Result                        | =B2*B3/B4 | mg/ml
Combined standard uncertainty | =B5*SQRT(SUMSQ(E2:E4)) | mg/ml
Coverage factor               | 2
Expanded uncertainty          | =B7*B6    | mg/ml`,
		"E3 E2,E3,E4 B6 B8", "B8", map[string]conventions{"E2,E3,E4": {convention.RawFigure, convention.Coefficient, convention.FreeDivisor}}},
}

func (f form) draw(t *rapid.T) testbook.Cells {
	cells := testbook.Drawn(f.picture)
	for _, cell := range slices.Sorted(maps.Keys(cells)) {
		if cells[cell] == "#" {
			cells[cell] = fmt.Sprintf("0.0%d", 5000+rapid.IntRange(0, 1<<20).Draw(t, "figure")*7919%4999)
		}
	}
	return cells
}

func TestNoEditOfOtherFormsPasses(t *testing.T) {
	forAll(t, func(rt *rapid.T) {
		f := rapid.SampledFrom(forms).Draw(rt, "form")
		sound := f.draw(rt)
		book := testbook.Book(t, testbook.Sheet{Name: "S", Cells: sound})
		if r := judged(checkBook(t, book)); r.Verdict != report.Pass || len(r.Findings) > 0 {
			rt.Fatalf("%s is sound, and gets %s: %v", f.name, r.Verdict, r.Findings)
		}
		before, expanded := formula.New(book), testbook.Ref(t, book, f.expanded)
		for range 6 {
			chosen := rapid.SampledFrom(strings.Fields(f.targets)).Draw(rt, "cells")
			target, allowed := strings.Split(chosen, ","), append(conventions{convention.AssumedUnit, convention.CMC}, f.open[chosen]...)
			e, cells := edits[rapid.IntRange(0, 1<<20).Draw(rt, "edit")%len(edits)], maps.Clone(sound)
			for _, cell := range target {
				cells[cell] = e.apply(sound[cell][1:], before.Value(testbook.Ref(t, book, cell)).Num)
			}
			edited := testbook.Book(t, testbook.Sheet{Name: "S", Cells: cells})
			after, first := formula.New(edited), testbook.Ref(t, book, target[0])
			move := math.Abs(after.Value(expanded).Num/before.Value(expanded).Num) - 1
			fullWidth := sound[target[0]] == "=SQRT(3)" && convention.Near(after.Value(first).Num, math.Sqrt(12), convention.OneDigit)
			if math.Abs(move) <= convention.Material || e.rounds(move) || fullWidth {
				continue
			}
			blank := func(f report.Finding) bool { return f.Rule == rule.Blank.ID && slices.Contains(target, f.Cell) }
			if r := judged(checkBook(t, edited)); r.Verdict == report.Pass && !excused(r, target, allowed) && !slices.ContainsFunc(r.Findings, blank) {
				rt.Fatalf("%s: %s in %v moves U by %.1f %%, and passes: %s", f.name, e.name, target, 100*move, cells[target[0]])
			}
		}
	})
}
