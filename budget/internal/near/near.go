// Package near compares numbers in the methods' tests.
package near

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

// Printed checks that got rounds to a figure as a publication prints it.
func Printed(t testing.TB, name string, got float64, figure string) {
	t.Helper()
	want, err := strconv.ParseFloat(figure, 64)
	if err != nil {
		t.Fatal(err)
	}
	digits, power, _ := strings.Cut(figure, "e")
	_, decimals, _ := strings.Cut(digits, ".")
	exponent, _ := strconv.Atoi(power)
	Within(t, name, got, want, 0.5001*math.Pow10(exponent-len(decimals)))
}

// Within checks that got lies no further than tolerance from want.
func Within(t testing.TB, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g ± %.2g", name, got, want, tolerance)
	}
}
