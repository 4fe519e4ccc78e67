package form

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
)

// alpha is √(ln 2/π), which makes the Gaussian filter pass 50 % at its cut-off.
const alpha = 0.46971863934982566

// NoiseFactor is f, by which the Gaussian filter scales uncorrelated noise.
// The cut-off λc is counted in points: points/UPR for roundness, λc/Δx for
// straightness. A filter too short to reach the next point does nothing.
func NoiseFactor(cutOff float64) float64 {
	return min(1, math.Sqrt(1/(alpha*cutOff*math.Sqrt2)))
}

// gaussian returns the weights from the centre outwards, summing to 1 over both sides.
func gaussian(cutOff float64) []float64 {
	// At 1.5 λc the weight is 1e-14 of the centre's.
	weights := make([]float64, int(1.5*cutOff)+1)
	sum := -1.0
	for i := range weights {
		weights[i] = math.Exp(-math.Pi * math.Pow(float64(i)/(alpha*cutOff), 2))
		sum += 2 * weights[i]
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}

// smooth applies the Gaussian filter. A closed profile continues round the
// circle; at the ends of an open one, the weights that remain are scaled up to 1.
func smooth(values []float64, cutOff float64, closed bool) []float64 {
	weights := gaussian(cutOff)
	n, reach := len(values), len(weights)-1
	// A power of two keeps the transform fast whatever the number of points.
	size := 1 << bits.Len(uint(n+2*reach-1))
	// One transform carries both: the profile as its real part, and where there is a profile as the imaginary.
	signal, kernel := make([]complex128, size), make([]complex128, size)
	for i := -reach; i < n+reach; i++ {
		if closed || i >= 0 && i < n {
			signal[i+reach] = complex(values[(i%n+n)%n], 1)
		}
	}
	for i, w := range weights {
		kernel[i], kernel[(size-i)%size] = complex(w, 0), complex(w, 0)
	}
	fourier.CoefficientsRadix2(signal)
	fourier.CoefficientsRadix2(kernel)
	for i := range signal {
		signal[i] *= complex(real(kernel[i]), 0)
	}
	fourier.SequenceRadix2(signal)
	smoothed := make([]float64, n)
	for i := range smoothed {
		smoothed[i] = real(signal[i+reach]) / imag(signal[i+reach])
	}
	return smoothed
}
