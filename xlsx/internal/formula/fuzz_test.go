package formula

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// exercise puts a formula through everything that takes one.
func exercise(t *testing.T, book *grid.Book, formula string) {
	const workAllowed = 300_000
	r := exampleCell(0)
	German(formula)
	e, err := New(book).SupposeFormula(r, formula)
	if err != nil {
		return
	}
	e.work = MaxWork - workAllowed
	if v := e.Value(r); math.IsNaN(v.Num) || math.IsInf(v.Num, 0) {
		t.Errorf("%s gives %v", formula, v)
	}
	e.Status(r)
	e.Reads(r)
	e.Precedents(r)
	e.Moved(r, cellX)
	e.Format(e.Tree(r), r)
	if e.Err() == nil {
		if m, err := e.Lower(r, []grid.Ref{cellX}); err == nil {
			m.Eval([]float64{1.5})
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, x := range examples(f) {
		f.Add(strings.Trim(x.formula, "{}"))
	}
	f.Add("=CHISQ.INV(1E-307,2)")
	f.Add("=GROWTH(0.5,A1:A5)")
	book := testbook.Book(f, table(nil)...)
	f.Fuzz(func(t *testing.T, formula string) { exercise(t, book, formula) })
}

func TestEveryFunctionSurvivesAnyArguments(t *testing.T) {
	odd := []string{
		"", "0", "1", "-1", "2", "3", "0.5", "1E+308", "-1E+308", "1E-307", "1E+10", "4000", `""`, `"a"`, `"1+i"`, "TRUE", "#N/A", "A1", "A1*0.3", "Y9", "C1",
		"A1:A5", "B1:B5", "A1:E2", "A:A", "Y1:Y3", "{1,2;3,4}", "{1,2,3}", "(A1,B1:B2)", "S:Last!A1", "A1:A3>1", "XFD1048576",
	}
	book, random := testbook.Book(t, table(nil)...), rand.New(rand.NewPCG(3, 3))
	findFunction("")
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		f := functions[name]
		for range 20 {
			args := make([]string, f.least+random.IntN(len(f.params)-f.least+f.repeat+1))
			for i := range args {
				args[i] = odd[random.IntN(len(odd))]
			}
			func() {
				formula := "=" + name + "(" + strings.Join(args, ",") + ")"
				defer func() {
					if cause := recover(); cause != nil {
						t.Errorf("%s: %v", formula, cause)
					}
				}()
				exercise(t, book, formula)
			}()
		}
	}
}
