package convention

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
	"testing"
)

func manual(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../../docs/conventions.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheManualListsEveryConvention(t *testing.T) {
	checked, trusted, _ := strings.Cut(manual(t), "## Taken on trust")
	for _, c := range All() {
		section := trusted
		if c.Trust.EN == "" {
			section = checked
		}
		if !strings.Contains(section, "| `"+c.ID+"` |") {
			t.Errorf("%s is missing, or stands under the wrong heading", c.ID)
		}
	}
}

func TestTheManualListsEveryTolerance(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "tolerance.go", nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	text, n := manual(t), 0
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ValueSpec); ok {
			value, _ := spec.Values[0].(*ast.BasicLit)
			if n++; value == nil || !strings.Contains(text, "| "+spec.Names[0].Name+" | "+value.Value+" |") {
				t.Errorf("%s is missing, or has another value", spec.Names[0].Name)
			}
		}
	}
	if n == 0 {
		t.Error("no tolerance was read")
	}
}

func TestLastDigit(t *testing.T) {
	for x, want := range map[float64]float64{0.58: 0.01, -1.732: 0.001, 2: 1, 50: 1, 220: 10, 3000: 100, 1234: 1, 4e-7: 1e-7, 0: 0} {
		if got := LastDigit(x); got != want {
			t.Errorf("the last digit of %v is %v, want %v", x, got, want)
		}
	}
}

func TestTenIsNoUnitFactor(t *testing.T) {
	for x, want := range map[float64]bool{1000: true, 1e-6: true, 100: true, 10: false, 0.1: false, 1: false, 25.4: false} {
		if UnitFactor(x) != want {
			t.Errorf("UnitFactor(%v) is not %v", x, want)
		}
	}
}
