package chart

import "math"

// point is a place in the picture. One that is not known leaves a gap.
type point struct{ x, y float64 }

func (p point) known() bool { return finite(p.x) && finite(p.y) }

// scatter draws one dot for all points that fall on the same spot.
func scatter(d *pen, points []point) {
	drawn := map[point]bool{}
	for _, p := range points {
		if spot := (point{math.Round(p.x), math.Round(p.y)}); p.known() && !drawn[spot] {
			drawn[spot] = true
			d.dot(p.x, p.y)
		}
	}
}

// trace draws a line. Of a run of points within half a unit of x it keeps the
// ends and the extremes, so that a long profile is small and keeps its peaks.
func trace(d *pen, points []point) {
	command := "M"
	for first := 0; first < len(points); {
		if !points[first].known() {
			command, first = "M", first+1
			continue
		}
		low, high, last := first, first, first
		for last+1 < len(points) && points[last+1].known() && math.Abs(points[last+1].x-points[first].x) < 0.5 {
			if last++; points[last].y < points[low].y {
				low = last
			} else if points[last].y > points[high].y {
				high = last
			}
		}
		previous := -1
		for _, i := range [...]int{first, min(low, high), max(low, high), last} {
			if i != previous {
				d.do(command, points[i].x, points[i].y)
				command, previous = "L", i
			}
		}
		first = last + 1
	}
}
