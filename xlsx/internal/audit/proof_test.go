package audit

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/report"
)

// An edit changes a formula, which comes without its "=" and with its value.
type edit struct {
	name  string
	apply func(formula string, value float64) string
}

// rounds reports whether an edit is a rounding that the conventions allow.
func (e edit) rounds(move float64) bool {
	return strings.Contains(e.name, "ROUND") && move > -convention.Shortfall && move < 1
}

// wrapped puts the formula in the place of §.
func wrapped(format string) edit {
	return edit{format, func(f string, value float64) string {
		return strings.NewReplacer("§", f, "half", strconv.FormatFloat(math.Abs(value)/2, 'g', 4, 64), "twice", strconv.FormatFloat(2*math.Abs(value), 'g', 4, 64)).Replace(format)
	}}
}

func replaced(old, with string) edit {
	return edit{old + " → " + with, func(f string, _ float64) string { return "=" + strings.Replace(f, old, with, 1) }}
}

var address = regexp.MustCompile(`\b[A-Z]{1,2}[0-9]+\b`)

// slipped moves a formula's first or last reference.
func slipped(last bool, rows, cols int) edit {
	return edit{fmt.Sprint("slipped ", last, rows, cols), func(f string, _ float64) string {
		found := address.FindAllStringIndex(f, -1)
		if len(found) == 0 {
			return "=" + f
		}
		at := found[map[bool]int{true: len(found) - 1}[last]]
		row, col, _ := grid.ParseA1(f[at[0]:at[1]])
		return "=" + f[:at[0]] + grid.Ref{Row: max(row+rows, 1), Col: max(col+cols, 1)}.A1() + f[at[1]:]
	}}
}

func typed(factor float64) edit {
	return edit{fmt.Sprint("typed ", factor), func(_ string, value float64) string { return strconv.FormatFloat(value*factor, 'e', 4, 64) }}
}

var edits = []edit{
	wrapped("=(§)*0.7"), wrapped("=(§)*1.7"), wrapped("=(§)/2"), wrapped("=(§)*2"), wrapped("=(§)/3"), wrapped("=(§)/10"), wrapped("=(§)*10"), wrapped("=(§)/1000"),
	wrapped("=(§)/SQRT(3)"), wrapped("=(§)*SQRT(3)"), wrapped("=(§)*0.93"), wrapped("=(§)*$ZZ$1"), wrapped("=(§)^2"), wrapped("=SQRT(ABS(§))"),
	wrapped("=(§)+half"), wrapped("=(§)-half"), wrapped("=MIN(§,half)"), wrapped("=MAX(§,twice)"), wrapped("=IF(ABS(§)>half,half,§)"), wrapped(`=IF($ZZ$1="",0,§)`),
	wrapped("=ROUND(§,0)"), wrapped("=ROUNDDOWN(§,1)"), wrapped("=ROUNDUP(§,0)"),
	replaced("/", "*"), replaced("*", "/"), replaced("*", "+"), replaced("+", "-"), replaced("^2", ""), replaced("^2", "^3"), replaced("^4", "^2"),
	replaced("SQRT(", "("), replaced("SUMSQ", "SUM"), replaced("SUM(", "SUMSQ("), replaced("SUMSQ", "MAX"), replaced("SUM(", "AVERAGE("), replaced("SQRT(3)", "SQRT(6)"), replaced("0.05", "0.1"),
	slipped(false, 1, 0), slipped(false, -1, 0), slipped(false, 0, -1), slipped(true, -1, 0), slipped(true, 0, 1), slipped(true, 0, -1),
	typed(0.5), typed(0.8), typed(1.6), typed(0.001), typed(0),
}

// targets lists what may be edited: each formula between the widths and U, and each column of them.
func (g generated) targets() (targets [][]string) {
	cells := g.cells()
	for _, c := range append(g.worked(), divisorColumn, weightColumn) {
		var column []string
		for line := range g.inputs {
			if g.has(c) {
				column = append(column, g.at(c, line))
			}
		}
		if column != nil {
			targets = append(targets, column, column[:1], column[1:2], column[len(column)-1:])
		}
	}
	for _, r := range g.results() {
		if cells[r.cell][0] == '=' {
			targets = append(targets, []string{r.cell}, []string{r.cell})
		}
	}
	return targets
}

// excuses lists the conventions by which a lab may have meant an edit of some cells.
func (g generated) excuses(cells []string) (allowed []*convention.Convention) {
	results := g.results()
	if !g.has(unitColumn) || g.tongue.unknown {
		allowed = append(allowed, convention.AssumedUnit)
	}
	if cells[0] == results[len(results)-1].cell {
		allowed = append(allowed, convention.CMC)
	}
	dividing := g.worked()[0]
	for _, c := range []column{divisorColumn, weightColumn} {
		if g.has(c) {
			dividing = c
		}
	}
	for line, in := range g.inputs {
		if slices.Contains(cells, g.at(dividing, line)) && (in.shape == 0 || g.tongue.unknown) {
			allowed = append(allowed, convention.FreeDivisor)
		}
	}
	if len(cells) > 1 && !g.has(coefficientColumn) && (cells[0] != g.at(varianceColumn, 0) || !g.has(contributionColumn)) {
		// With no column for c, a factor that all contributions share may be one.
		allowed = append(allowed, convention.Coefficient)
	}
	if len(cells) > 1 && vocabulary.Header(g.tongue.headers[widthColumn]) == vocabulary.ValueHeading && !g.has(divisorColumn) && !g.has(weightColumn) {
		// A "value" that no row follows from may be the estimate.
		allowed = append(allowed, convention.RawFigure)
	}
	if g.tongue.unknown {
		// Without a word that is known, only the formulas show which figure is the raw one.
		allowed = append(allowed, convention.RawFigure, convention.Coefficient, convention.Freedom, convention.MeanOfInputs, convention.Upstream)
	}
	return append(allowed, convention.Repeated)
}

