package montecarlo

import "math/bits"

// stream is the state of the wyrand generator. It is passed by value and handed
// back, so that it stays in a register within a loop.
type stream uint64

// newStream gives each block of trials its own stream, so that no result
// depends on which goroutine drew the block.
func newStream(seed uint64, block int) stream {
	return stream(scramble(scramble(seed) + uint64(block)))
}

// scramble is the output function of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (s stream) next() (stream, uint64) {
	s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return s, high ^ low
}

// uniform lies strictly between 0 and 1.
func (s stream) uniform() (stream, float64) {
	s, word := s.next()
	return s, (float64(int64(word>>12)) + 0.5) * 0x1p-52
}
