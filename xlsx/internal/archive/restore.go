package archive

import (
	"bytes"
	"encoding/xml"
	"math"

	"gumsheet/xlsx/internal/xmlscan"
)

// restoreResults puts the values that an .xls file had stored back into its
// conversion. LibreOffice recalculates such a file whatever its settings, which
// would hide a stale value and turn a macro function's result into an error.
func restoreResults(source biff, converted []byte) ([]byte, error) {
	p, err := Open(converted, "")
	if err != nil {
		return nil, err
	}
	parts, err := p.sheetParts()
	if err != nil {
		return nil, err
	}
	offsets := source.sheets()
	changes, calculated := Changes{Put: map[string][]byte{}}, false
	for name, part := range parts {
		offset, ok := offsets[name]
		if !ok {
			continue
		}
		sheet, err := p.Part(part)
		if err != nil {
			return nil, err
		}
		results := source.results(offset)
		calculated = calculated || anyCalculated(results)
		changes.Put[part] = withResults(sheet, results)
	}
	if !calculated {
		return converted, nil
	}
	var restored bytes.Buffer
	err = p.Write(&restored, changes)
	return restored.Bytes(), err
}

// anyCalculated is false for the files of libraries that calculate nothing:
// the format makes them store something, so they store 0 or "" throughout.
func anyCalculated(results map[place]result) bool {
	for _, r := range results {
		if r.text != "" && r.text != "0" {
			return true
		}
	}
	return false
}

// sheetParts returns the part of each sheet by the sheet's name.
func (p *Package) sheetParts() (map[string]string, error) {
	links, err := p.Relationships(p.workbook)
	if err != nil {
		return nil, err
	}
	targets, parts := map[string]string{}, map[string]string{}
	for _, link := range links {
		targets[link.ID] = link.Target
	}
	return parts, p.Scan(p.workbook, func(s *xmlscan.Scanner) error {
		for s.Descendant(1) {
			if s.Is("sheet") {
				parts[s.Attr("name")] = targets[s.Attr("id")]
			}
		}
		return nil
	})
}

// withResults rewrites the stored values of a sheet. The XML is LibreOffice's,
// where a filled cell is <c r="A1" s="0" t="n"><f>…</f><v>…</v></c>.
func withResults(sheet []byte, results map[place]result) []byte {
	const opening = `<c r="`
	var out bytes.Buffer
	out.Grow(len(sheet))
	for piece := range bytes.SplitAfterSeq(sheet, []byte("</c>")) {
		start := max(0, bytes.LastIndex(piece, []byte(opening)))
		at, isCell := placeOf(bytes.TrimPrefix(piece[start:], []byte(opening)))
		r, stored := results[at]
		head, afterType, typed := bytes.Cut(piece[start:], []byte(` t="`))
		kind, body, _ := bytes.Cut(afterType, []byte(`"`))
		formula, _, valued := bytes.Cut(body, []byte("<v>"))
		// LibreOffice's own .xls files store 0 in place of most text results.
		placeholder := string(kind) == "str" && r == result{"n", "0"}
		if !isCell || !stored || !typed || !valued || placeholder {
			out.Write(piece)
			continue
		}
		out.Write(piece[:start+len(head)])
		out.WriteString(` t="` + r.kind + `"` + string(formula) + "<v>")
		_ = xml.EscapeText(&out, []byte(r.text)) // a Buffer does not fail
		out.WriteString("</v></c>")
	}
	return out.Bytes()
}

// placeOf reads the address that text begins with, up to its quote.
func placeOf(text []byte) (place, bool) {
	address, _, _ := bytes.Cut(text, []byte(`"`))
	col := 0
	for len(address) > 0 && address[0] >= 'A' && address[0] <= 'Z' && col <= math.MaxUint16 {
		col, address = col*26+int(address[0]-'A')+1, address[1:]
	}
	row, ok := xmlscan.Natural(address)
	return place{uint16(row - 1), uint16(col - 1)}, ok && min(row, col) > 0 && max(row, col) <= math.MaxUint16+1
}