// doubles reports whether an edit gives rows the divisor of a full width, which only the lab can tell from a half-width.
func (g generated) doubles(before, after *formula.Engine, cells []string, ref func(string) grid.Ref) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		ratio := after.Value(ref(cell)).Num / before.Value(ref(cell)).Num
		for line := range g.inputs {
			switch {
			case g.has(divisorColumn) && cell == g.at(divisorColumn, line):
				return !convention.Near(ratio, 2, convention.OneDigit)
			case g.has(weightColumn) && cell == g.at(weightColumn, line), !g.has(divisorColumn) && !g.has(weightColumn) && cell == g.at(g.worked()[0], line):
				return !convention.Near(ratio, 0.5, convention.OneDigit)
			}
		}
		return true
	})
}

// lacksWords reports whether an edit can only be seen by one who knows the language: the
// report says that it found no U, or a whole column changed, so that no row speaks against another.
func (g generated) lacksWords(r *report.Report, cells []string) bool {
	return g.tongue.unknown && (r.Budgets[0].Stated.Expanded.Cell == "" || len(cells) > 1)
}

func judged(out Outcome) *report.Report {
	r := &report.Report{Budgets: out.Budgets, Findings: out.Findings}
	r.Judge()
	return r
}

func TestNoSoundBudgetHasAFinding(t *testing.T) {
	forAll(t, func(rt *rapid.T) {
		g := drawAnyLayout(rt)
		r := judged(check(t, testbook.Sheet{Name: "S", Cells: g.cells()}))
		if r.Verdict != report.Pass || len(r.Findings) > 0 || len(r.Budgets) != 1 || !convention.Equal(r.Budgets[0].Combined, combined(g.inputs)) {
			rt.Fatalf("%s with %d budgets: %s %v\n%v", r.Verdict, len(r.Budgets), r.Reason.EN, r.Findings, g.cells())
		}
	})
}

func TestNoEditThatMovesUPasses(t *testing.T) {
	moved := 0
	forAll(t, func(rt *rapid.T) {
		g := drawAnyLayout(rt)
		sound, results := g.cells(), g.results()
		book := testbook.Book(t, testbook.Sheet{Name: "S", Cells: sound})
		ref := func(cell string) grid.Ref { return testbook.Ref(t, book, cell) }
		before, expanded := formula.New(book), ref(results[len(results)-1].cell)
		for range 12 {
			target, e := rapid.SampledFrom(g.targets()).Draw(rt, "cells"), edits[rapid.IntRange(0, 1<<20).Draw(rt, "edit")%len(edits)]
			cells := maps.Clone(sound)
			for _, cell := range target {
				cells[cell] = e.apply(sound[cell][1:], before.Value(ref(cell)).Num)
			}
			edited := testbook.Book(t, testbook.Sheet{Name: "S", Cells: cells})
			after := formula.New(edited)
			move := math.Abs(after.Value(expanded).Num/before.Value(expanded).Num) - 1
			typedRight := !slices.ContainsFunc(target, func(cell string) bool {
				x := after.Value(ref(cell)).Num
				return cells[cell][0] == '=' || math.Abs(x-before.Value(ref(cell)).Num) > convention.LastDigit(x)*0.501
			})
			if math.Abs(move) <= convention.Material || e.rounds(move) || typedRight || g.doubles(before, after, target, ref) {
				continue
			}
			moved++
			if r := judged(checkBook(t, edited)); r.Verdict == report.Pass && !excused(r, target, g.excuses(target)) && !g.lacksWords(r, target) {
				rt.Fatalf("%s in %v moves U by %.1f %%, and passes: %s %v\n%v", e.name, target, 100*move, cells[target[0]], r.Findings, cells)
			}
		}
	})
	if moved < 500 {
		t.Errorf("only %d edits moved U", moved)
	}
}

// excused reports whether the report lists an edited cell as taken on trust by one of the conventions.
func excused(r *report.Report, cells []string, allowed []*convention.Convention) bool {
	return slices.ContainsFunc(r.Budgets, func(b report.Budget) bool {
		return slices.ContainsFunc(b.Trusted, func(t report.Trusted) bool {
			return slices.Contains(cells, t.Cell) && slices.ContainsFunc(allowed, func(c *convention.Convention) bool { return c.ID == t.Kind })
		})
	})
}
