package model

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

func parse(t testing.TB, equation string, symbols ...string) *Model {
	t.Helper()
	m, err := Parse(equation, symbols...)
	if err != nil {
		t.Fatalf("%s: %v", equation, err)
	}
	return m
}

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want)
}

func TestEquationsMeanWhatMathematicsSays(t *testing.T) {
	// Each is evaluated with its first symbol at 3 and its second at 2.
	for equation, want := range map[string]float64{
		"y = -x^2": -9, "y = −x²": -9, "y = (-x)^2": 9, "y = 2^x^b": 512, "y = x^-b": 1.0 / 9, "y = x**b": 9, "y = x⁻¹": 1.0 / 3,
		"y = a − b − 1": 0, "y = a/b/2": 0.75, "y = a·b × 2 ÷ 4": 3, "y = a*-b": -6, "=a+b": 5,
		"y = 2a b": 12, "y = 2(a+b)": 10, "y = (a+1)(b+1)": 12, "y = [a+b]·{a−b}": 5, "y = |1−a|": 2,
		"y = PI()*r^2": 9 * math.Pi, "y = π r²": 9 * math.Pi, "y = pi": math.Pi,
		"y = √(a+1)": 2, "y = WURZEL(a+1)": 2, "y = log(100)*a": 6, "y = log(8; 2)": 3, "y = ln(exp(a))": 3,
		"y = 0,5·a": 1.5, "y = sqrt(2,25)": 1.5, "y = max(1,5)": 5, "y = max(1,5; 1)": 1.5, "y = 1.5e−3*a": 0.0045, "y = .5": 0.5,
		"y = 10%*a": 0.3, "y = IF(a > b, a, b)": 3, "y = if(a ≤ b; 1; 0)": 0, "y = sin(radians(30))": 0.5,
		"y = dt - Dt": 1, "y = δl_M + ∆t₁": 5, "y = x' + x̄": 5, "y = 2e": 6, "y = mean(a, b)": 2.5,
	} {
		if got := parse(t, equation).Eval([]float64{3, 2}); !near(got, want, 1e-15) {
			t.Errorf("%s gives %v, want %v", equation, got, want)
		}
	}
}

func TestKnownSymbols(t *testing.T) {
	m := parse(t, "l = l.s(1 + pi*u(x))", "unused", "u(x)", "pi", "l.s")
	if want := []string{"l.s", "pi", "u(x)"}; m.Name() != "l" || !slices.Equal(m.Inputs(), want) {
		t.Fatalf("%s has the inputs %q", m, m.Inputs())
	}
	if got := m.Eval([]float64{2, 3, 4}); got != 26 {
		t.Errorf("got %v, want 26", got)
	}
}

func TestEquationsUseEachOther(t *testing.T) {
	models, err := ParseAll([]string{"P = V*I", "I = V/R"})
	if err != nil {
		t.Fatal(err)
	}
	if got := models[0].Gradient([]float64{6, 2}); !slices.Equal(got, []float64{6, -9}) {
		t.Errorf("the gradient of V²/R is %v", got)
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for _, c := range []struct {
		equations, symbols string
		cause              error
		equation, column   int
	}{
		{"y = a +", "", ErrIncomplete, 0, 8},
		{"y = (a", "", ErrIncomplete, 0, 7},
		{"y =", "", ErrIncomplete, 0, 4},
		{"y = δ + )", "", ErrSyntax, 0, 9},
		{"y = a = b", "", ErrSyntax, 0, 7},
		{"y = a 2", "", ErrSyntax, 0, 7},
		{"y = 1.2.3", "", ErrSyntax, 0, 5},
		{"y = 1e999", "", ErrSyntax, 0, 5},
		{"y = 1,000*a", "", ErrAmbiguous, 0, 5},
		{"y = a/2b", "", ErrAmbiguous, 0, 8},
		{"y = foo(a)", "", ErrUnknownFunction, 0, 5},
		{"y = pow(a)", "", ErrArguments, 0, 5},
		{"y = a + A", "a", ErrUnknownSymbol, 0, 9},
		{"a = 2", "a", ErrRedefined, 0, 1},
		{"y = a|y = b", "", ErrRedefined, 1, 1},
		{"y = z|z = 2*y", "", ErrCircular, 1, 7},
		{"y = " + strings.Repeat("(", 5000), "", ErrTooLarge, 0, 205},
		{"y = " + strings.Repeat("a+", 20000), "", ErrTooLarge, 0, 20001},
	} {
		_, err := ParseAll(strings.Split(c.equations, "|"), strings.Fields(c.symbols)...)
		e, ok := errors.AsType[*ParseError](err)
		if !ok || !errors.Is(err, c.cause) || e.Equation != c.equation || e.Column != c.column {
			t.Errorf("%.30s: got %v, want %q at column %d", c.equations, err, c.cause, c.column)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"f = l_iX − l_iN + L·α·Δt", "y = -x^2/√(1,5+b²)", "y = IF(a>b; min(a;b); |a|)", "y = 2^-a^b - -c", "y = a/(b*c)%",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, equation string) {
		m, err := Parse(equation)
		if err != nil {
			if !errors.As(err, new(*ParseError)) {
				t.Fatalf("%q gives %T", equation, err)
			}
			return
		}
		at := func(m *Model) []float64 {
			var x []float64
			for _, symbol := range m.Inputs() {
				x = append(x, 1+float64(symbol[0])/64)
			}
			return x
		}
		m.Gradient(at(m))
		_, _ = m.Convert(nil)
		if again, err := Parse(m.String()); err == nil {
			if a, b := m.Eval(at(m)), again.Eval(at(again)); finite(a) && !near(b, a, 1e-9) {
				t.Fatalf("%q gives %v, but is written %q, which gives %v", equation, a, m, b)
			}
		}
	})
}
