package montecarlo

import (
	"math"
	"slices"
)

// sorted returns the finite values of all parts in ascending order. It deals
// them into about as many buckets as there are values, which leaves little to
// compare; a bucket that a heavy tail has crowded is dealt again.
func sorted(parts ...[]float64) []float64 { return deal(parts, 3) }

func deal(parts [][]float64, rounds int) []float64 {
	n, least, greatest := extent(parts)
	perUnit := float64(n-1) / (greatest - least)
	if rounds == 0 || !(perUnit > 0) || math.IsInf(perUnit, 0) {
		all := slices.Concat(parts...)
		slices.Sort(all)
		return all
	}
	next := make([]int32, n+1)
	for _, part := range parts {
		for _, y := range part {
			next[int((y-least)*perUnit)]++
		}
	}
	const crowded = 48
	var crowds [][2]int32
	var start int32
	for i, size := range next {
		if size > crowded {
			crowds = append(crowds, [2]int32{start, start + size})
		}
		next[i], start = start, start+size
	}
	all := make([]float64, n)
	for _, part := range parts {
		for _, y := range part {
			bucket := int((y - least) * perUnit)
			all[next[bucket]] = y
			next[bucket]++
		}
	}
	for _, c := range crowds {
		copy(all[c[0]:c[1]], deal([][]float64{all[c[0]:c[1]]}, rounds-1))
	}
	insertionSort(all)
	return all
}

func extent(parts [][]float64) (n int, least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, part := range parts {
		n += len(part)
		for _, y := range part {
			if y < least {
				least = y
			}
			if y > greatest {
				greatest = y
			}
		}
	}
	return n, least, greatest
}

func insertionSort(values []float64) {
	for i, y := range values {
		for ; i > 0 && values[i-1] > y; i-- {
			values[i] = values[i-1]
		}
		values[i] = y
	}
}
