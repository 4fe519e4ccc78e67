package compose

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestSquareScalesCoverTheDataAlike(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := math.Pow(10, float64(rapid.IntRange(-6, 6).Draw(t, "size")))
		x0, y0 := size*rapid.Float64Range(-1e4, 1e4).Draw(t, "x"), size*rapid.Float64Range(-1e4, 1e4).Draw(t, "y")
		x1, y1 := x0+size*rapid.Float64Range(1, 10).Draw(t, "width"), y0+size*rapid.Float64Range(0, 10).Draw(t, "height")
		x, y := squareScales(x0, x1, y0, y1)
		slack := 1e-9 * size
		if x.low > x0+slack || x.high < x1-slack || y.low > y0+slack || y.high < y1-slack || math.Abs(x.high-x.low-y.high+y.low) > slack {
			t.Fatalf("got %v and %v", x, y)
		}
	})
}

func TestTicksShowTheDigitsThatDiffer(t *testing.T) {
	for ends, want := range map[[2]float64]string{{50.00078, 50.0009}: "0.00000", {0, 150}: "0", {-3e-6, 3e-6}: "0.0E+00", {2, 2}: ""} {
		if got := roundScale(ends[0], ends[1]).format(""); got != want {
			t.Errorf("%v has the format %q, want %q", ends, got, want)
		}
	}
}
