package archive

import (
	"encoding/binary"
	"iter"
	"math"
	"strconv"
	"unicode/utf16"
)

// The few records of an .xls file that are read here ([MS-XLS] 2.3).
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordFilePass   = 0x002F
	recordBoundSheet = 0x0085
	recordString     = 0x0207
	recordBOF        = 0x0809

	versionExcel97 = 0x0600
)

// biff is the Workbook stream of an .xls file.
type biff []byte

// place is a cell, counted from 0.
type place struct{ row, col uint16 }

// result is a formula's stored value, as the type and text of an xlsx cell.
type result struct{ kind, text string }

func word(b []byte) uint16 { return binary.LittleEndian.Uint16(b) }

// records yields the type and content of the records in the substream at an
// offset, leaving out those of substreams inside it.
func (b biff) records(offset uint32) iter.Seq2[uint16, []byte] {
	return func(yield func(uint16, []byte) bool) {
		const headerSize = 4
		depth := 0
		for rest := b[min(int(offset), len(b)):]; len(rest) >= headerSize; {
			kind, end := word(rest), headerSize+int(word(rest[2:]))
			if kind == recordBOF {
				depth++
			}
			if depth == 0 || end > len(rest) || depth == 1 && !yield(kind, rest[headerSize:end]) {
				return
			}
			if kind == recordEOF {
				if depth--; depth == 0 {
					return
				}
			}
			rest = rest[end:]
		}
	}
}

// filePass returns the record that describes the encryption, or nil.
func (b biff) filePass() []byte {
	for kind, data := range b.records(0) {
		if kind == recordFilePass {
			return data
		}
	}
	return nil
}

// sheets returns the offset of each sheet by its name. It is empty for a file
// that is encrypted or older than Excel 97.
func (b biff) sheets() map[string]uint32 {
	sheets := map[string]uint32{}
	for kind, data := range b.records(0) {
		switch {
		case kind == recordFilePass, kind == recordBOF && (len(data) < 2 || word(data) != versionExcel97):
			return nil
		case kind == recordBoundSheet && len(data) > 7:
			if name, ok := biffText(data[7:], int(data[6])); ok {
				sheets[name] = binary.LittleEndian.Uint32(data)
			}
		}
	}
	return sheets
}

// results returns what the formulas of the sheet at an offset have stored.
func (b biff) results(offset uint32) map[place]result {
	results := map[place]result{}
	var last place
	for kind, data := range b.records(offset) {
		switch {
		case kind == recordFormula && len(data) >= 14:
			last = place{word(data), word(data[2:])}
			if r, ok := formulaResult(data[6:14]); ok {
				results[last] = r
			}
		case kind == recordString && len(data) > 2:
			if text, ok := biffText(data[2:], int(word(data))); ok {
				results[last] = result{"str", text}
			}
		}
	}
	return results
}

// formulaResult is not ok for a text, which the next String record holds.
func formulaResult(value []byte) (result, bool) {
	const notNumber, truth, failure, blank = 0xFFFF, 1, 2, 3
	if word(value[6:]) != notNumber {
		x := math.Float64frombits(binary.LittleEndian.Uint64(value))
		return result{"n", strconv.FormatFloat(x, 'g', -1, 64)}, !math.IsNaN(x) && !math.IsInf(x, 0)
	}
	switch value[0] {
	case truth:
		return result{"b", strconv.Itoa(int(value[2] & 1))}, true
	case failure:
		text, ok := map[byte]string{
			0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A",
		}[value[2]]
		return result{"e", text}, ok
	}
	return result{"str", ""}, value[0] == blank
}

// biffText reads so many characters after a byte that says if they are wide.
func biffText(data []byte, length int) (string, bool) {
	width := 1 + int(data[0]&1)
	if data = data[1:]; len(data) < length*width {
		return "", false
	}
	units := make([]uint16, length)
	for i := range units {
		if units[i] = uint16(data[i]); width == 2 {
			units[i] = word(data[2*i:])
		}
	}
	return string(utf16.Decode(units)), true
}
